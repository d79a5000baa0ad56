//! The LR engine one token at a time, on any kind of stack.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::tables::{LrTables, Move};
use crate::engine::stack::{Fed, Sink, Stack, Turn};
use crate::engine::tables::ERROR;

/// Does all that `token` brings about, and then all that needs no further token. Without a token it does only the
/// latter. The stack ends with the current state.
#[inline(always)]
pub fn feed<S: Sink>(
    tables: &LrTables<'_>,
    stack: &mut impl Stack,
    token: Option<u16>,
    depth: usize,
    sink: &mut S,
) -> Result<Fed, S::Error> {
    advance::<S, false>(tables, stack, token, depth, sink)
}

/// The same for the `unknown` token, whose number follows those of all others. It is refused after the default
/// reductions.
pub fn feed_unknown<S: Sink>(
    tables: &LrTables<'_>,
    stack: &mut impl Stack,
    unknown: u16,
    depth: usize,
    sink: &mut S,
) -> Result<Fed, S::Error> {
    advance::<S, true>(tables, stack, Some(unknown), depth, sink)
}

#[inline(always)]
fn advance<S: Sink, const IS_UNKNOWN: bool>(
    tables: &LrTables<'_>,
    stack: &mut impl Stack,
    mut token: Option<u16>,
    depth: usize,
    sink: &mut S,
) -> Result<Fed, S::Error> {
    let may_loop = tables.splits.is_some();
    loop {
        sink.between_moves()?;
        let (state, is_split) = (usize::from(stack.top()), tables.is_split(stack.top()));
        if token.is_none() && (state < tables.first_eager || is_split) {
            return Ok(Fed::Taken);
        }
        let column = token.map_or(0, usize::from);
        let mut next = match is_split {
            true if IS_UNKNOWN => Move::Error,
            true => Move::Split(0),
            false if IS_UNKNOWN => match default_action(tables, state, column) {
                // With hidden left recursion, empty rules would pile up for ever.
                Move::Reduce(rule)
                    if may_loop && state < tables.first_eager && tables.rules[rule].len == 0 =>
                {
                    Move::Error
                }
                other => other,
            },
            false => tables.action(state, column),
        };
        if let (Move::Split(_), Some(token)) = (next, token) {
            next = match split(tables, stack, token, sink)? {
                Turn::Joined(code) => tables.decode(code),
                Turn::Split => return Ok(Fed::Taken),
                Turn::Refused => return Ok(Fed::Refused),
                Turn::Stopped => return Ok(Fed::TooDeep),
            };
        }
        if let (Move::Shift(_) | Move::ShiftReduce(_), Some(taken)) = (next, token) {
            if stack.height() > depth {
                return Ok(Fed::TooDeep);
            }
            token = None;
            sink.shift(taken)?;
        }
        loop {
            // A symbol that is reduced at once never gets a state on the stack.
            let (rule, unstacked) = match next {
                Move::Shift(_) if stack.height() > depth => return Ok(Fed::TooDeep),
                Move::Shift(state) => break stack.push(state as u16),
                Move::ShiftReduce(rule) => (rule, 1),
                Move::Reduce(rule) => (rule, 0),
                Move::Accept => return Ok(Fed::Accepted),
                Move::Error | Move::Split(_) => return Ok(Fed::Refused),
            };
            let shape = tables.rules[rule];
            sink.reduce(rule)?;
            stack.pop(usize::from(shape.len) - unstacked);
            next = tables.goto(usize::from(stack.top()), shape.nonterminal);
        }
    }
}

#[inline]
fn split<S: Sink>(
    tables: &LrTables<'_>,
    stack: &mut dyn Stack,
    token: u16,
    sink: &mut S,
) -> Result<Turn, S::Error> {
    if let Some(turn) = sink.split(stack, token)? {
        return Ok(turn);
    }
    let (turn, steps) =
        tables.splits.map_or((Turn::Refused, 0), |splits| (splits.trial)(tables, stack, token));
    sink.tried(steps).map(|()| turn)
}

/// What `state` does on a token that it has no action for. A dense row has its default written into those columns,
/// so this works it out again by Bison's rule: the commonest reduction, or none in a state that shifts `error`.
fn default_action(tables: &LrTables<'_>, state: usize, tokens: usize) -> Move {
    if matches!(tables.action(state, usize::from(ERROR)), Move::Shift(_) | Move::ShiftReduce(_)) {
        return Move::Error;
    }
    let mut counts: Vec<(usize, usize)> = Vec::new();
    for token in 0..tokens {
        let Move::Reduce(rule) = tables.action(state, token) else { continue };
        match counts.iter_mut().find(|(counted, _)| *counted == rule) {
            Some((_, count)) => *count += 1,
            None => counts.push((rule, 1)),
        }
    }
    let commonest = counts.into_iter().min_by_key(|&(rule, count)| (Reverse(count), rule));
    commonest.map_or(Move::Error, |(rule, _)| Move::Reduce(rule))
}
