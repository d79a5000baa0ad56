//! Canonical LR(1) (Knuth, 1965), as a copy of an LR(0) state for each set of look-aheads that its kernel can have.

use super::automaton::{Automaton, StateId};
use super::flow::{Flow, Source};
use super::isocores::{add_isocore, successors};
use super::size::{Meter, Passed};
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::util::{BitMatrix, Id, IndexSet};

/// With a mask, it splits states only as far as those tokens need.
pub fn split(
    grammar: &Grammar,
    cores: &Automaton,
    mask: Option<&[u64]>,
    limits: &Limits,
) -> Result<Automaton, Passed> {
    let (mut flow, mut meter) = (Flow::new(grammar, cores), Meter::new(grammar, limits));
    for (mask, goto) in
        mask.into_iter().flat_map(|mask| (0..cores.gotos.all().len()).map(move |goto| (mask, goto)))
    {
        flow.always_follows.row_mut(goto).iter_mut().zip(mask).for_each(|(word, mask)| *word &= mask);
    }
    // A state is its core, followed by the number in `sets` of each kernel item's look-aheads.
    let mut states: IndexSet<Vec<usize>> = IndexSet::default();
    let mut sets: IndexSet<Vec<u64>> = IndexSet::default();
    let mut follow = BitMatrix::new(1, grammar.tokens.len());
    let nothing = intern(&mut sets, follow.row(0));
    for start in 0..grammar.starts.len() {
        intern(&mut states, &[start, nothing]);
    }
    let (mut automaton, mut key) = (Automaton::default(), Vec::new());
    while automaton.state_count() < states.len() {
        let state = states[automaton.state_count()].clone();
        let (core, kernel) = (state[0], &state[1..]);
        let gotos = cores.gotos.range(core);
        let follows = gotos.clone().map(|goto| {
            follow.row_mut(0).copy_from_slice(flow.always_follows.row(goto));
            for &position in flow.follow_kernel_items.get(goto) {
                follow.add(0, &sets[kernel[position]]);
            }
            intern(&mut sets, follow.row(0))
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
            *target = StateId::new(intern(&mut states, &key));
        }
        meter.add_state(cores, core)?;
        meter.check_states(states.len())?;
        add_isocore(&mut automaton, cores, core, &targets);
    }
    Ok(automaton)
}

/// The number of `list`, which is copied only if it is new.
fn intern<T: Copy + Eq + std::hash::Hash>(lists: &mut IndexSet<Vec<T>>, list: &[T]) -> usize {
    lists.get_index_of(list).unwrap_or_else(|| lists.insert_full(list.to_vec()).0)
}
