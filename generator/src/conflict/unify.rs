//! Looks for one sentence with two trees, after Isradisaikul and Myers, "Finding Counterexamples from Parsing
//! Conflicts" (PLDI 2015).
//!
//! Two trees grow outwards from the conflict. To the left they must cross the same stack; to the right, what
//! each still has to derive is expanded until the two agree. They *unify* when both are one nonterminal.
//! Unlike the paper's, a configuration holds every state that the stack could start in, so contexts that do
//! not matter cost nothing, and the search is an A* on the length of the sentence.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::context::{self, Core};
use super::derivation::{Derivation, Node};
use super::graph::{Budget, Exhausted, Frontier, Graph};
use super::shortest::{Cost, Leading};
use crate::grammar::{NonterminalId, RuleId, Symbol};
use crate::lr::{Item, StateId};
use crate::util::{FastMap, FastSet, Id, IdVec, define_id};

define_id!(SetId);

/// A token costs as much as this many moves. Moves must cost something, or empty rules would never end.
const TOKEN: Cost = 4;
/// The most symbols that a tree may have yet to derive.
const MOST_PENDING: usize = 48;
/// After a first proof, the steps spent on finding a better one.
const POLISH: usize = 3_000;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The states in which the part of the stack crossed so far can start.
    states: SetId,
    /// Each tree's outermost nonterminal, and how many symbols of its rule are still to be crossed.
    heads: [(NonterminalId, usize); 2],
    /// What each tree has yet to derive.
    pending: [Rc<[Symbol]>; 2],
    /// The conflict's token has yet to come.
    waits: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Start([Item; 2]),
    /// Both cross a symbol of the stack.
    Back,
    /// One becomes part of a larger rule.
    Raise(usize, Item),
    Expand(usize, RuleId),
    /// One derives nothing from its next symbol.
    Erase(usize, Symbol),
    /// Both derive the same from their next symbol.
    Match(Symbol),
}

/// The items that can hold a nonterminal, each with the states that have it.
type Parents = Rc<[(Item, SetId)]>;

struct Entry {
    configuration: Configuration,
    spent: Cost,
    by: Move,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    leading: &'a Leading,
    budget: &'a mut Budget,
    frontier: Frontier<Entry>,
    seen: FastSet<Configuration>,
    /// Sets of states, each with the nearest to the start first.
    sets: IdVec<SetId, Rc<[StateId]>>,
    set_ids: FastMap<Rc<[StateId]>, SetId>,
    backs: FastMap<SetId, SetId>,
    parents: FastMap<(SetId, NonterminalId), Parents>,
    /// The best proof, ranked by whether precedence rules it out and then by its length.
    best: Option<((bool, usize), [Derivation; 2])>,
}

/// Two trees of one sentence that part at `state`, each by one item of a pair.
pub fn search(
    graph: &Graph,
    leading: &Leading,
    state: StateId,
    pairs: &[[Item; 2]],
    budget: &mut Budget,
) -> Option<[Derivation; 2]> {
    let (seen, sets, set_ids, backs, parents) = Default::default();
    let frontier = Frontier::new();
    let mut search =
        Search { graph, leading, budget, frontier, seen, sets, set_ids, backs, parents, best: None };
    // A proof stands even if the steps run out afterwards.
    let _ = search.run(state, pairs);
    search.best.map(|best| best.1)
}

impl Search<'_> {
    fn run(&mut self, state: StateId, pairs: &[[Item; 2]]) -> Result<(), Exhausted> {
        let (graph, states) = (self.graph, self.intern(vec![state]));
        for &pair in pairs {
            let heads = pair.map(|item| (graph.lhs(item), item.dot));
            let pending = pair.map(|item| graph.rhs(item)[item.dot..].into());
            self.push(Configuration { states, heads, pending, waits: true }, 0, Move::Start(pair), None)?;
        }
        let mut stop = 0;
        while let Some((estimate, at)) = self.frontier.pop() {
            let beaten =
                matches!(self.best, Some(((false, length), _)) if estimate > 2 * TOKEN * length as Cost);
            if beaten || self.budget.0 < stop {
                break;
            }
            let current = self.frontier.get(at).configuration.clone();
            let [(left, left_dot), (right, right_dot)] = current.heads;
            match [0, 1].map(|side| current.pending[side].is_empty()) {
                [false, false] => self.derive(&current, at)?,
                [true, true]
                    if left == right && left_dot + right_dot == 0 && self.finish(&current, at)? =>
                {
                    stop = stop.max(self.budget.0.saturating_sub(POLISH));
                }
                _ if left_dot > 0 && right_dot > 0 => self.back(&current, at)?,
                done => {
                    for side in [0, 1] {
                        if current.heads[side].1 == 0 && (done[side] || current.heads[1 - side].1 > 0) {
                            self.raise(&current, side, at)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn intern(&mut self, mut states: Vec<StateId>) -> SetId {
        states.sort_unstable_by_key(|&state| (self.graph.distance[state], state));
        states.dedup();
        *self.set_ids.entry(states.into()).or_insert_with_key(|states| self.sets.push(states.clone()))
    }

    fn push(
        &mut self,
        next: Configuration,
        cost: Cost,
        by: Move,
        from: Option<usize>,
    ) -> Result<(), Exhausted> {
        self.budget.spend(1)?;
        let ([left, right], shortest) = (&next.pending, &self.graph.shortest);
        if left.len().max(right.len()) <= MOST_PENDING
            && self.may_agree(&next)
            && self.seen.insert(next.clone())
        {
            let spent = from.map_or(0, |from| self.frontier.get(from).spent) + cost;
            let ahead = shortest.length(left).max(shortest.length(right));
            let estimate = spent + TOKEN * (ahead + self.graph.distance[self.sets[next.states][0]]);
            self.frontier.push(estimate, Entry { configuration: next, spent, by }, from);
        }
        Ok(())
    }

    /// Whether the two trees can go on with the same token.
    fn may_agree(&self, next: &Configuration) -> bool {
        let token = self.leading.token.index();
        let [left, right] = &next.pending;
        let common = |word: usize| self.first_word(left, word) & self.first_word(right, word);
        if next.waits {
            return common(token / 64) >> (token % 64) & 1 != 0;
        }
        (0..self.graph.grammar.tokens.len().div_ceil(64)).any(|word| common(word) != 0)
    }

    /// A word of the set of tokens that can come first. Anything can, if the symbols can be empty.
    fn first_word(&self, mut symbols: &[Symbol], word: usize) -> u64 {
        let mut bits = 0;
        while let [symbol, rest @ ..] = symbols {
            bits |= match *symbol {
                Symbol::Token(token) => u64::from(token.index() / 64 == word) << (token.index() % 64),
                Symbol::Nonterminal(name) => self.graph.shortest.first.row(name.index())[word],
            };
            if self.graph.shortest.cost(*symbol) > 0 {
                return bits;
            }
            symbols = rest;
        }
        u64::MAX
    }

    fn back(&mut self, current: &Configuration, at: usize) -> Result<(), Exhausted> {
        let (graph, set) = (self.graph, self.sets[current.states].clone());
        if !self.backs.contains_key(&current.states) {
            let before: Vec<StateId> =
                set.iter().flat_map(|state| graph.predecessors.get(state.index())).copied().collect();
            self.budget.spend(before.len() / 8)?;
            let before = self.intern(before);
            self.backs.insert(current.states, before);
        }
        let kernel = graph.table.automaton.kernels.get(set[0].index())[0];
        let cost = TOKEN * graph.shortest.cost(graph.rhs(kernel)[kernel.dot - 1]);
        let (states, heads) = (self.backs[&current.states], current.heads.map(|(lhs, dot)| (lhs, dot - 1)));
        self.push(Configuration { states, heads, ..current.clone() }, cost, Move::Back, Some(at))
    }

    fn raise(&mut self, current: &Configuration, side: usize, at: usize) -> Result<(), Exhausted> {
        let (graph, key) = (self.graph, (current.states, current.heads[side].0));
        if !self.parents.contains_key(&key) {
            let mut holders: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
            for &state in self.sets[key.0].iter() {
                graph.parents(state, key.1).for_each(|item| holders.entry(item).or_default().push(state));
            }
            self.budget.spend(holders.values().map(Vec::len).sum::<usize>() / 8)?;
            let parents = holders.into_iter().map(|(item, states)| (item, self.intern(states))).collect();
            self.parents.insert(key, parents);
        }
        for &(item, states) in self.parents[&key].clone().iter() {
            let mut next = Configuration { states, ..current.clone() };
            next.heads[side] = (graph.lhs(item), item.dot);
            next.pending[side] = [&current.pending[side], graph.rest(item)].concat().into();
            // A rule that is not needed yet, and only wraps the tree in itself, seldom leads anywhere.
            let is_idle = item.dot == 0 && graph.lhs(item) == key.1 && !current.pending[side].is_empty();
            self.push(next, if is_idle { TOKEN } else { 1 }, Move::Raise(side, item), Some(at))?;
        }
        Ok(())
    }

    fn derive(&mut self, current: &Configuration, at: usize) -> Result<(), Exhausted> {
        let (grammar, shortest) = (self.graph.grammar, &self.graph.shortest);
        let fronts = [current.pending[0][0], current.pending[1][0]];
        let same = fronts[0] == fronts[1];
        if same {
            let lead = || shortest.lead(&fronts[..1], self.leading).map(|found| found.0);
            if let Some(length) = if current.waits { lead() } else { Some(shortest.cost(fronts[0])) } {
                let pending = [0, 1].map(|side| current.pending[side][1..].into());
                let next = Configuration { pending, waits: false, ..*current };
                self.push(next, TOKEN * length, Move::Match(fronts[0]), Some(at))?;
            }
        }
        let cost = if same { 2 * TOKEN } else { 1 };
        for side in [0, 1] {
            let Symbol::Nonterminal(front) = fronts[side] else { continue };
            let replaced = |symbols: &[Symbol]| {
                let mut next = current.clone();
                next.pending[side] = [symbols, &current.pending[side][1..]].concat().into();
                next
            };
            if shortest.cost(fronts[side]) == 0 {
                self.push(replaced(&[]), 0, Move::Erase(side, fronts[side]), Some(at))?;
            }
            for &rule in &grammar.nonterminals[front].rules {
                self.push(replaced(&grammar.rules[rule].rhs), cost, Move::Expand(side, rule), Some(at))?;
            }
        }
        Ok(())
    }

    /// Puts two unified trees into a sentence. Tells whether there is one.
    fn finish(&mut self, current: &Configuration, at: usize) -> Result<bool, Exhausted> {
        let (graph, cores, mut found) = (self.graph, self.cores(at), false);
        let head = Item { dot: 0, ..cores[0].spine[cores[0].spine.len() - 1] };
        let (leading, heads) = (current.waits.then_some(self.leading), [current.waits.then_some(head), None]);
        for &state in self.sets[current.states].clone().iter() {
            let Some(stack) = context::prefix(graph, self.leading, state, heads, self.budget)? else {
                continue;
            };
            let Some(outer) = context::surround(graph, leading, &stack, graph.lhs(head)) else { continue };
            let trees = [0, 1].map(|side| context::assemble(graph, leading, &cores[side], &outer));
            // An empty tree too large to write out leaves a nonterminal in only one of the sentences.
            if trees[0].leaves() != trees[1].leaves() {
                break;
            }
            let rank = (!trees.iter().all(|tree| graph.permits(tree)), trees[0].leaves().len());
            let steps = trees[0].nodes.len();
            if self.best.as_ref().is_none_or(|best| rank < best.0) {
                self.best = Some((rank, trees));
            }
            self.budget.spend(steps)?;
            if std::mem::replace(&mut found, true) {
                break;
            }
        }
        Ok(found)
    }

    /// Replays the moves that led to an entry.
    fn cores(&self, at: usize) -> [Core; 2] {
        let moves: Vec<Move> = self.frontier.trail(at).map(|entry| entry.by).collect();
        let (mut cores, shortest, mut waits) = (<[Core; 2]>::default(), &self.graph.shortest, true);
        for &by in moves.iter().rev() {
            match by {
                Move::Start(pair) => {
                    cores.iter_mut().zip(pair).for_each(|(core, item)| core.spine.push(item))
                }
                Move::Back => {}
                Move::Raise(side, item) => cores[side].spine.push(item),
                Move::Expand(side, rule) => cores[side].after.push(Node::Rule(rule)),
                Move::Erase(side, symbol) => shortest.fill(&[symbol], &mut cores[side].after),
                Move::Match(symbol) if std::mem::take(&mut waits) => {
                    for core in &mut cores {
                        shortest.fill_leading(&[symbol], self.leading, &mut core.after);
                    }
                }
                Move::Match(symbol) => {
                    cores.iter_mut().for_each(|core| shortest.fill(&[symbol], &mut core.after))
                }
            }
        }
        cores
    }
}
