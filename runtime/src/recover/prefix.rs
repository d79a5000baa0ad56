//! Parses the valid start of an input on the tuned loop, so that a recovering parser is slow only after an error.
//!
//! Recovery needs more than that loop keeps: the span of each symbol, and the open brackets. So the source logs the tokens
//! that it gives. At an error or a split the recovering parser goes over the log, with no action run, and so catches up.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::Recovered;
use super::driver::Runner;
use super::glue::Stacks;
use super::log::Log;
use super::replay::{Replay, Until};
use super::source::{Lexeme, Shifts};
use super::values::{place_all, resume};
use crate::engine::driver::{Driver, Halt, Reduced};
use crate::engine::tables::END;
use crate::error::Error;
use crate::lr::{LrStack, resume_lr};
use crate::parse::glue::Actions;
use crate::parse::syntax_error::explain;
use crate::parse::tables::ParseTables;
use crate::scan::contextual::CanCome;
use crate::span::Span;

/// Gives what `parse_recovering` gives with `tables`. `tuned` are those that `parse` runs on.
#[inline(always)]
pub fn parse_valid_first<S: Shifts<A>, A: Actions<E> + Stacks, E>(
    (tuned, tables): (&ParseTables<'_>, &ParseTables<'_>),
    start: usize,
    mut source: S,
    mut actions: A,
) -> Recovered<A, E> {
    let stack = LrStack::new(&tuned.lr, start, tuned.depth);
    actions.recovery().goes_on = true;
    source.keep_log();
    match run_prefix::<_, _, _, true>(tuned, stack, Span::default(), &mut source, &mut actions) {
        Ok(()) => accepted(actions, source.text().as_deref()),
        Err(stopped) => catch_up(tables, start, source, actions, stopped),
    }
}

/// The result for a text with no error but known mistakes.
#[inline]
pub fn accepted<A: Stacks, E>(mut actions: A, text: Option<&[u8]>) -> Recovered<A, E> {
    let mut errors: Vec<Error<E>> =
        actions.recovery().take_mistakes().into_iter().map(Error::widen).collect();
    place_all(&mut errors, text);
    Recovered { value: Some(actions), errors }
}

/// Runs the tuned loop up to the first error. `span` is that of the last token read. If the parser `RECOVERS`, the loop
/// reduces no rule on a token that does not fit.
#[inline(always)]
pub fn run_prefix<S: Shifts<A>, A: Actions<E>, E, const RECOVERS: bool>(
    tuned: &ParseTables<'_>,
    stack: LrStack,
    span: Span,
    source: &mut S,
    actions: &mut A,
) -> Result<(), Stopped<S::Held, E>> {
    let (next, has_ended) = (Lexeme { kind: END, span, held: None }, &mut false);
    let mut driver: Prefix<'_, S, A, E, RECOVERS> =
        Prefix { source, actions, next, is_shifted: true, has_ended, error: PhantomData };
    let Err(halt) = resume_lr(&tuned.lr, stack, tuned.depth, &mut driver) else { return Ok(()) };
    Err(Stopped { halt, span: driver.next.span, pending: (!driver.is_shifted).then_some(driver.next) })
}

/// Starts the recovering parser where the loop stopped.
#[cold]
pub fn catch_up<S: Shifts<A>, A: Actions<E> + Stacks, E>(
    tables: &ParseTables<'_>,
    start: usize,
    source: S,
    actions: A,
    stopped: Stopped<S::Held, E>,
) -> Recovered<A, E> {
    catch_up_with(tables, start, (source, actions), stopped, ())
}

#[cold]
pub(crate) fn catch_up_with<S: Shifts<A>, A: Actions<E> + Stacks, E>(
    tables: &ParseTables<'_>,
    start: usize,
    (mut source, actions): (S, A),
    stopped: Stopped<S::Held, E>,
    runner: impl Runner,
) -> Recovered<A, E> {
    if let Halt::Depth = stopped.halt {
        let mut errors = alloc::vec![explain(tables, Halt::Depth, stopped.span, &[])];
        place_all(&mut errors, source.text().as_deref());
        return Recovered { value: None, errors };
    }
    let replay = stopped.into_replay(source.take_log());
    resume(tables, start, source, actions, replay, runner)
}

impl<H, E> Stopped<H, E> {
    /// `log` has every token that was read.
    pub(crate) fn into_replay(self, mut log: Log) -> Replay<H, E> {
        self.pending.iter().for_each(|_| log.pop());
        let pending = self.pending.map(Ok);
        let (pending, until) = match self.halt {
            Halt::Syntax { .. } | Halt::Driver(Stop::Ended) | Halt::Depth => (pending, Until::Read),
            Halt::Driver(Stop::Refusal(error)) => (Some(Err(error)), Until::Read),
            Halt::Driver(Stop::Conversion(_)) => (pending, Until::Shift),
            Halt::Driver(Stop::Action(error)) => (pending, Until::Failure(error)),
        };
        Replay::new(log, pending, until)
    }
}

#[derive(Debug)]
pub struct Stopped<H, E> {
    pub halt: Halt<Stop<E>>,
    /// Of the last token read.
    pub span: Span,
    /// That token, unless it was shifted.
    pub pending: Option<Lexeme<H>>,
}

#[derive(Debug)]
pub enum Stop<E> {
    Refusal(Error),
    /// A token's text gave no value. It will give none again.
    Conversion(Error),
    Action(Error<E>),
    /// A rule has shifted the end of input, which it might do for ever.
    Ended,
}

struct Prefix<'a, S: Shifts<A>, A, E, const RECOVERS: bool> {
    source: &'a mut S,
    actions: &'a mut A,
    next: Lexeme<S::Held>,
    is_shifted: bool,
    has_ended: &'a mut bool,
    error: PhantomData<E>,
}

impl<S: Shifts<A>, A: Actions<E>, E, const RECOVERS: bool> Driver for Prefix<'_, S, A, E, RECOVERS> {
    type Error = Stop<E>;
    const IS_EXACT: bool = RECOVERS;

    #[inline(always)]
    fn read(&mut self, can_come: impl CanCome) -> Result<u16, Stop<E>> {
        self.next = self.source.read(self.actions, can_come).map_err(Stop::Refusal)?;
        self.is_shifted = false;
        self.actions.look_ahead(self.next.span.start);
        if self.next.kind == END && is_second_time(self.has_ended) {
            return Err(Stop::Ended);
        }
        Ok(self.next.kind)
    }

    #[inline(always)]
    fn shift(&mut self, kind: u16) -> Result<(), Stop<E>> {
        let token = Lexeme { kind, span: self.next.span, held: self.next.held.take() };
        self.source.shift(self.actions, token).map_err(Stop::Conversion)?;
        self.is_shifted = true;
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize) -> Result<Reduced, Stop<E>> {
        self.actions.reduce(rule, self.source.conditions()).map_err(Stop::Action)
    }
}

/// It is a call, so that the loop has a branch for it and no arithmetic.
#[cold]
#[inline(never)]
fn is_second_time(flag: &mut bool) -> bool {
    core::mem::replace(flag, true)
}
