//! How look-aheads pass from a state's kernel to its successors, in the terms of Denny and Malloy's section 3.3.

use super::automaton::{Automaton, Item, StateId};
use super::digraph::propagate;
use super::lalr;
use super::lists::Lists;
use crate::grammar::{Grammar, RuleId, Symbol};
use crate::util::{BitMatrix, Id};

/// Where an item of a state gets its look-aheads.
#[derive(Clone, Copy)]
pub enum Source {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// It is predicted, and has those that follow this goto.
    Goto(usize),
}

pub struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub cores: &'a Automaton,
    /// For each goto, the tokens that follow it however its state was reached.
    pub always_follows: BitMatrix,
    /// For each goto, the kernel items of its state whose look-aheads follow it too.
    pub follow_kernel_items: Lists<usize>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, cores: &'a Automaton) -> Self {
        const PREDICTED: &str = "a state has a goto for each nonterminal after a dot";
        let (nullable, gotos) = (grammar.nullable(), cores.gotos.all());
        // The nonterminal after the dot, if nothing need follow it in the rule.
        let last = |rule: RuleId, dot: usize| {
            let [Symbol::Nonterminal(next), rest @ ..] = &grammar.rules[rule].rhs[dot..] else { return None };
            rest.iter().all(|symbol| symbol.nonterminal().is_some_and(|it| nullable[it])).then_some(*next)
        };
        let leaders = grammar.rules.entries().filter_map(|(id, rule)| Some((rule.lhs.index(), last(id, 0)?)));
        let leaders = Lists::group(grammar.nonterminals.len(), &leaders.collect::<Vec<_>>());
        let widest = (0..cores.state_count()).map(|state| cores.kernels.range(state).len()).max();
        let (mut items, mut internal) = (BitMatrix::new(gotos.len(), widest.unwrap_or(0)), Vec::new());
        for state in 0..cores.state_count() {
            let goto_on = |symbol| cores.gotos.find(StateId::new(state), symbol).expect(PREDICTED);
            for (position, item) in cores.kernels.get(state).iter().enumerate() {
                if let Some(next) = last(item.rule, item.dot) {
                    items.insert(goto_on(next), position);
                }
            }
            for goto in cores.gotos.range(state) {
                for &leader in leaders.get(gotos[goto].symbol.index()) {
                    internal.push((goto_on(leader), goto));
                }
            }
        }
        let internal = Lists::group(gotos.len(), &internal);
        let mut always_follows = lalr::read_sets(grammar, cores, &nullable);
        propagate(&internal, &mut always_follows);
        propagate(&internal, &mut items);
        let mut follow_kernel_items = Lists::default();
        for goto in 0..gotos.len() {
            items.ones(goto).for_each(|position| follow_kernel_items.push(position));
            follow_kernel_items.close(&[]);
        }
        Self { grammar, cores, always_follows, follow_kernel_items }
    }

    /// The source of the item of `core` that has seen `dot` symbols of `rule`.
    pub fn source(&self, core: usize, rule: RuleId, dot: usize) -> Source {
        const PRESENT: &str = "the item is in the state";
        if dot == 0 && rule.index() >= self.grammar.starts.len() {
            let goto = self.cores.gotos.find(StateId::new(core), self.grammar.rules[rule].lhs);
            return Source::Goto(goto.expect(PRESENT));
        }
        Source::Kernel(self.cores.kernels.get(core).binary_search(&Item { rule, dot }).expect(PRESENT))
    }

    /// The source in `core` of a kernel item of one of its successors.
    pub fn source_before(&self, core: usize, item: Item) -> Source {
        self.source(core, item.rule, item.dot - 1)
    }
}
