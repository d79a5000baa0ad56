//! Follows a short split on separate stacks, with no graph.
//!
//! Most conflicts only need a few more tokens, after which all choices but one have failed. This settles those, and gives
//! up on everything else: stacks that meet, many stacks, a long split or an error. The graph then starts from the conflict.

use alloc::vec::Vec;

use super::forest::NONE;
use super::script::Line;
use crate::engine::stack::{Overlay, Stack, Turn};
use crate::lr::tables::{LrTables, Move};

const MOST_STACKS: usize = 8;
/// Of all stacks together. This also ends a cycle of empty rules.
pub const MOST_MOVES: usize = 400;
const MOST_STATES: usize = 26;

/// A stack: the first `kept` states of the parser's, and then `above[..len]`.
#[derive(Clone, Copy, Debug)]
struct Branch {
    kept: u32,
    /// Its latest entry in the log.
    last: u32,
    len: u16,
    /// The code of its next move. Between tokens, that is the shift of the last one.
    code: u16,
    above: [u16; MOST_STATES],
}

impl Branch {
    #[inline(always)]
    fn top(&self, base: &[u16]) -> usize {
        usize::from(if self.len > 0 {
            self.above[usize::from(self.len) - 1]
        } else {
            base[self.kept as usize - 1]
        })
    }

    #[inline(always)]
    fn meets(&self, other: &Self) -> bool {
        (self.code, self.kept, self.len) == (other.code, other.kept, other.len)
            && self.above.iter().zip(other.above).take(self.len.into()).all(|(&ours, theirs)| ours == theirs)
    }

    #[inline(always)]
    fn pop(&mut self, count: u16) {
        self.kept -= u32::from(count.saturating_sub(self.len));
        self.len = self.len.saturating_sub(count);
    }
}

#[derive(Debug, Default)]
pub struct Apart {
    branches: Vec<Branch>,
    /// Each move, with the index of the one before it on its stack.
    log: Vec<(Line, u32)>,
}

impl Apart {
    /// Starts at a conflict on `token`, on a stack of `base` and then `state`. Goes on as [`Apart::step`] does.
    #[inline]
    pub fn start(&mut self, tables: &LrTables<'_>, (base, state): (&[u16], u16), token: u16) -> Option<Turn> {
        let code = tables.actions.get(state.into(), token.into());
        self.log.clear();
        self.branches.clear();
        self.branches.push(Branch {
            kept: base.len() as u32,
            last: NONE,
            len: 1,
            code,
            above: [state; MOST_STATES],
        });
        self.take(tables, base, token, false).filter(|&turn| turn != Turn::Refused)
    }

    /// Takes the next token. Gives `None` to give up.
    #[inline]
    pub fn step(&mut self, tables: &LrTables<'_>, base: &[u16], token: u16) -> Option<Turn> {
        self.take(tables, base, token, true).filter(|&turn| turn != Turn::Refused)
    }

    /// Whether some stack takes `token` next, if that can be told without the graph.
    pub fn fits(&self, tables: &LrTables<'_>, base: &[u16], token: u16) -> Option<bool> {
        let mut trial = Self { branches: self.branches.clone(), log: Vec::with_capacity(64) };
        trial.take(tables, base, token, true).map(|turn| turn != Turn::Refused)
    }

    fn take(&mut self, tables: &LrTables<'_>, base: &[u16], token: u16, has_shift: bool) -> Option<Turn> {
        let Self { branches, log } = self;
        for branch in branches.iter_mut().filter(|_| has_shift) {
            note(log, branch, Line::Shift)?;
            enter(tables, base, log, branch, tables.decode(branch.code), token)?;
        }
        let mut index = 0;
        while let Some(branch) = branches.get_mut(index) {
            match tables.decode(branch.code) {
                Move::Reduce(rule) => {
                    let next = reduce(tables, base, log, branch, rule, 0)?;
                    enter(tables, base, log, branch, next, token)?;
                }
                Move::Split(conflict) => {
                    let (&first, others) = tables.splits.as_ref()?.choices.get(conflict).split_first()?;
                    branch.code = first;
                    for &code in others {
                        branches.extend_from_within(index..=index);
                        branches.last_mut()?.code = code;
                    }
                    if branches.len() > MOST_STACKS {
                        return None;
                    }
                }
                Move::Error => drop(branches.swap_remove(index)),
                Move::Shift(_) | Move::ShiftReduce(_) | Move::Accept => index += 1,
            }
        }
        let is_shared = |(index, branch): (usize, &Branch)| {
            branch.code == LrTables::ACCEPT || branches[..index].iter().any(|other| other.meets(branch))
        };
        match &branches[..] {
            [only] => Some(Turn::Joined(only.code)),
            [] => Some(Turn::Refused),
            all if all.iter().enumerate().any(is_shared) => None,
            _ => Some(Turn::Split),
        }
    }

    /// Once the split has ended, makes `stack` the one that is left, and lists the moves that led to it.
    #[inline]
    pub fn finish(&self, stack: &mut Overlay<'_>, lines: &mut Vec<Line>) {
        let branch = &self.branches[0];
        stack.pop(stack.height() - branch.kept as usize);
        branch.above[..branch.len.into()].iter().for_each(|&state| stack.push(state));
        lines.clear();
        let mut next = branch.last;
        while let Some(&(line, earlier)) = self.log.get(next as usize) {
            lines.push(line);
            next = earlier;
        }
        lines.reverse();
    }
}

#[inline(always)]
fn note(log: &mut Vec<(Line, u32)>, branch: &mut Branch, line: Line) -> Option<()> {
    let earlier = core::mem::replace(&mut branch.last, log.len() as u32);
    (log.len() < MOST_MOVES).then(|| log.push((line, earlier)))
}

/// Gives the goto. The last `unstacked` symbols of the rule have no state.
#[inline(always)]
fn reduce(
    tables: &LrTables<'_>,
    base: &[u16],
    log: &mut Vec<(Line, u32)>,
    branch: &mut Branch,
    rule: usize,
    unstacked: u16,
) -> Option<Move> {
    let shape = tables.rules[rule];
    note(log, branch, Line::Reduce(rule as u16))?;
    branch.pop(shape.len - unstacked);
    Some(tables.goto(branch.top(base), shape.nonterminal))
}

/// Stacks a symbol by the move `step`, and looks up the action on `token`.
#[inline(always)]
fn enter(
    tables: &LrTables<'_>,
    base: &[u16],
    log: &mut Vec<(Line, u32)>,
    branch: &mut Branch,
    mut step: Move,
    token: u16,
) -> Option<()> {
    while let Move::ShiftReduce(rule) = step {
        step = reduce(tables, base, log, branch, rule, 1)?;
    }
    let Move::Shift(state) = step else { return None };
    *branch.above.get_mut(usize::from(branch.len))? = state as u16;
    branch.len += 1;
    branch.code = tables.actions.get(state, token.into());
    Some(())
}
