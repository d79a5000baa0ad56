//! The shape that every LR algorithm gives: states with their items, edges and reductions.

use super::lists::Lists;
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId};
use crate::util::{Id, define_id};

define_id!(StateId);

/// A rule, of which `dot` symbols have been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: RuleId,
    pub dot: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge<S> {
    pub symbol: S,
    pub target: StateId,
}

/// Each field has a sorted list for each state. State `n` is the first state of start symbol `n`.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    pub kernels: Lists<Item>,
    pub shifts: Lists<Edge<TokenId>>,
    pub gotos: Lists<Edge<NonterminalId>>,
    pub reductions: Lists<RuleId>,
}

impl Automaton {
    pub fn state_count(&self) -> usize {
        self.kernels.count()
    }

    /// Where `symbol` leads from `state`.
    pub fn successor(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => Some(self.shifts.all()[self.shifts.find(state, token)?].target),
            Symbol::Nonterminal(name) => Some(self.gotos.all()[self.gotos.find(state, name)?].target),
        }
    }
}

impl<S: Id> Lists<Edge<S>> {
    /// The place in [`Self::all`] of the edge that leaves `state` on `symbol`.
    pub fn find(&self, state: StateId, symbol: S) -> Option<usize> {
        let (edges, wanted, mut range) = (self.all(), symbol.index(), self.range(state.index()));
        while range.start < range.end {
            let middle = (range.start + range.end) / 2;
            match edges[middle].symbol.index() {
                found if found < wanted => range.start = middle + 1,
                found if found > wanted => range.end = middle,
                _ => return Some(middle),
            }
        }
        None
    }
}
