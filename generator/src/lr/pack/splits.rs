//! What a GLR parser needs beside its automaton.

use gaur::__private::v1::{Lists, Splits};

use super::machine::{Machine, Step};
use crate::grammar::{Grammar, NonterminalId, Rule};
use crate::lr::Table;
use crate::rust;
use crate::util::{Id, IdVec, IndexSet, PackedLists};

/// The owner of [`Splits`], which describes the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedSplits {
    pub choices: PackedLists,
    pub ranks: Vec<u16>,
    pub mergers: Vec<u16>,
    pub symbols: Vec<u16>,
    pub texts: String,
    /// The table's owner sets it.
    pub limit: usize,
}

impl PackedSplits {
    pub fn new(grammar: &Grammar, machine: &Machine, choices: PackedLists) -> Self {
        let rank = |rule: &Rule| rule.preference.rank.as_ref().map_or(0, |rank| rank.value);
        let mut levels: Vec<usize> = grammar.rules.iter().map(rank).collect();
        levels.sort_unstable();
        levels.dedup();
        let ranks =
            grammar.rules.iter().map(|rule| levels.partition_point(|&level| level < rank(rule)) as u16);
        let mut functions = IndexSet::from_iter([None]);
        let function = |rule: &Rule| rule.preference.merge.as_ref().map(|code| rust::key(&code.value));
        let mergers =
            grammar.rules.iter().map(|rule| functions.insert_full(function(rule)).0 as u16).collect();
        let has_merges = functions.len() > 1;
        Self {
            choices,
            ranks: ranks.filter(|_| levels.len() > 1).collect(),
            mergers: if has_merges { mergers } else { Vec::new() },
            symbols: if has_merges { symbols(grammar, machine) } else { Vec::new() },
            texts: grammar.rules.iter().map(|rule| grammar.rule_text(rule) + "\n").collect(),
            limit: usize::MAX,
        }
    }

    pub fn view(&self) -> Splits<'_> {
        let Self { choices, ranks, mergers, symbols, texts, limit } = self;
        let choices = Lists::new(&choices.bounds, &choices.items);
        Splits { choices, ranks, mergers, symbols, texts, limit: *limit, ..Splits::EMPTY }
    }
}

fn symbols(grammar: &Grammar, machine: &Machine) -> Vec<u16> {
    let mut symbols = vec![0; machine.states.len()];
    for state in machine.states.iter() {
        let actions = state.actions.iter().map(|(token, step)| (token.index(), step));
        let gotos = state.gotos.iter().map(|(name, step)| (grammar.tokens.len() + name.index(), step));
        for (symbol, step) in actions.chain(gotos) {
            let steps = if let Step::Split(index) = *step {
                &state.splits[index]
            } else {
                std::slice::from_ref(step)
            };
            if let Step::Shift(next) = steps[0] {
                symbols[next.index()] = symbol as u16;
            }
        }
    }
    symbols
}

/// The nonterminals whose unit rules the tables must not leave out, since the readings of a split meet in them.
pub fn kept_nonterminals(grammar: &Grammar, table: &Table) -> IdVec<NonterminalId, bool> {
    let splits = grammar.is_glr && !table.conflicts.is_empty();
    // A merge must know each symbol on the stack by its state.
    let keeps_all = splits && grammar.rules.iter().any(|rule| rule.preference.merge.is_some());
    let mut kept: IdVec<NonterminalId, bool> = vec![keeps_all; grammar.nonterminals.len()].into();
    let ranked = grammar.rules.iter().filter(|rule| rule.preference.rank.is_some()).map(|rule| rule.lhs);
    ranked.chain(grammar.starts.iter().copied()).for_each(|nonterminal| kept[nonterminal] |= splits);
    kept
}
