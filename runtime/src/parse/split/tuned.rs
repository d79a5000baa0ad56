//! Lets the tuned loop go through splits.

use alloc::vec::Vec;

use super::starts::Starts;
use super::{Merge, Player, Splitter, replay, too_long};
use crate::engine::driver::{Driver, Halt, Joined, Lexeme, Reduced};
use crate::engine::stack::{Overlay, Stack, Turn};
use crate::error::Error;
use crate::lr::split::Graph;
use crate::lr::split::apart::{Apart, MOST_MOVES};
use crate::lr::tables::LrTables;
use crate::parse::tables::ParseTables;
use crate::scan::contextual::CanCome;
use crate::span::Span;

/// A driver that can set the token that it has read aside, and shift it later.
pub trait Defers: Driver<Error = Error<Self::User>> + Sized {
    /// The user's error.
    type User;
    type Held;
    const MERGES: bool;

    /// Empty if it is not known.
    fn text(&self) -> &[u8];
    /// The span of the token, and what its value is made from.
    fn token(&mut self) -> (&mut Span, &mut Option<Self::Held>);
    fn look_ahead(&mut self, start: usize);
    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Self::Error>;
    /// Calls [`Conflict::follow`]. A driver that does so with a copy of itself keeps its own fields in registers, and its
    /// tables constant.
    #[inline(always)]
    fn follow(&mut self, conflict: Conflict<'_, Self::Held>) -> Followed<Self::User> {
        conflict.follow(self)
    }
}

pub type Followed<E> = Result<Option<Joined>, Halt<Error<E>>>;

/// Parses to the end from the start symbol `start`.
#[inline(always)]
pub fn run_splitting<E, D: Defers<User = E>>(
    tables: &ParseTables<'_>,
    start: usize,
    driver: &mut D,
) -> Result<(), Halt<Error<E>>> {
    let (mut starts, mut work) = (Starts::default(), Default::default());
    tables.run(
        start,
        &mut Splitting { tracked: Tracked { tables, driver, starts: &mut starts }, work: &mut work },
    )
}

struct Tracked<'a, D> {
    tables: &'a ParseTables<'a>,
    driver: &'a mut D,
    starts: &'a mut Starts,
}

struct Splitting<'a, D: Defers> {
    tracked: Tracked<'a, D>,
    work: &'a mut (Apart, Splitter<D::Held>),
}

impl<E, D: Defers<User = E>> Driver for Splitting<'_, D> {
    type Error = Error<E>;
    const SPLITS: bool = true;

    #[inline(always)]
    fn read(&mut self, can_come: impl CanCome) -> Result<u16, Error<E>> {
        self.tracked.driver.read(can_come)
    }

    #[inline(always)]
    fn shift(&mut self, token: u16) -> Result<(), Error<E>> {
        self.tracked.starts.shift(*self.tracked.driver.token().0);
        self.tracked.driver.shift(token)
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize) -> Result<Reduced, Error<E>> {
        let Tracked { tables, driver, starts } = &mut self.tracked;
        let shape = driver.reduce(rule)?.unwrap_or_else(|| tables.shape(rule));
        starts.reduce(shape.len.into());
        Ok(Some(shape))
    }

    #[inline(always)]
    fn split(&mut self, below: &[u16], above: &mut Vec<u16>, kind: u16) -> Followed<E> {
        let Self { tracked: Tracked { tables, driver, starts }, work } = self;
        driver.follow(Conflict { tables, starts, work, below, above, kind })
    }
}

/// A conflict on the token `kind`, when the stack is `below` and the one state in `above`.
#[derive(Debug)]
pub struct Conflict<'a, H> {
    tables: &'a ParseTables<'a>,
    starts: &'a mut Starts,
    work: &'a mut (Apart, Splitter<H>),
    below: &'a [u16],
    above: &'a mut Vec<u16>,
    kind: u16,
}

impl<H> Conflict<'_, H> {
    /// Does the work of [`Driver::split`].
    #[inline(never)]
    pub fn follow<E, D: Defers<User = E, Held = H>>(self, driver: &mut D) -> Followed<E> {
        let Self { tables, starts, work: (apart, splitter), below, above, mut kind } = self;
        let (conflict, mut stack) = ((below, above[0]), Overlay::resume(below, above));
        let mut player = Tracked { tables, driver, starts };
        // Near a limit, the graph does all the counting.
        let is_far = below.len() + MOST_MOVES < tables.depth
            && tables.lr.splits.as_ref().is_some_and(|it| it.limit > MOST_MOVES);
        let mut short = if is_far { apart.start(&tables.lr, conflict, kind) } else { None };
        // How many of the waiting tokens the graph has taken.
        let mut taken = 0;
        loop {
            let (&mut span, held) = player.driver.token();
            let token = Lexeme { span, kind, held: held.take() };
            let turn = match short {
                Some(Turn::Joined(code)) => {
                    apart.finish(&mut stack, &mut splitter.script.lines);
                    replay(&splitter.script.lines, &[], (&mut splitter.waiting, span), &mut player)
                        .map_err(Halt::Driver)?;
                    Turn::Joined(code)
                }
                Some(turn) => turn,
                None => {
                    for earlier in &splitter.waiting[taken..] {
                        if splitter.graph.step(&tables.lr, &mut stack, earlier.kind) == Turn::Stopped {
                            return Err(Halt::Driver(too_long(tables, earlier.span).widen()));
                        }
                    }
                    taken = splitter.waiting.len() + 1;
                    splitter.step(tables, &mut stack, (kind, span), &mut player).map_err(Halt::Driver)?
                }
            };
            match turn {
                Turn::Split => splitter.waiting.push(token),
                Turn::Joined(LrTables::ACCEPT) => {
                    return Ok(Some(Joined { kept: stack.below(), code: LrTables::ACCEPT }));
                }
                Turn::Joined(code) => {
                    player.shift(token).map_err(Halt::Driver)?;
                    return Ok(Some(Joined { kept: stack.below(), code }));
                }
                Turn::Refused if splitter.waiting.is_empty() => return Ok(None),
                Turn::Refused => return Err(Halt::Syntax { token: kind, stack: stack.parts().concat() }),
                Turn::Stopped => {
                    return Err(splitter.fault.take().map_or(Halt::Depth, |it| Halt::Driver(it.widen())));
                }
            }
            let (parts, untaken) = (stack.parts(), &splitter.waiting[taken..]);
            let can_come = |token: u16| {
                let known = short.and_then(|_| apart.fits(&tables.lr, below, token));
                known.unwrap_or_else(|| fits_after(&tables.lr, parts, untaken, token))
            };
            kind = player.driver.read(can_come).map_err(Halt::Driver)?;
            short = short.and_then(|_| apart.step(&tables.lr, below, kind));
        }
    }
}

/// Whether some stack takes `token` after the `earlier` ones.
#[inline(never)]
fn fits_after<H>(tables: &LrTables<'_>, parts: [&[u16]; 2], earlier: &[Lexeme<H>], token: u16) -> bool {
    let mut graph = Graph::for_trial();
    if earlier.is_empty() {
        return graph.fits(tables, parts, token);
    }
    let mut above = parts[1].to_vec();
    let mut stack = Overlay::resume(parts[0], &mut above);
    earlier.iter().any(|it| graph.step(tables, &mut stack, it.kind) == Turn::Stopped)
        || graph.fits(tables, stack.parts(), token)
}

impl<E, D: Defers<User = E>> Player<D::Held> for Tracked<'_, D> {
    type Error = Error<E>;
    const MERGES: bool = D::MERGES;

    fn with_text<R>(&self, run: impl FnOnce(&[u8]) -> R) -> R {
        run(self.driver.text())
    }

    fn start_of(&self, symbol: usize) -> Option<usize> {
        self.starts.of(symbol)
    }

    fn end(&self) -> usize {
        self.starts.end
    }

    fn look_ahead(&mut self, start: usize) {
        self.driver.look_ahead(start);
    }

    fn shift(&mut self, token: Lexeme<D::Held>) -> Result<(), Error<E>> {
        let (span, held) = self.driver.token();
        (*span, *held) = (token.span, token.held);
        self.starts.shift(token.span);
        self.driver.shift(token.kind)
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Error<E>> {
        self.starts.reduce(self.tables.lr.rules[rule].len.into());
        self.driver.reduce(rule).map(drop)
    }

    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Error<E>> {
        self.starts.reduce(merge.leaves.len());
        self.driver.merge(merge)
    }

    fn ambiguous(&mut self, error: Error) -> Result<(), Error<E>> {
        Err(error.widen())
    }
}
