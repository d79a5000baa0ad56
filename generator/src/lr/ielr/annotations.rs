//! Phase 2: traces each inadequacy back through the states whose look-aheads decide it.

use super::inadequacy::{Choice, Inadequacy};
use crate::lr::flow::{Flow, Source};
use crate::lr::isocores::successors;
use crate::lr::lists::Lists;
use crate::util::{BitMatrix, FastSet, Id};

/// The budget of annotations, and of steps to find them, for each state that the limit allows.
const ANNOTATIONS_PER_STATE: usize = 40;
const STEPS_PER_STATE: usize = 4_000;

/// Stands for the kernel item of a contribution that needs none.
const ALWAYS: usize = usize::MAX;

/// A contribution is made if this kernel item has its token as a look-ahead.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Cause {
    contribution: usize,
    item: usize,
}

/// How the kernel of one state bears on an inadequacy further on.
pub struct Annotation<'a> {
    inadequacy: &'a Inadequacy,
    causes: Vec<Cause>,
}

impl Annotation<'_> {
    /// Adds the look-aheads that matter to `filter`, which has a row for each kernel item.
    pub fn mark(&self, filter: &mut BitMatrix) {
        for cause in self.causes.iter().filter(|cause| cause.item != ALWAYS) {
            filter.insert(cause.item, self.inadequacy.contributions[cause.contribution].token.index());
        }
    }

    /// What comes of the inadequacy when the kernel has these `lookaheads`. `present` is scratch space.
    pub fn dominant(&self, lookaheads: &BitMatrix, present: &mut Vec<bool>) -> Option<Choice> {
        let contributions = self.inadequacy.contributions.as_slice();
        present.clear();
        present.resize(contributions.len(), false);
        for &Cause { contribution, item } in &self.causes {
            if item == ALWAYS || lookaheads.contains(item, contributions[contribution].token.index()) {
                present[contribution] = true;
            }
        }
        self.inadequacy.dominant(present)
    }
}

/// The annotations of each state, or `None` past the budget. `follows` are those of LALR(1), for each goto.
pub fn annotate<'a>(
    flow: &Flow<'_>,
    follows: &BitMatrix,
    inadequacies: &'a [Inadequacy],
    most_states: usize,
) -> Option<Vec<Vec<Annotation<'a>>>> {
    let (cores, predecessors) = (flow.cores, predecessors(flow));
    let mut annotations: Vec<Vec<Annotation<'a>>> = (0..cores.state_count()).map(|_| Vec::new()).collect();
    let mut room = most_states.saturating_mul(ANNOTATIONS_PER_STATE);
    let mut steps = most_states.saturating_mul(STEPS_PER_STATE);
    for inadequacy in inadequacies {
        let mut draft = Draft::new(flow, follows, inadequacy);
        for (at, contribution) in inadequacy.contributions.iter().enumerate() {
            let length = flow.grammar.rules[contribution.rule].rhs.len();
            draft.add(at, flow.source(inadequacy.state, contribution.rule, length));
        }
        let mut pending = Vec::from_iter(draft.finish().map(|causes| (inadequacy.state, causes)));
        let mut seen: FastSet<_> = pending.iter().cloned().collect();
        while let Some((state, causes)) = pending.pop() {
            let kernel = cores.kernels.get(state);
            for &before in predecessors.get(state) {
                steps = steps.checked_sub(causes.len())?;
                for &Cause { contribution, item } in &causes {
                    match item {
                        ALWAYS => draft.always[contribution] = true,
                        _ => draft.add(contribution, flow.source_before(before, kernel[item])),
                    }
                }
                if let Some(causes) = draft.finish()
                    && seen.insert((before, causes.clone()))
                {
                    room = room.checked_sub(1)?;
                    pending.push((before, causes));
                }
            }
            annotations[state].push(Annotation { inadequacy, causes });
        }
    }
    Some(annotations)
}

fn predecessors(flow: &Flow<'_>) -> Lists<usize> {
    let mut edges = Vec::new();
    for state in 0..flow.cores.state_count() {
        for target in successors(flow.cores, state) {
            edges.push((target.index(), state));
        }
    }
    Lists::group(flow.cores.state_count(), &edges)
}

/// An annotation in the making. Most are dropped, so it keeps its memory.
struct Draft<'a> {
    flow: &'a Flow<'a>,
    follows: &'a BitMatrix,
    inadequacy: &'a Inadequacy,
    always: Vec<bool>,
    potential: Vec<Cause>,
}

impl<'a> Draft<'a> {
    fn new(flow: &'a Flow<'a>, follows: &'a BitMatrix, inadequacy: &'a Inadequacy) -> Self {
        let always = vec![false; inadequacy.contributions.len()];
        Self { flow, follows, inadequacy, always, potential: Vec::new() }
    }

    fn add(&mut self, contribution: usize, source: Source) {
        let token = self.inadequacy.contributions[contribution].token.index();
        match source {
            Source::Kernel(item) => self.potential.push(Cause { contribution, item }),
            Source::Goto(goto) if self.flow.always_follows.contains(goto, token) => {
                self.always[contribution] = true;
            }
            Source::Goto(goto) if self.follows.contains(goto, token) => {
                for &item in self.flow.follow_kernel_items.get(goto) {
                    self.potential.push(Cause { contribution, item });
                }
            }
            Source::Goto(_) => {}
        }
    }

    /// Starts afresh, and gives the causes unless the dominant contribution is split-stable.
    fn finish(&mut self) -> Option<Vec<Cause>> {
        let causes = (!self.potential.is_empty() && !self.is_stable()).then(|| {
            let potential = self.potential.iter().copied().filter(|cause| !self.always[cause.contribution]);
            let always = (0..self.always.len()).filter(|&contribution| self.always[contribution]);
            let always = always.map(|contribution| Cause { contribution, item: ALWAYS });
            let mut causes: Vec<Cause> = potential.chain(always).collect();
            causes.sort_unstable();
            causes.dedup();
            causes
        });
        self.always.fill(false);
        self.potential.clear();
        causes
    }

    /// If no potential contribution changes the choice alone, no set of them does.
    fn is_stable(&mut self) -> bool {
        let least = self.inadequacy.dominant(&self.always);
        self.potential.iter().all(|cause| {
            let before = std::mem::replace(&mut self.always[cause.contribution], true);
            let same = before || self.inadequacy.dominant(&self.always) == least;
            self.always[cause.contribution] = before;
            same
        })
    }
}
