//! A table's automaton, walked backwards.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivation::Derivation;
use super::shortest::{Cost, Shortest};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::{Action, Item, Lists, StateId, Table};
use crate::util::{Id, IdVec};

pub struct Graph<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub shortest: Shortest<'a>,
    pub predecessors: Lists<StateId>,
    /// The length of the shortest input that reaches each state.
    pub distance: IdVec<StateId, Cost>,
    /// The state before each on that way.
    pub previous: IdVec<StateId, Option<StateId>>,
}

impl<'a> Graph<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let (automaton, count, shortest) = (&table.automaton, table.state_count(), Shortest::new(grammar));
        let mut distance: IdVec<StateId, Cost> = vec![Cost::MAX; count].into();
        let mut previous: IdVec<StateId, Option<StateId>> = vec![None; count].into();
        let mut heap: BinaryHeap<_> = (0..table.starts).map(|at| Reverse((0, StateId::new(at)))).collect();
        let mut edges = Vec::new();
        // The way into a state always costs the same, so the first way found is the shortest.
        while let Some(Reverse((cost, state))) = heap.pop() {
            distance[state] = cost;
            let mut visit = |symbol: Symbol, target: StateId| {
                edges.push((target.index(), state));
                if previous[target].is_none() {
                    previous[target] = Some(state);
                    heap.push(Reverse((cost + shortest.cost(symbol), target)));
                }
            };
            for edge in automaton.shifts.get(state.index()) {
                visit(Symbol::Token(edge.symbol), edge.target);
            }
            for edge in automaton.gotos.get(state.index()) {
                visit(Symbol::Nonterminal(edge.symbol), edge.target);
            }
        }
        Self { grammar, table, shortest, predecessors: Lists::group(count, &edges), distance, previous }
    }

    #[inline(always)]
    pub fn lhs(&self, item: Item) -> NonterminalId {
        self.grammar.rules[item.rule].lhs
    }

    #[inline(always)]
    pub fn rhs(&self, item: Item) -> &'a [Symbol] {
        &self.grammar.rules[item.rule].rhs
    }

    /// What follows the nonterminal after the dot.
    pub fn rest(&self, item: Item) -> &'a [Symbol] {
        &self.rhs(item)[item.dot + 1..]
    }

    /// The items of `state` with the dot before `nonterminal`: they are the kernel of its successor.
    pub fn parents(
        &self,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = Item> + use<'a> {
        let kernels = &self.table.automaton.kernels;
        let after = self.table.goto(state, nonterminal).map_or(&[][..], |target| kernels.get(target.index()));
        after.iter().map(|item| Item { rule: item.rule, dot: item.dot - 1 })
    }

    /// Whether precedence leaves the parser every step of a derivation.
    pub fn permits(&self, derivation: &Derivation) -> bool {
        let (leaves, branches) = (derivation.leaves(), derivation.branches(self.grammar));
        let Some((root, branches)) = branches.split_last() else { return false };
        let (mut stack, mut branches) = (vec![StateId::new(root.rule.index())], branches.iter().peekable());
        let push = |stack: &mut Vec<StateId>, symbol: Symbol| {
            let next = self.table.automaton.successor(stack[stack.len() - 1], symbol);
            stack.extend(next);
            next.is_some()
        };
        for (at, &leaf) in leaves.iter().enumerate() {
            while let Some(branch) = branches.next_if(|branch| branch.leaves.end == at) {
                let (state, rule) = (stack[stack.len() - 1], &self.grammar.rules[branch.rule]);
                stack.truncate(stack.len().saturating_sub(rule.rhs.len()).max(1));
                if matches!(leaf, Symbol::Token(token) if !self.may_reduce(state, token, branch.rule))
                    || !push(&mut stack, Symbol::Nonterminal(rule.lhs))
                {
                    return false;
                }
            }
            if !push(&mut stack, leaf) {
                return false;
            }
        }
        true
    }

    fn may_reduce(&self, state: StateId, token: TokenId, rule: RuleId) -> bool {
        let conflicts = &self.table.conflicts;
        self.table.action(state, token) == Action::Reduce(rule)
            || (conflicts.binary_search_by_key(&(state, token), |it| (it.state, it.token)))
                .is_ok_and(|at| conflicts[at].reductions.contains(&rule))
    }
}

/// The steps that a search may still take.
pub struct Budget(pub usize);

/// A search ran out of steps, so it proved nothing.
pub struct Exhausted;

impl Budget {
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.saturating_sub(steps);
        if self.0 == 0 { Err(Exhausted) } else { Ok(()) }
    }
}

/// A queue for a best-first search. Entries are numbered as they come, and remember where they came from.
pub struct Frontier<T> {
    heap: BinaryHeap<Reverse<(Cost, usize)>>,
    entries: Vec<(T, Option<usize>)>,
}

impl<T> Frontier<T> {
    pub fn new() -> Self {
        Self { heap: BinaryHeap::new(), entries: Vec::new() }
    }

    pub fn push(&mut self, cost: Cost, entry: T, from: Option<usize>) {
        self.heap.push(Reverse((cost, self.entries.len())));
        self.entries.push((entry, from));
    }

    pub fn pop(&mut self) -> Option<(Cost, usize)> {
        self.heap.pop().map(|Reverse(top)| top)
    }

    pub fn get(&self, at: usize) -> &T {
        &self.entries[at].0
    }

    /// An entry and those that led to it, the last first.
    pub fn trail(&self, at: usize) -> impl Iterator<Item = &T> {
        std::iter::successors(Some(at), |&at| self.entries[at].1).map(|at| self.get(at))
    }
}
