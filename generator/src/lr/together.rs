//! Tells exactly whether two tokens can come next at the same place, which merged states do not.

use super::automaton::{Automaton, Item, StateId};
use super::{canonical, lalr, lr0};
use crate::grammar::{Grammar, TokenId};
use crate::limits::Limits;
use crate::util::{BitMatrix, Id};

pub struct Contexts {
    automaton: Automaton,
    lookaheads: BitMatrix,
}

impl Contexts {
    /// The answers hold for these `tokens`. Gives `None` past a limit.
    pub fn new(grammar: &Grammar, tokens: impl Iterator<Item = TokenId>, limits: &Limits) -> Option<Self> {
        let mut mask = BitMatrix::new(1, grammar.tokens.len());
        tokens.for_each(|token| mask.insert(0, token.index()));
        let automaton =
            canonical::split(grammar, &lr0::build(grammar, limits).ok()?, Some(mask.row(0)), limits).ok()?;
        Some(Self { lookaheads: lalr::lookaheads(grammar, &automaton), automaton })
    }

    /// A place where both can come.
    pub fn of_both(&self, tokens: [TokenId; 2]) -> Option<Item> {
        let Self { automaton, lookaheads } = self;
        let takes = |state: usize, token: TokenId| {
            automaton.shifts.find(StateId::new(state), token).is_some()
                || automaton.reductions.range(state).any(|at| lookaheads.contains(at, token.index()))
        };
        let state =
            (0..automaton.state_count()).find(|&state| tokens.iter().all(|&token| takes(state, token)))?;
        Some(automaton.kernels.get(state)[0])
    }
}
