//! Canonical LR(1) (Knuth, 1965), as a copy of an LR(0) state for each set of look-aheads that its kernel can have.

use super::automaton::{Automaton, StateId};
use super::flow::{Flow, Source};
use super::isocores::{add_isocore, successors};
use super::lists::Lists;
use super::size::{Meter, Passed};
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::util::{BitMatrix, FastMap, Id};

pub fn split(grammar: &Grammar, cores: &Automaton, limits: &Limits) -> Result<Automaton, Passed> {
    let (flow, mut meter) = (Flow::new(grammar, cores), Meter::new(grammar, limits));
    // A state is its core, followed by the number in `sets` of each kernel item's look-aheads.
    let (mut states, mut sets) = (Interner::<usize>::default(), Interner::<u64>::default());
    let mut follow = BitMatrix::new(1, grammar.tokens.len());
    let nothing = sets.intern(follow.row(0));
    for start in 0..grammar.starts.len() {
        states.intern(&[start, nothing]);
    }
    let (mut automaton, mut key) = (Automaton::default(), Vec::new());
    while automaton.state_count() < states.lists.count() {
        let state = states.lists.get(automaton.state_count()).to_vec();
        let (core, kernel) = (state[0], &state[1..]);
        let gotos = cores.gotos.range(core);
        let follows = gotos.clone().map(|goto| {
            follow.row_mut(0).copy_from_slice(flow.always_follows.row(goto));
            for &position in flow.follow_kernel_items.get(goto) {
                follow.add(0, sets.lists.get(kernel[position]));
            }
            sets.intern(follow.row(0))
        });
        let follows: Vec<usize> = follows.collect();
        let mut targets = successors(cores, core);
        for target in &mut targets {
            key.clear();
            key.push(target.index());
            for &item in cores.kernels.get(target.index()) {
                key.push(match flow.source_before(core, item) {
                    Source::Kernel(position) => kernel[position],
                    Source::Goto(goto) => follows[goto - gotos.start],
                });
            }
            *target = StateId::new(states.intern(&key));
        }
        meter.add_state(cores, core)?;
        meter.check_states(states.lists.count())?;
        add_isocore(&mut automaton, cores, core, &targets);
    }
    Ok(automaton)
}

/// Numbers lists in the order in which they first come.
#[derive(Default)]
struct Interner<T> {
    lists: Lists<T>,
    numbers: FastMap<Vec<T>, usize>,
}

impl<T: Copy + Eq + std::hash::Hash> Interner<T> {
    fn intern(&mut self, list: &[T]) -> usize {
        if let Some(&number) = self.numbers.get(list) {
            return number;
        }
        self.numbers.insert(list.to_vec(), self.lists.count());
        self.lists.close(list);
        self.lists.count() - 1
    }
}
