//! The format of packed LR tables.

use crate::engine::stack::{Stack, Turn};
use crate::engine::tables::{Matrix, RuleShape};
use crate::lists::Lists;

/// A decoded table entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Take the symbol and enter a state.
    Shift(usize),
    /// Take the symbol and reduce by the rule that it ends.
    ShiftReduce(usize),
    /// Reduce by a rule and keep the token.
    Reduce(usize),
    /// A conflict, all of whose choices are to be followed.
    Split(usize),
    Accept,
    Error,
}

/// An LR automaton. Actions and gotos share one space of codes: first the states, then
/// [`Move::ShiftReduce`] for each rule, then [`Move::Reduce`] for each rule, then [`Move::Split`].
#[derive(Clone, Copy, Debug)]
pub struct LrTables<'t> {
    pub states: usize,
    /// States from this one on reduce an empty rule whatever follows, so they read no token.
    pub first_eager: usize,
    /// The first state for each start symbol.
    pub starts: &'t [u16],
    pub rules: &'t [RuleShape],
    /// A row for each state and a column for each token.
    pub actions: Matrix<'t>,
    /// A row for each nonterminal and a column for each state. Holds only the two kinds of shift.
    pub gotos: Matrix<'t>,
    /// Under `%glr-parser`, if there is a conflict.
    pub splits: Option<Splits<'t>>,
}

/// What a GLR parser needs beside the automaton.
#[derive(Clone, Copy, Debug)]
pub struct Splits<'t> {
    /// The codes of the moves of each conflict.
    pub choices: Lists<'t>,
    /// Each rule's `%dprec`, or 0. It may be empty.
    pub ranks: &'t [u16],
    /// A number from 1 for the function of each rule's `%merge`, or 0. It may be empty.
    pub mergers: &'t [u16],
    /// If there is a `%merge`, the symbol that leads to each state. Tokens are numbered first, and then nonterminals.
    pub symbols: &'t [u16],
    /// Each rule as it is written, on a line.
    pub texts: &'t str,
    /// The most steps of one split.
    pub limit: usize,
    /// Moves a stack on with nothing built, and counts the steps. Only these tables lead to that code, so no other
    /// program links it.
    pub trial: fn(&LrTables<'_>, &mut dyn Stack, u16) -> (Turn, usize),
}

impl LrTables<'_> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self = Self {
        states: 0,
        first_eager: 0,
        starts: &[],
        rules: &[],
        actions: Matrix::EMPTY,
        gotos: Matrix::EMPTY,
        splits: None,
    };
    /// Stands in place of the shift of the end of input.
    pub const ACCEPT: u16 = u16::MAX - 1;
    pub const ERROR: u16 = u16::MAX;
    /// The entry on top of a split stack, which is no state.
    pub const SPLIT: u16 = u16::MAX;

    #[inline(always)]
    pub fn action(&self, state: usize, token: usize) -> Move {
        self.decode(self.actions.get(state, token))
    }

    #[inline(always)]
    pub fn is_split(&self, top: u16) -> bool {
        self.splits.is_some() && top == Self::SPLIT
    }

    #[inline(always)]
    pub fn decode(&self, code: u16) -> Move {
        let (index, rules) = (usize::from(code), self.rules.len());
        if index < self.states {
            Move::Shift(index)
        } else if index < self.states + rules {
            Move::ShiftReduce(index - self.states)
        } else if index < self.states + 2 * rules {
            Move::Reduce(index - self.states - rules)
        } else if code == Self::ACCEPT {
            Move::Accept
        } else if self.splits.is_some() && code != Self::ERROR {
            Move::Split(index - self.states - 2 * rules)
        } else {
            Move::Error
        }
    }

    #[inline(always)]
    pub fn goto(&self, state: usize, nonterminal: u16) -> Move {
        let index = usize::from(self.gotos.get(usize::from(nonterminal), state));
        if index < self.states { Move::Shift(index) } else { Move::ShiftReduce(index - self.states) }
    }
}
