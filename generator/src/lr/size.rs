//! Keeps an automaton within its limits. Few states can still be huge ones, so their contents count too.

use super::automaton::Automaton;
use super::table::Conflict;
use crate::grammar::{Grammar, RuleId};
use crate::limits::{Limit, Limits};
use crate::util::Id;

/// A conflict takes the memory of this many entries, besides its items.
const CONFLICT_ENTRIES: usize = 16;

/// A limit that was passed, and the rule that is most to blame.
#[derive(Clone, Copy, Debug)]
pub struct Passed(pub Limit, pub RuleId);

/// What one automaton has taken so far.
pub struct Meter<'a> {
    grammar: &'a Grammar,
    limits: &'a Limits,
    entries: usize,
    /// How many kernel items each rule has in the states so far.
    uses: Vec<usize>,
}

impl<'a> Meter<'a> {
    pub fn new(grammar: &'a Grammar, limits: &'a Limits) -> Self {
        Self { grammar, limits, entries: 0, uses: vec![0; grammar.rules.len()] }
    }

    pub fn most_states(&self) -> usize {
        self.limits.get(Limit::LrStates)
    }

    /// Counts a copy of `state`: its items, its edges, and the sets of tokens that it will need.
    pub fn add_state(&mut self, automaton: &Automaton, state: usize) -> Result<(), Passed> {
        let (kernel, gotos) = (automaton.kernels.get(state), automaton.gotos.get(state));
        kernel.iter().for_each(|item| self.uses[item.rule.index()] += 1);
        let predicted: usize =
            gotos.iter().map(|edge| self.grammar.nonterminals[edge.symbol].rules.len()).sum();
        self.entries += kernel.len() + predicted + automaton.shifts.range(state).len();
        self.add_sets(1 + gotos.len() + automaton.reductions.range(state).len())
    }

    pub fn add_sets(&mut self, count: usize) -> Result<(), Passed> {
        self.spend(count.saturating_mul(self.grammar.tokens.len().div_ceil(64)))
    }

    pub fn add_conflict(&mut self, conflict: &Conflict) -> Result<(), Passed> {
        conflict.reductions.iter().for_each(|rule| self.uses[rule.index()] += 1);
        self.spend(CONFLICT_ENTRIES + 2 * conflict.shifts.len() + conflict.reductions.len())
    }

    pub fn check_states(&self, count: usize) -> Result<(), Passed> {
        if count > self.most_states() { Err(self.passed(Limit::LrStates)) } else { Ok(()) }
    }

    /// Blames the first of the user's rules that are used most.
    pub fn passed(&self, limit: Limit) -> Passed {
        let rules = self.grammar.starts.len()..self.uses.len();
        Passed(limit, RuleId::new(rules.rev().max_by_key(|&rule| self.uses[rule]).unwrap_or(0)))
    }

    fn spend(&mut self, entries: usize) -> Result<(), Passed> {
        self.entries = self.entries.saturating_add(entries);
        if self.entries > self.limits.get(Limit::TableSize) {
            Err(self.passed(Limit::TableSize))
        } else {
            Ok(())
        }
    }
}
