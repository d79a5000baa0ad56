//! Thompson's construction, over the bytes of UTF-8.
//!
//! Each piece is built in front of the state that follows it. What an NFA cannot say (difference, intersection and
//! laziness) is made deterministic on its own, and then copied in.

use std::rc::Rc;

use regex_syntax::hir::Class;

use super::subset::determinize_pruned;
use super::utf8::CharacterTrie;
use super::{ByteSet, Dfa, DfaId, PatternId, determinize, minimize};
use crate::limits::{Limit, Limits};
use crate::spec::{Pattern, PatternKind};
use crate::util::{FastMap, Id, IdVec, define_id};

define_id!(NfaId);
define_id!(SetId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    /// Matches the text from its last byte to its first.
    Backward,
}

#[derive(Clone, Debug)]
pub enum NfaState {
    Bytes(Vec<(SetId, NfaId)>),
    /// Moves without reading.
    Split(Vec<NfaId>),
    Accept(PatternId),
}

#[derive(Debug)]
pub struct Nfa<'l> {
    pub states: IdVec<NfaId, NfaState>,
    pub sets: IdVec<SetId, ByteSet>,
    /// The first state of each pattern, whose states lie together.
    pub(super) firsts: IdVec<PatternId, NfaId>,
    pub(super) limits: &'l Limits,
    direction: Direction,
    set_ids: FastMap<ByteSet, SetId>,
    /// Counts pieces as well as states, since an empty piece costs time and no state.
    work: usize,
}

impl<'l> Nfa<'l> {
    pub fn new(direction: Direction, limits: &'l Limits) -> Self {
        let (states, sets, firsts, set_ids) = Default::default();
        Self { states, sets, firsts, limits, direction, set_ids, work: 0 }
    }

    /// Adds the next pattern, and gives its start.
    pub fn add(&mut self, pattern: &Pattern) -> Result<NfaId, Limit> {
        let accept = self.open_pattern();
        self.build(pattern, accept)
    }

    fn open_pattern(&mut self) -> NfaId {
        let pattern = self.firsts.push(NfaId::new(self.states.len()));
        self.states.push(NfaState::Accept(pattern))
    }

    fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.work += work;
        if self.work > self.limits.get(Limit::NfaStates) { Err(Limit::NfaStates) } else { Ok(()) }
    }

    fn bytes(&mut self, edges: impl IntoIterator<Item = (ByteSet, NfaId)>) -> NfaState {
        let mut intern = |set| *self.set_ids.entry(set).or_insert_with(|| self.sets.push(set));
        NfaState::Bytes(edges.into_iter().map(|(set, target)| (intern(set), target)).collect())
    }

    fn push_bytes(&mut self, edges: impl IntoIterator<Item = (ByteSet, NfaId)>) -> NfaId {
        let state = self.bytes(edges);
        self.states.push(state)
    }

    /// `items` from the one that is matched last.
    fn last_first<'p, T>(&self, items: &'p [T]) -> Vec<&'p T> {
        match self.direction {
            Direction::Forward => items.iter().rev().collect(),
            Direction::Backward => items.iter().collect(),
        }
    }

    fn build(&mut self, pattern: &Pattern, next: NfaId) -> Result<NfaId, Limit> {
        self.spend(1)?;
        match &**pattern {
            PatternKind::Literal(bytes) => {
                self.spend(bytes.len())?;
                let bytes = self.last_first(bytes).into_iter();
                Ok(bytes.fold(next, |next, &byte| self.push_bytes([(ByteSet::range(byte, byte), next)])))
            }
            PatternKind::Class(class) => self.class(class, next),
            PatternKind::Sequence(items) => {
                let lazy = items.iter().position(is_lazy).filter(|&index| index + 1 < items.len());
                if let Some(index) = lazy {
                    return self.lazy_sequence(items, index, next);
                }
                self.last_first(items).into_iter().try_fold(next, |next, item| self.build(item, next))
            }
            PatternKind::Choice(items) => {
                let starts = items.iter().map(|item| self.build(item, next)).collect::<Result<_, _>>()?;
                Ok(self.states.push(NfaState::Split(starts)))
            }
            // With nothing after it to wait for, the longest match wins as everywhere.
            PatternKind::Repeat { item, min, max, .. } => self.repeat(item, *min, *max, next),
            PatternKind::Difference(left, right) => self.product([left, right], &[PatternId::new(0)], next),
            PatternKind::Intersection(left, right) => {
                self.product([left, right], &[PatternId::new(0), PatternId::new(1)], next)
            }
        }
    }

    fn class(&mut self, class: &Class, next: NfaId) -> Result<NfaId, Limit> {
        let trie = CharacterTrie::new(class);
        self.spend(trie.nodes.len() - 1)?;
        if trie.nodes.len() == 1 {
            return Ok(self.push_bytes(trie.nodes[0].iter().map(|&(set, _)| (set, next))));
        }
        Ok(self.embed(&trie.nodes, trie.nodes.len() - 1, next))
    }

    fn repeat(&mut self, item: &Pattern, min: u32, max: Option<u32>, next: NfaId) -> Result<NfaId, Limit> {
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.build(item, start)?;
                start = self.states.push(NfaState::Split(vec![body, next]));
            }
        } else {
            let again = self.states.push(NfaState::Split(Vec::new()));
            let body = self.build(item, again)?;
            self.states[again] = NfaState::Split(vec![body, next]);
            (start, copies) = if min == 0 { (again, 0) } else { (body, min - 1) };
        }
        (0..copies).try_fold(start, |next, _| self.build(item, next))
    }

    /// An automaton of its own, that draws on the same budget.
    fn inner(&self) -> Self {
        Self { work: self.work, ..Self::new(Direction::Forward, self.limits) }
    }

    /// The text that exactly the patterns `wanted` of `operands` match.
    fn product(
        &mut self,
        operands: [&Pattern; 2],
        wanted: &[PatternId],
        next: NfaId,
    ) -> Result<NfaId, Limit> {
        let mut inner = self.inner();
        let starts = vec![inner.add(operands[0])?, inner.add(operands[1])?];
        let dfa = determinize(&inner, &[starts]).map_err(|_| Limit::DfaStates)?;
        self.work = inner.work;
        self.embed_dfa(&dfa.relabel(|_, matched| matched == wanted), next)
    }

    /// Builds a sequence whose item at `index` is lazy: once the items after it have matched, it repeats no more.
    fn lazy_sequence(&mut self, items: &[Pattern], index: usize, next: NfaId) -> Result<NfaId, Limit> {
        // From the right, so that many lazy items in a row need no recursion.
        let (mut inner, mut end) = (self.inner(), items.len());
        let mut rest = inner.open_pattern();
        let mut done: Option<Dfa<bool>> = None;
        for lazy in (index..items.len() - 1).rev().filter(|&lazy| is_lazy(&items[lazy])) {
            for item in items[lazy + 1..end].iter().rev() {
                rest = inner.build(item, rest)?;
            }
            let first = NfaId::new(inner.states.len());
            let start = inner.build(&items[lazy], rest)?;
            let dfa = determinize_pruned(&inner, &[vec![start]], first).map_err(|_| Limit::DfaStates)?;
            let dfa = dfa.relabel(|_, matched| !matched.is_empty());
            (inner, end) = (inner.inner(), lazy);
            rest = inner.open_pattern();
            if lazy > index {
                rest = inner.embed_dfa(&dfa, rest)?;
            }
            done = Some(dfa);
        }
        self.work = inner.work;
        let head = Rc::new(PatternKind::Sequence(items[..index].to_vec()));
        let dfa = done.expect("the item at `index` is lazy");
        if self.direction == Direction::Forward {
            let tail = self.embed_dfa(&dfa, next)?;
            self.build(&head, tail)
        } else {
            let head = self.build(&head, next)?;
            self.embed_dfa(&dfa, head)
        }
    }

    fn embed_dfa(&mut self, dfa: &Dfa<bool>, next: NfaId) -> Result<NfaId, Limit> {
        self.spend(dfa.labels.len())?;
        let dfa = minimize(dfa);
        let node = |state: DfaId| -> Node {
            let edges = dfa.edges(state).into_iter().map(|(set, target)| (set, Some(target.index())));
            edges.chain(dfa.labels[state].then_some((ByteSet::default(), None))).collect()
        };
        let nodes: Vec<Node> = dfa.labels.ids().map(node).collect();
        Ok(self.embed(&nodes, dfa.starts[0].index(), next))
    }

    /// Copies in a graph that reads forwards from the node `root`.
    fn embed(&mut self, nodes: &[Node], root: usize, next: NfaId) -> NfaId {
        let (base, exit, direction) = (self.states.len(), nodes.len(), self.direction);
        let mut edges: Vec<Vec<(ByteSet, NfaId)>> = vec![Vec::new(); exit + 1];
        for (from, node) in nodes.iter().enumerate() {
            for &(set, to) in node {
                let to = to.unwrap_or(exit);
                let (from, to) = if direction == Direction::Forward { (from, to) } else { (to, from) };
                edges[from].push((set, NfaId::new(base + to)));
            }
        }
        let (start, end) = if direction == Direction::Forward { (root, exit) } else { (exit, root) };
        edges[end].push((ByteSet::default(), next));
        edges.iter().for_each(|_| _ = self.states.push(NfaState::Split(Vec::new())));
        for (index, edges) in edges.into_iter().enumerate() {
            let (free, reading): (Vec<_>, Vec<_>) =
                edges.into_iter().partition(|e| e.0 == ByteSet::default());
            let mut free: Vec<NfaId> = free.into_iter().map(|(_, target)| target).collect();
            self.states[NfaId::new(base + index)] = if free.is_empty() {
                self.bytes(reading)
            } else {
                free.extend((!reading.is_empty()).then(|| self.push_bytes(reading)));
                NfaState::Split(free)
            };
        }
        NfaId::new(base + start)
    }
}

/// The edges from a node of a graph. The empty set reads nothing, and the target `None` leaves the graph.
pub(super) type Node = Vec<(ByteSet, Option<usize>)>;

/// Whether `pattern` is a lazy repetition, or a sequence that ends in one and so leaves it open.
fn is_lazy(pattern: &Pattern) -> bool {
    match &**pattern {
        PatternKind::Repeat { lazy, .. } => *lazy,
        PatternKind::Sequence(items) => items.last().is_some_and(is_lazy),
        _ => false,
    }
}
