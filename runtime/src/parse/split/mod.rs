//! Holds tokens back while the stack is split, and then makes the moves that have won.

mod ambiguity;
pub mod starts;
pub mod tuned;

use alloc::vec::Vec;

use super::syntax_error::too_deep;
use super::tables::ParseTables;
use crate::engine::driver::Lexeme;
use crate::engine::stack::{Stack, Turn};
use crate::error::Error;
use crate::lr::split::Graph;
use crate::lr::split::merge::MergeStep;
use crate::lr::split::script::{Line, MergedSymbol, Position, Script};
use crate::span::Span;

/// After a split of more steps than this, the memory is given back. That of a shorter one serves the next.
const MOST_KEPT: usize = 1_000;

/// How to make the value of a symbol with `%merge`. Symbols are numbered with the tokens first.
#[derive(Debug)]
pub struct Merge<'a> {
    pub tables: &'a ParseTables<'a>,
    /// The symbols on top of the stack, which the new one takes the place of.
    pub leaves: Vec<u16>,
    /// Before each leaf and after the last, the gap between two tokens.
    pub gaps: Vec<Span>,
    /// One of the new symbol's rules.
    pub rule: usize,
    pub steps: &'a [MergeStep],
}

/// What makes the moves.
pub trait Player<H> {
    type Error;
    /// Whether it makes values, and so follows `%merge`.
    const MERGES: bool;

    /// The whole input, if it is known.
    fn with_text<R>(&self, run: impl FnOnce(&[u8]) -> R) -> R;
    /// Where the symbol at that index from the bottom starts, unless it is empty.
    fn start_of(&self, symbol: usize) -> Option<usize>;
    /// Where the last token that was shifted ends.
    fn end(&self) -> usize;
    fn look_ahead(&mut self, start: usize);
    fn shift(&mut self, token: Lexeme<H>) -> Result<(), Self::Error>;
    fn reduce(&mut self, rule: usize) -> Result<(), Self::Error>;
    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Self::Error>;
    /// If this does not fail, the parser goes on with the preferred reading.
    fn ambiguous(&mut self, error: Error) -> Result<(), Self::Error>;
}

#[derive(Debug)]
pub struct Splitter<H> {
    graph: Graph,
    script: Script,
    /// The tokens that a step has taken with [`Turn::Split`]. The caller adds each.
    pub waiting: Vec<Lexeme<H>>,
    /// Why a step gave [`Turn::Stopped`].
    pub fault: Option<Error>,
}

impl<H> Default for Splitter<H> {
    fn default() -> Self {
        Self { graph: Graph::default(), script: Script::default(), waiting: Vec::new(), fault: None }
    }
}

/// Turns the positions of a split into offsets.
struct Places<'a, H, P> {
    player: &'a P,
    first_token: Position,
    waiting: &'a [Lexeme<H>],
    /// Where the token after those starts.
    next: usize,
}

impl<H, P: Player<H>> Places<'_, H, P> {
    /// Where the first text after `position` starts.
    fn start(&self, position: Position) -> usize {
        let stacked = (position..self.first_token).find_map(|symbol| self.player.start_of(symbol as usize));
        let token = self.waiting.get(position.saturating_sub(self.first_token) as usize);
        stacked.or(token.map(|token| token.span.start)).unwrap_or(self.next)
    }

    /// Where the text before `position` ends. Between the symbols from before the split, it takes in the blanks.
    fn end(&self, position: Position) -> usize {
        match position.checked_sub(self.first_token) {
            Some(0) => self.player.end(),
            Some(count) => self.waiting[count as usize - 1].span.end,
            None => self.start(position).min(self.player.end()),
        }
    }
}

impl<H> Splitter<H> {
    /// Takes the token `kind` at `span`. If one stack is left, `player` makes all moves but the shift of that token.
    pub fn step<P: Player<H>>(
        &mut self,
        tables: &ParseTables<'_>,
        stack: &mut dyn Stack,
        (kind, span): (u16, Span),
        player: &mut P,
    ) -> Result<Turn, P::Error> {
        match self.graph.step(&tables.lr, stack, kind) {
            Turn::Joined(code) => {
                if self.graph.steps > MOST_KEPT {
                    stack.shrink();
                }
                self.play(tables, code, span, player)
            }
            Turn::Stopped => Ok(self.stop(too_long(tables, span))),
            other => Ok(other),
        }
    }

    /// Ends a split with any one of its stacks. `span` is that of the last token, which must be out of `waiting`.
    pub fn force_join<P: Player<H>>(
        &mut self,
        tables: &ParseTables<'_>,
        stack: &mut dyn Stack,
        span: Span,
        player: &mut P,
    ) -> Result<Turn, P::Error> {
        let code = self.graph.force_join(&tables.lr, stack);
        self.play(tables, code, span, player)
    }

    #[cold]
    fn stop(&mut self, error: Error) -> Turn {
        self.fault = Some(error);
        Turn::Stopped
    }

    fn play<P: Player<H>>(
        &mut self,
        tables: &ParseTables<'_>,
        code: u16,
        next: Span,
        player: &mut P,
    ) -> Result<Turn, P::Error> {
        if tables
            .lr
            .splits
            .as_ref()
            .and_then(|splits| self.script.write(splits, &self.graph, P::MERGES))
            .is_none()
        {
            return Ok(self.stop(too_long(tables, next)));
        } else if self.is_too_deep(tables) {
            return Ok(self.stop(too_deep(tables, next)));
        }
        let Self { graph, script, waiting, .. } = self;
        let places =
            Places { player: &*player, first_token: graph.path.first_token, waiting, next: next.start };
        let errors: Vec<Error> =
            script.ambiguities.iter().map(|it| ambiguity::error(tables, &places, it)).collect();
        let merges: Vec<Merge<'_>> =
            script.merges.iter().map(|it| merge(tables, graph, &places, it)).collect();
        errors.into_iter().try_for_each(|error| player.ambiguous(error))?;
        replay(&script.lines, &merges, (waiting, next), player)?;
        drop(merges);
        if self.graph.steps.max(self.script.lines.len()) > MOST_KEPT {
            *self = Self::default();
        }
        Ok(Turn::Joined(code))
    }

    /// Whether the moves would stack more symbols than the limit allows.
    fn is_too_deep(&self, tables: &ParseTables<'_>) -> bool {
        let mut height = self.graph.path.first_token as usize;
        height + self.script.lines.len() >= tables.depth
            && self.script.lines.iter().any(|&line| {
                height = height + 1
                    - match line {
                        Line::Shift => 0,
                        Line::Reduce(rule) => tables.shape(rule.into()).len.into(),
                        Line::Merge(index) => self.script.merges[index as usize].leaves.len(),
                    };
                height > tables.depth
            })
    }
}

/// Makes the moves of `lines`, which shift all tokens of `waiting`. The token after those is at `next`.
#[inline(always)]
fn replay<H, P: Player<H>>(
    lines: &[Line],
    merges: &[Merge<'_>],
    (waiting, next): (&mut Vec<Lexeme<H>>, Span),
    player: &mut P,
) -> Result<(), P::Error> {
    let mut tokens = waiting.drain(..);
    let ahead = |tokens: &[Lexeme<H>]| tokens.first().map_or(next.start, |token| token.span.start);
    player.look_ahead(ahead(tokens.as_slice()));
    for &line in lines {
        match line {
            Line::Shift => {
                tokens.next().into_iter().try_for_each(|token| player.shift(token))?;
                player.look_ahead(ahead(tokens.as_slice()));
            }
            Line::Reduce(rule) => player.reduce(rule.into())?,
            Line::Merge(index) => player.merge(&merges[index as usize])?,
        }
    }
    Ok(())
}

fn merge<'a, H, P: Player<H>>(
    tables: &'a ParseTables<'a>,
    Graph { path, .. }: &Graph,
    places: &Places<'_, H, P>,
    MergedSymbol { leaves, rule, steps }: &'a MergedSymbol,
) -> Merge<'a> {
    let symbol = |at: Position| match at.checked_sub(path.first_token) {
        Some(token) => places.waiting[token as usize].kind,
        None => path.replaced[(at - path.floor) as usize],
    };
    let gaps = (leaves.start..=leaves.end).map(|at| Span { start: places.end(at), end: places.start(at) });
    Merge {
        tables,
        leaves: leaves.clone().map(symbol).collect(),
        gaps: gaps.collect(),
        rule: (*rule).into(),
        steps,
    }
}

#[cold]
pub fn too_long(tables: &ParseTables<'_>, span: Span) -> Error {
    let limit = tables.lr.splits.map_or(0, |splits| splits.limit);
    Error::limit("the parser cannot decide how to read this", "split", limit, span)
}
