//! Takes silent unit rules out of the tables.
//!
//! With `sum: sum '+' term | term` and `term: term '*' NUM | NUM`, the state after a first `term` shifts `'*'`
//! and otherwise reduces, only to enter the state after `sum`, which shifts `'+'`. A unit reduction leaves the
//! stack as it was, so one merged state can shift both. Where the reduction leads depends on the state
//! beneath, so each edge may need a merged state of its own, and that is what the budget is for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::machine::{Machine, State, Step};
use crate::grammar::{Grammar, NonterminalId, RuleId, TokenId};
use crate::lr::StateId;
use crate::util::{FastMap, Id, IdVec};

/// Table look-ups to spend on finding merged states.
const WORK: usize = 1_000_000;

/// Grows `machine` to at most `most_states`.
pub fn bypass(
    grammar: &Grammar,
    machine: Machine,
    silent: &dyn Fn(RuleId) -> bool,
    most_states: usize,
) -> Machine {
    let is_silent = |id: RuleId| grammar.rules[id].rhs.len() == 1 && silent(id);
    let mut merger = Merger {
        grammar,
        silent: grammar.rules.entries().map(|(id, rule)| is_silent(id).then_some(rule.lhs)).collect(),
        states: machine.states,
        merged: FastMap::default(),
        candidates: Vec::new(),
        queue: BinaryHeap::new(),
        work: 0,
    };
    let mut steps = WORK;
    merger.states.ids().for_each(|state| merger.skip_fused(state, &mut steps));
    merger.states.ids().for_each(|state| merger.propose(state));
    let redirects = merger.merge(most_states);
    let mut states = merger.states;
    for (source, old, new) in redirects {
        states[source].each_step(|step| {
            if *step == Step::Shift(old) {
                *step = Step::Shift(new);
            }
        });
    }
    Machine { states, starts: machine.starts }.trim()
}

/// A state that could stand for `target` on the edges from `source`.
struct Candidate {
    source: StateId,
    target: StateId,
    state: State,
}

struct Merger<'g> {
    grammar: &'g Grammar,
    /// The left side of each silent rule.
    silent: IdVec<RuleId, Option<NonterminalId>>,
    /// No edge leads to a merged state until all are made, so merged states are never merged again.
    states: IdVec<StateId, State>,
    merged: FastMap<State, StateId>,
    candidates: Vec<Option<Candidate>>,
    /// The candidates, by the reductions that they save over all tokens.
    queue: BinaryHeap<(usize, Reverse<usize>)>,
    work: usize,
}

impl Merger<'_> {
    /// Where the parser goes after reducing `rule` above `source`, if `rule` is silent.
    fn after(&self, source: StateId, rule: RuleId) -> Option<Step> {
        self.states[source].goto(self.silent[rule]?)
    }

    /// An edge that ends in a silent reduction can lead straight to the goto's target, at no cost.
    fn skip_fused(&mut self, source: StateId, steps: &mut usize) {
        let mut state = self.states[source].clone();
        let longest_chain = state.gotos.len();
        state.each_step(|step| {
            for _ in 0..longest_chain.min(*steps) {
                let Step::ShiftReduce(rule) = *step else { break };
                let Some(next) = self.after(source, rule) else { break };
                (*step, *steps) = (next, *steps - 1);
            }
        });
        self.states[source] = state;
    }

    /// Queues a candidate for each state that `source` leads to, if it saves anything.
    fn propose(&mut self, source: StateId) {
        let mut targets = Vec::new();
        self.states[source].each_step(|step| {
            if let Step::Shift(target) = *step {
                targets.push(target);
            }
        });
        targets.sort_unstable();
        targets.dedup();
        for target in targets {
            if self.work < WORK
                && let Some((saved, state)) = self.combine(source, target)
            {
                self.queue.push((saved, Reverse(self.candidates.len())));
                self.candidates.push(Some(Candidate { source, target, state }));
            }
        }
    }

    /// Follows the silent reductions of `target` for each token. Also counts them.
    fn combine(&mut self, source: StateId, target: StateId) -> Option<(usize, State)> {
        let first = &self.states[target];
        let is_silent = |step: Step| matches!(step, Step::Reduce(rule) if self.silent[rule].is_some());
        self.work += first.actions.len();
        if !(is_silent(first.default) || first.actions.iter().any(|entry| is_silent(entry.1))) {
            return None;
        }
        let mut state = State {
            actions: Vec::new(),
            default: Step::Error,
            gotos: Vec::new(),
            splits: Vec::new(),
            waits: false,
        };
        let mut members = vec![(target, absorb(&mut state, first))];
        if !members[0].1 {
            return None;
        }
        let mut saved = 0;
        for token in self.grammar.tokens.ids() {
            let (mut step, mut owner) = (first.action(token), target);
            // A longer chain is a cycle.
            for _ in 0..self.states[source].gotos.len() {
                let Step::Reduce(rule) = step else { break };
                step = match self.after(source, rule) {
                    Some(Step::ShiftReduce(outer)) => Step::Reduce(outer),
                    Some(Step::Shift(next)) if self.admit(&mut state, &mut members, next) => {
                        owner = next;
                        self.states[next].action(token)
                    }
                    _ => break,
                };
                saved += 1;
            }
            if let Step::Split(index) = step {
                step = Step::Split(state.splits.len());
                state.splits.push(self.states[owner].splits[index].clone());
            }
            if step != Step::Error {
                state.actions.push((token, step));
            }
        }
        self.work += saved + self.grammar.tokens.len() + state.gotos.len();
        (saved > 0).then_some((saved, state))
    }

    /// Whether `next` is, or can now become, a part of `state`. `members` remembers the answers.
    fn admit(&self, state: &mut State, members: &mut Vec<(StateId, bool)>, next: StateId) -> bool {
        let known = members.iter().find(|member| member.0.index() == next.index()).map(|member| member.1);
        known.unwrap_or_else(|| {
            let admitted = absorb(state, &self.states[next]);
            members.push((next, admitted));
            admitted
        })
    }

    /// Makes the best candidates into states. Gives the edges to change: source, old target and new target.
    fn merge(&mut self, most_states: usize) -> Vec<(StateId, StateId, StateId)> {
        let mut redirects = Vec::new();
        while let Some((_, Reverse(best))) = self.queue.pop() {
            let Some(Candidate { source, target, state }) = self.candidates[best].take() else { continue };
            if let Some(&known) = self.merged.get(&state) {
                redirects.push((source, target, known));
            } else if self.states.len() < most_states {
                let fresh = self.states.push(state.clone());
                self.merged.insert(state, fresh);
                redirects.push((source, target, fresh));
                self.propose(fresh);
            }
        }
        redirects
    }
}

/// Gives `merged` the gotos of `member`, unless the two must be told apart once they lie on the stack:
/// because their gotos disagree, or because error recovery would stop at `member`.
fn absorb(merged: &mut State, member: &State) -> bool {
    let recovers = matches!(member.action(TokenId::ERROR), Step::Shift(_) | Step::ShiftReduce(_));
    let disagrees =
        |&(symbol, step): &(NonterminalId, Step)| merged.goto(symbol).is_some_and(|own| own != step);
    if recovers || member.gotos.iter().any(disagrees) {
        return false;
    }
    merged.gotos.extend_from_slice(&member.gotos);
    merged.gotos.sort_by_key(|entry| entry.0);
    merged.gotos.dedup();
    true
}
