//! Phase 3: walks the automaton again, and merges only the isocores that agree on every annotation.

use super::annotations::Annotation;
use super::inadequacy::Choice;
use crate::lr::automaton::{Automaton, StateId};
use crate::lr::flow::{Flow, Source};
use crate::lr::isocores::{assemble, successors};
use crate::lr::size::{Meter, Passed};
use crate::util::{BitMatrix, Id};

/// Counts a copy of `core`, which while it is split has a set for each item of its kernel too.
pub fn count(meter: &mut Meter<'_>, cores: &Automaton, core: usize) -> Result<(), Passed> {
    meter.add_state(cores, core)?;
    meter.add_sets(cores.kernels.range(core).len())
}

/// `None` if no state needs splitting. `meter` has counted the cores.
pub fn split(
    flow: &Flow<'_>,
    annotations: &[Vec<Annotation<'_>>],
    mut meter: Meter<'_>,
) -> Result<Option<Automaton>, Passed> {
    let mut splitter = Splitter::new(flow, annotations);
    let mut counted = splitter.states.len();
    let mut check = |states: &[State]| {
        let fresh = &states[std::mem::replace(&mut counted, states.len())..];
        fresh.iter().try_for_each(|state| count(&mut meter, flow.cores, state.core))?;
        meter.check_states(states.len())
    };
    // States with edges left to follow, each with the next of them.
    let (mut state, mut pending) = (0, Vec::new());
    while state < splitter.states.len() {
        for edge in 0..splitter.states[state].targets.len() {
            if let Some(grown) = splitter.follow(state, edge) {
                pending.push((grown, 0));
            }
            while let Some((grown, edge)) = pending.pop() {
                let Some(target) = splitter.states[grown].targets.get(edge) else { continue };
                // From an edge to a state that is not yet reached, the outer loop has still to come by.
                if splitter.states[target.index()].reached {
                    pending.push((grown, edge + 1));
                    pending.extend(splitter.follow(grown, edge).map(|next| (next, 0)));
                }
                check(&splitter.states)?;
            }
        }
        check(&splitter.states)?;
        state += 1;
    }
    let states: Vec<_> = splitter.states.into_iter().map(|state| (state.core, state.targets)).collect();
    let is_split = states.len() > flow.cores.state_count();
    Ok(is_split.then(|| assemble(flow.cores, flow.grammar.starts.len(), states)))
}

struct State {
    core: usize,
    targets: Vec<StateId>,
    /// The isocores of a core form a ring.
    next_isocore: usize,
    reached: bool,
    /// For each kernel item, the look-aheads that pass the core's filter.
    lookaheads: BitMatrix,
    /// For each of the core's annotations, its dominant contribution so far.
    choices: Vec<Option<Choice>>,
}

struct Splitter<'a> {
    flow: &'a Flow<'a>,
    annotations: &'a [Vec<Annotation<'a>>],
    /// For each core and kernel item, the tokens that some annotation asks about.
    filters: Vec<BitMatrix>,
    states: Vec<State>,
    present: Vec<bool>,
}

impl<'a> Splitter<'a> {
    fn new(flow: &'a Flow<'a>, annotations: &'a [Vec<Annotation<'a>>]) -> Self {
        let (mut filters, mut states) = (Vec::new(), Vec::new());
        for (core, annotations) in annotations.iter().enumerate() {
            let lookaheads = BitMatrix::new(flow.cores.kernels.range(core).len(), flow.grammar.tokens.len());
            let mut filter = lookaheads.clone();
            annotations.iter().for_each(|annotation| annotation.mark(&mut filter));
            filters.push(filter);
            let (targets, choices) = (successors(flow.cores, core), vec![None; annotations.len()]);
            states.push(State { core, targets, next_isocore: core, reached: false, lookaheads, choices });
        }
        Self { flow, annotations, filters, states, present: Vec::new() }
    }

    /// The paper's `compute_state`: leads an edge to an isocore that suits it.
    /// Gives that state if it had been reached before and has gained look-aheads.
    fn follow(&mut self, from: usize, edge: usize) -> Option<usize> {
        let first = self.states[from].targets[edge].index();
        let core = self.states[first].core;
        let was_reached = std::mem::replace(&mut self.states[first].reached, true);
        if self.annotations[core].is_empty() {
            return None;
        }
        let lookaheads = self.propagate(from, core);
        if was_reached && lookaheads == self.states[first].lookaheads {
            return None;
        }
        let choices = self.annotations[core].iter().map(|it| it.dominant(&lookaheads, &mut self.present));
        let (choices, mut isocore): (Vec<_>, _) = (choices.collect(), first);
        while !compatible(&self.states[isocore].choices, &choices) {
            if self.states[isocore].next_isocore == first {
                let (fresh, targets) = (self.states.len(), self.states[isocore].targets.clone());
                self.states.push(State {
                    core,
                    targets,
                    next_isocore: first,
                    reached: true,
                    lookaheads,
                    choices,
                });
                self.states[isocore].next_isocore = fresh;
                self.states[from].targets[edge] = StateId::new(fresh);
                return None;
            }
            isocore = self.states[isocore].next_isocore;
        }
        self.states[from].targets[edge] = StateId::new(isocore);
        let (state, mut merged) = (&mut self.states[isocore], lookaheads);
        for item in 0..self.flow.cores.kernels.range(core).len() {
            merged.add(item, state.lookaheads.row(item));
        }
        for (own, new) in state.choices.iter_mut().zip(choices) {
            *own = own.or(new);
        }
        let has_grown = merged != state.lookaheads;
        state.lookaheads = merged;
        (was_reached && has_grown).then_some(isocore)
    }

    /// The look-aheads that the state `from` passes to its successor with this core.
    fn propagate(&self, from: usize, core: usize) -> BitMatrix {
        let (flow, from, kernel) = (self.flow, &self.states[from], self.flow.cores.kernels.get(core));
        let mut lookaheads = BitMatrix::new(kernel.len(), flow.grammar.tokens.len());
        for (row, &item) in kernel.iter().enumerate() {
            let filter = self.filters[core].row(row);
            if filter.iter().all(|&word| word == 0) {
                continue;
            }
            match flow.source_before(from.core, item) {
                Source::Kernel(position) => lookaheads.add(row, from.lookaheads.row(position)),
                Source::Goto(goto) => {
                    lookaheads.add(row, flow.always_follows.row(goto));
                    for &position in flow.follow_kernel_items.get(goto) {
                        lookaheads.add(row, from.lookaheads.row(position));
                    }
                }
            }
            lookaheads.row_mut(row).iter_mut().zip(filter).for_each(|(word, filter)| *word &= filter);
        }
        lookaheads
    }
}

/// A context with no action is a syntax error whatever the table says, so it agrees with any.
fn compatible(ours: &[Option<Choice>], theirs: &[Option<Choice>]) -> bool {
    ours.iter().zip(theirs).all(|(ours, theirs)| ours.is_none() || theirs.is_none() || ours == theirs)
}
