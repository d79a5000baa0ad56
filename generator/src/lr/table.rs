//! The plain parse table: one action for each state and token, before any tuning.

use super::automaton::{Automaton, Edge, Item, StateId};
use super::lists::Lists;
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId};
use crate::util::{BitMatrix, Id};

/// An automaton whose conflicts have been resolved, without the states that this cut off.
#[derive(Clone, Debug)]
pub struct Table {
    pub automaton: Automaton,
    /// For each state, the soft keywords that it shifts as their targets. No item has them after its dot.
    pub fallback_shifts: Lists<Edge<TokenId>>,
    /// The conflicts that soft keywords have from their targets: the keyword, and an index into `conflicts`.
    pub fallback_conflicts: Vec<(TokenId, usize)>,
    /// For each of the automaton's reductions, the tokens on which it is the action.
    pub lookaheads: BitMatrix,
    /// For each state, the tokens that `%nonassoc` makes errors.
    pub forbidden: Lists<TokenId>,
    /// What precedence left open, by state and then by token.
    pub conflicts: Vec<Conflict>,
    /// Each rule and token between which precedence chose, once for each state.
    pub settled: Vec<(RuleId, TokenId)>,
    /// The number of start symbols.
    pub starts: usize,
}

/// A choice that fell to the defaults: the shift, or else the earliest rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    /// The items with the dot before `token`, if it can be shifted.
    pub shifts: Vec<Item>,
    /// Sorted, and never empty.
    pub reductions: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(RuleId),
    Accept,
    Error,
}

impl Table {
    /// Counts as Bison's report does, with the state after `$end`.
    pub fn state_count(&self) -> usize {
        self.automaton.state_count()
    }

    /// One for each state and token, however many rules could be reduced.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|conflict| !conflict.shifts.is_empty()).count()
    }

    /// For each state and token, one for each rule after the first.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }

    /// The action without default reductions.
    pub fn action(&self, state: StateId, token: TokenId) -> Action {
        let soft = || Some(self.fallback_shifts.all()[self.fallback_shifts.find(state, token)?].target);
        match self.automaton.successor(state, Symbol::Token(token)).or_else(soft) {
            Some(target) if self.accepts(target) => Action::Accept,
            Some(target) => Action::Shift(target),
            None => {
                let mut reductions = self.automaton.reductions.range(state.index());
                let chosen = reductions.find(|&reduction| self.lookaheads.contains(reduction, token.index()));
                chosen.map_or(Action::Error, |at| Action::Reduce(self.automaton.reductions.all()[at]))
            }
        }
    }

    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton.successor(state, Symbol::Nonterminal(nonterminal))
    }

    /// Whether `state` follows the `$end` of an accept rule.
    pub fn accepts(&self, state: StateId) -> bool {
        self.automaton.reductions.get(state.index()).first().is_some_and(|rule| rule.index() < self.starts)
    }

    /// The rule to reduce on tokens that have no action, as Bison picks it: the one with the most tokens,
    /// and the earliest of those. A state that shifts `error` has none, so that it sees its own errors.
    pub fn default_reduction(&self, state: StateId) -> Option<RuleId> {
        if self.automaton.shifts.find(state, TokenId::ERROR).is_some() {
            return None;
        }
        let reductions = &self.automaton.reductions;
        let counted = reductions.range(state.index()).map(|at| (self.lookaheads.count(at), at));
        let (count, at) = counted.rev().max_by_key(|&(count, _)| count)?;
        (count > 0).then(|| reductions.all()[at])
    }
}
