//! LALR(1) look-aheads (DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets", 1982).

use super::automaton::{Automaton, StateId};
use super::digraph::propagate;
use super::lists::Lists;
use crate::grammar::{Grammar, Symbol};
use crate::util::{BitMatrix, Id};

pub struct Sets {
    /// A row of tokens for each of the automaton's gotos.
    pub follows: BitMatrix,
    /// And one for each of its reductions.
    pub lookaheads: BitMatrix,
}

pub fn lookaheads(grammar: &Grammar, automaton: &Automaton) -> BitMatrix {
    analyze(grammar, automaton).lookaheads
}

/// The automaton may be that of LR(0), or any that splits its states.
pub fn analyze(grammar: &Grammar, automaton: &Automaton) -> Sets {
    let (nullable, gotos) = (grammar.nullable(), automaton.gotos.all());
    let mut follow = read_sets(grammar, automaton, &nullable);
    let Relations { includes, lookback } = relations(grammar, automaton, &nullable);
    propagate(&Lists::group(gotos.len(), &includes), &mut follow);
    let mut lookaheads = BitMatrix::new(automaton.reductions.all().len(), grammar.tokens.len());
    for goto in 0..gotos.len() {
        let tokens = follow.row(goto);
        for &reduction in lookback.get(goto) {
            lookaheads.add(reduction as usize, tokens);
        }
    }
    Sets { follows: follow, lookaheads }
}

/// The paper's Read set of each goto. It depends only on the goto's target, so it is found for each state.
pub fn read_sets(grammar: &Grammar, automaton: &Automaton, nullable: &[bool]) -> BitMatrix {
    let mut read = BitMatrix::new(automaton.state_count(), grammar.tokens.len());
    let mut reads = Lists::default();
    for state in 0..automaton.state_count() {
        for edge in automaton.shifts.get(state) {
            read.insert(state, edge.symbol.index());
        }
        for edge in automaton.gotos.get(state) {
            if nullable[edge.symbol.index()] {
                reads.push(edge.target.index());
            }
        }
        reads.close(&[]);
    }
    propagate(&reads, &mut read);
    let mut of_gotos = BitMatrix::new(automaton.gotos.all().len(), grammar.tokens.len());
    for (goto, edge) in automaton.gotos.all().iter().enumerate() {
        of_gotos.add(goto, read.row(edge.target.index()));
    }
    of_gotos
}

struct Relations {
    /// Pairs of gotos: what follows the second follows the first.
    includes: Vec<(usize, usize)>,
    /// For each goto, the reductions that look back to it.
    lookback: Lists<u32>,
}

/// Walks each rule from each state that predicts it.
fn relations(grammar: &Grammar, automaton: &Automaton, nullable: &[bool]) -> Relations {
    const PREDICTED: &str = "a state that predicts a rule has a path for it";
    let (gotos, reductions) = (automaton.gotos.all(), automaton.reductions.all());
    let (mut includes, mut lookback) = (Vec::new(), Lists::default());
    // Most rules are one keyword, so the first step is worth a table.
    let mut first_step = vec![StateId::new(0); grammar.tokens.len()];
    for origin in 0..automaton.state_count() {
        for edge in automaton.shifts.get(origin) {
            first_step[edge.symbol.index()] = edge.target;
        }
        for goto in automaton.gotos.range(origin) {
            for &rule in &grammar.nonterminals[gotos[goto].symbol].rules {
                let (mut state, rest) = match grammar.rules[rule].rhs.as_slice() {
                    [Symbol::Token(token), rest @ ..] => (first_step[token.index()], rest),
                    rhs => (StateId::new(origin), rhs),
                };
                let earlier = includes.len();
                for &symbol in rest {
                    let Symbol::Nonterminal(nonterminal) = symbol else {
                        includes.truncate(earlier);
                        state = automaton.successor(state, symbol).expect(PREDICTED);
                        continue;
                    };
                    if !nullable[nonterminal.index()] {
                        includes.truncate(earlier);
                    }
                    let inner = automaton.gotos.find(state, nonterminal).expect(PREDICTED);
                    includes.push((inner, goto));
                    state = gotos[inner].target;
                }
                let mut reduction = automaton.reductions.range(state.index()).start;
                while reductions[reduction].index() != rule.index() {
                    reduction += 1;
                }
                lookback.push(reduction as u32);
            }
            lookback.close(&[]);
        }
    }
    Relations { includes, lookback }
}
