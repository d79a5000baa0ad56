//! Look-aheads that ignore the state: LR(0), and SLR(1) (DeRemer, "Simple LR(k) Grammars", 1971).

use super::automaton::Automaton;
use super::lalr;
use crate::grammar::Grammar;
use crate::util::{BitMatrix, Id};

/// A reduction takes every token that stands in a rule.
pub fn lr0_lookaheads(grammar: &Grammar, automaton: &Automaton) -> BitMatrix {
    let mut used = BitMatrix::new(1, grammar.tokens.len());
    for edge in automaton.shifts.all() {
        used.insert(0, edge.symbol.index());
    }
    by_nonterminal(grammar, automaton, |_| used.row(0))
}

/// A reduction takes every token that follows its nonterminal anywhere.
pub fn slr_lookaheads(grammar: &Grammar, automaton: &Automaton) -> BitMatrix {
    let of_gotos = lalr::analyze(grammar, automaton).follows;
    let mut follows = BitMatrix::new(grammar.nonterminals.len(), grammar.tokens.len());
    for (goto, edge) in automaton.gotos.all().iter().enumerate() {
        follows.add(edge.symbol.index(), of_gotos.row(goto));
    }
    by_nonterminal(grammar, automaton, |nonterminal| follows.row(nonterminal))
}

fn by_nonterminal<'a>(
    grammar: &Grammar,
    automaton: &Automaton,
    tokens: impl Fn(usize) -> &'a [u64],
) -> BitMatrix {
    let mut lookaheads = BitMatrix::new(automaton.reductions.all().len(), grammar.tokens.len());
    for (reduction, &rule) in automaton.reductions.all().iter().enumerate() {
        if rule.index() >= grammar.starts.len() {
            lookaheads.add(reduction, tokens(grammar.rules[rule].lhs.index()));
        }
    }
    lookaheads
}
