//! A deterministic automaton whose states carry labels.

use super::{ByteClasses, ByteSet};
use crate::util::{Id, IdVec, define_id};

define_id!(DfaId);

impl DfaId {
    pub const DEAD: Self = Self(0);
}

/// The default label is that of a state that does not accept.
#[derive(Clone, Debug)]
pub struct Dfa<L> {
    pub classes: ByteClasses,
    /// A row for each state, with a target for each class.
    pub next: Vec<DfaId>,
    pub labels: IdVec<DfaId, L>,
    pub starts: Vec<DfaId>,
}

impl<L> Dfa<L> {
    #[inline(always)]
    pub fn row(&self, state: DfaId) -> &[DfaId] {
        let width = self.classes.count();
        &self.next[state.index() * width..(state.index() + 1) * width]
    }

    #[inline(always)]
    pub fn step(&self, state: DfaId, byte: u8) -> DfaId {
        self.next[state.index() * self.classes.count() + self.classes.of[byte as usize] as usize]
    }

    /// The number of states without the dead one.
    pub fn live_states(&self) -> usize {
        self.labels.len() - 1
    }

    pub fn relabel<M>(&self, mut label: impl FnMut(DfaId, &L) -> M) -> Dfa<M> {
        Dfa {
            classes: self.classes.clone(),
            next: self.next.clone(),
            labels: self.labels.entries().map(|(state, old)| label(state, old)).collect(),
            starts: self.starts.clone(),
        }
    }

    /// The live targets of `state`, each with all the bytes that lead to it.
    pub fn edges(&self, state: DfaId) -> Vec<(ByteSet, DfaId)> {
        let mut edges: Vec<(ByteSet, DfaId)> = Vec::new();
        for (&target, &set) in self.row(state).iter().zip(&self.classes.sets) {
            match edges.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 = edge.0.union(set),
                None if target != DfaId::DEAD => edges.push((set, target)),
                None => {}
            }
        }
        edges
    }

    /// The live states that some text of at least one byte reaches, nearest first.
    pub fn explore(&self) -> Paths {
        // Readable bytes go first, so that samples are readable.
        let rank = |byte: &u8| match byte {
            b'a'..=b'z' => 0,
            b'0'..=b'9' | b'A'..=b'Z' => 1,
            b'!'..=b'~' => 2,
            b' ' => 3,
            _ => 4,
        };
        let mut bytes: Vec<u8> =
            self.classes.sets.iter().filter_map(|set| set.bytes().min_by_key(rank)).collect();
        bytes.sort_by_key(rank);
        let mut paths = Paths { order: Vec::new(), steps: vec![None; self.labels.len()].into() };
        for index in 0.. {
            let from = index_past(index, &self.starts, &paths.order);
            let Some((state, is_start)) = from else { break };
            for &byte in &bytes {
                let target = self.step(state, byte);
                if target != DfaId::DEAD && paths.steps[target].is_none() {
                    paths.steps[target] = Some(((!is_start).then_some(state), byte));
                    paths.order.push(target);
                }
            }
        }
        paths
    }
}

/// Indexes the starts and then the queue, and says which it was.
fn index_past(index: usize, starts: &[DfaId], queue: &[DfaId]) -> Option<(DfaId, bool)> {
    match starts.get(index) {
        Some(&start) => Some((start, true)),
        None => queue.get(index - starts.len()).map(|&state| (state, false)),
    }
}

/// A shortest way to each state.
#[derive(Debug)]
pub struct Paths {
    pub order: Vec<DfaId>,
    steps: IdVec<DfaId, Option<(Option<DfaId>, u8)>>,
}

impl Paths {
    pub fn text(&self, state: DfaId) -> Vec<u8> {
        let steps = std::iter::successors(self.steps[state], |&(from, _)| self.steps[from?]);
        let mut text: Vec<u8> = steps.map(|(_, byte)| byte).collect();
        text.reverse();
        text
    }
}
