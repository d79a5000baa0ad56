//! Automata in which several states, the isocores, share the items of one LR(0) state, their core.

use super::automaton::{Automaton, Edge, StateId};
use crate::util::Id;

/// The targets of a state's shifts, and then those of its gotos.
pub fn successors(automaton: &Automaton, state: usize) -> Vec<StateId> {
    let (shifts, gotos) = (automaton.shifts.get(state), automaton.gotos.get(state));
    let mut targets = Vec::with_capacity(shifts.len() + gotos.len());
    for edge in shifts {
        targets.push(edge.target);
    }
    for edge in gotos {
        targets.push(edge.target);
    }
    targets
}

/// Adds a copy of `core` whose edges lead to `targets`, which are in the order of [`successors`].
pub fn add_isocore(automaton: &mut Automaton, cores: &Automaton, core: usize, targets: &[StateId]) {
    automaton.kernels.close(cores.kernels.get(core));
    automaton.reductions.close(cores.reductions.get(core));
    let mut at = 0;
    for edge in cores.shifts.get(core) {
        automaton.shifts.push(Edge { symbol: edge.symbol, target: targets[at] });
        at += 1;
    }
    for edge in cores.gotos.get(core) {
        automaton.gotos.push(Edge { symbol: edge.symbol, target: targets[at] });
        at += 1;
    }
    automaton.shifts.close(&[]);
    automaton.gotos.close(&[]);
}

/// The automaton of those `states`, each a core and its targets, that the first `starts` of them reach.
pub fn assemble(cores: &Automaton, starts: usize, mut states: Vec<(usize, Vec<StateId>)>) -> Automaton {
    let (mut seen, mut pending) = (vec![false; states.len()], Vec::from_iter(0..starts));
    seen[..starts].fill(true);
    while let Some(state) = pending.pop() {
        for target in &states[state].1 {
            if !std::mem::replace(&mut seen[target.index()], true) {
                pending.push(target.index());
            }
        }
    }
    let kept: Vec<usize> = (0..seen.len()).filter(|&state| seen[state]).collect();
    let mut renamed = vec![StateId::new(0); states.len()];
    for (new, &old) in kept.iter().enumerate() {
        renamed[old] = StateId::new(new);
    }
    let mut automaton = Automaton::default();
    for state in kept {
        let (core, targets) = &mut states[state];
        for target in targets.iter_mut() {
            *target = renamed[target.index()];
        }
        add_isocore(&mut automaton, cores, *core, targets);
    }
    automaton
}
