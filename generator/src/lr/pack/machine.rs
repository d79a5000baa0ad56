//! The automaton as the engine runs it: with default reductions, and without the states that only reduce.

use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::{Action, Conflict, StateId, Table};
use crate::util::{Id, IdVec};

/// The runtime's `Move`, with typed numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Shift(StateId),
    ShiftReduce(RuleId),
    Reduce(RuleId),
    /// An index into the state's `splits`.
    Split(usize),
    Accept,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    /// Sorted by token, and never equal to `default`.
    pub actions: Vec<(TokenId, Step)>,
    pub default: Step,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, Step)>,
    /// Under `%glr-parser`, the choices of each conflict.
    pub splits: Vec<Vec<Step>>,
    /// Whether the default's action needs the look-ahead token, even if the choice of it does not.
    pub waits: bool,
}

impl State {
    pub fn action(&self, token: TokenId) -> Step {
        self.actions
            .binary_search_by_key(&token, |entry| entry.0)
            .map_or(self.default, |at| self.actions[at].1)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<Step> {
        Some(self.gotos[self.gotos.binary_search_by_key(&nonterminal, |entry| entry.0).ok()?].1)
    }

    /// Visits every action and goto but the default, which is never a shift.
    pub fn each_step(&mut self, mut visit: impl FnMut(&mut Step)) {
        for (_, step) in &mut self.actions {
            visit(step);
        }
        for (_, step) in &mut self.gotos {
            visit(step);
        }
        self.splits.iter_mut().flatten().for_each(visit);
    }

    /// The rule that this state reduces with no look at what follows.
    pub fn only_reduction(&self) -> Option<RuleId> {
        match self.default {
            Step::Reduce(rule) if self.actions.is_empty() && !self.waits => Some(rule),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Machine {
    pub states: IdVec<StateId, State>,
    pub starts: Vec<StateId>,
}

impl Machine {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let waiting = grammar.waiting_rules();
        let mut states: IdVec<StateId, State> =
            (0..table.state_count()).map(|state| plain_state(table, StateId::new(state), &waiting)).collect();
        let borrowed =
            table.fallback_conflicts.iter().map(|&(keyword, index)| (keyword, &table.conflicts[index]));
        for (token, conflict) in
            table.conflicts.iter().map(|it| (it.token, it)).chain(borrowed).filter(|_| grammar.is_glr)
        {
            add_split(grammar, table, token, conflict, &mut states[conflict.state]);
        }
        if grammar.is_glr && !table.conflicts.is_empty() {
            split_loops(grammar, table, &mut states);
        }
        let entrance = |(id, state): (StateId, &State)| match state.only_reduction() {
            _ if table.accepts(id) => Step::Accept,
            Some(rule) if !grammar.rules[rule].rhs.is_empty() => Step::ShiftReduce(rule),
            _ => Step::Shift(id),
        };
        let entrances: IdVec<StateId, Step> = states.entries().map(entrance).collect();
        for state in states.iter_mut() {
            state.each_step(|step| {
                if let Step::Shift(target) = *step {
                    *step = entrances[target];
                }
            });
        }
        Self { states, starts: (0..table.starts).map(StateId::new).collect() }.trim()
    }

    /// The first of the states that read no token, which [`Self::trim`] puts last.
    pub fn first_eager(&self) -> usize {
        self.states.partition_point(|state| state.only_reduction().is_none())
    }

    /// Drops the states that no edge enters.
    pub fn trim(mut self) -> Self {
        let mut seen: IdVec<StateId, bool> = vec![false; self.states.len()].into();
        let mut pending = self.starts.clone();
        pending.iter().for_each(|&start| seen[start] = true);
        while let Some(state) = pending.pop() {
            self.states[state].each_step(|step| match *step {
                Step::Shift(target) if !seen[target] => {
                    seen[target] = true;
                    pending.push(target);
                }
                _ => {}
            });
        }
        let mut kept: Vec<(StateId, State)> =
            seen.ids().zip(self.states.into_vec()).filter(|&(id, _)| seen[id]).collect();
        kept.sort_by_key(|(_, state)| state.only_reduction().is_some());
        let mut renamed: IdVec<StateId, StateId> = seen.ids().collect();
        for (new, &(old, _)) in kept.iter().enumerate() {
            renamed[old] = StateId::new(new);
        }
        let rename = |(_, mut state): (StateId, State)| {
            state.each_step(|step| {
                if let Step::Shift(target) = step {
                    *target = renamed[*target];
                }
            });
            state
        };
        let starts = self.starts.iter().map(|&start| renamed[start]).collect();
        Self { states: kept.into_iter().map(rename).collect(), starts }
    }
}

/// A state with its default reduction. `waiting` are the grammar's rules that wait for the next token.
pub fn plain_state(table: &Table, id: StateId, waiting: &[RuleId]) -> State {
    let (automaton, state, default) = (&table.automaton, id.index(), table.default_reduction(id));
    let shifts = automaton.shifts.get(state);
    let mut actions: Vec<_> = shifts.iter().map(|edge| (edge.symbol, Step::Shift(edge.target))).collect();
    actions
        .extend(table.fallback_shifts.get(state).iter().map(|edge| (edge.symbol, Step::Shift(edge.target))));
    for reduction in automaton.reductions.range(state) {
        let rule = automaton.reductions.all()[reduction];
        if Some(rule) != default {
            let tokens = table.lookaheads.ones(reduction);
            actions.extend(tokens.map(|token| (TokenId::new(token), Step::Reduce(rule))));
        }
    }
    if default.is_some() {
        actions.extend(table.forbidden.get(state).iter().map(|&token| (token, Step::Error)));
    }
    if actions.len() > shifts.len() {
        actions.sort_by_key(|entry| entry.0);
    }
    let gotos = automaton.gotos.get(state).iter().map(|edge| (edge.symbol, Step::Shift(edge.target)));
    let waits = default.is_some_and(|rule| waiting.binary_search(&rule).is_ok());
    State {
        actions,
        default: default.map_or(Step::Error, Step::Reduce),
        gotos: gotos.collect(),
        splits: Vec::new(),
        waits,
    }
}

/// Makes `state` follow every choice of `conflict` on `token`. Recovery shifts `error` on one stack, so that has none.
fn add_split(grammar: &Grammar, table: &Table, token: TokenId, conflict: &Conflict, state: &mut State) {
    let id = conflict.state;
    if token == TokenId::ERROR || table.action(id, token) == Action::Error {
        return;
    }
    let shift = table.automaton.successor(id, Symbol::Token(conflict.token)).map(Step::Shift);
    let choices = shift.into_iter().chain(conflict.reductions.iter().copied().map(Step::Reduce)).collect();
    set_split(grammar, table, (id, state), token, choices);
}

fn set_split(
    grammar: &Grammar,
    table: &Table,
    (id, state): (StateId, &mut State),
    token: TokenId,
    choices: Vec<Step>,
) {
    // With hidden left recursion, default reductions would go on for ever on a bad token.
    if state.default != Step::Error {
        let is_listed = |&token: &TokenId| table.action(id, token) != Action::Error;
        state.actions =
            grammar.tokens.ids().filter(is_listed).map(|token| (token, state.action(token))).collect();
        (state.default, state.waits) = (Step::Error, false);
    }
    if let Ok(at) = state.actions.binary_search_by_key(&token, |entry| entry.0) {
        state.actions[at].1 = Step::Split(state.splits.len());
        state.splits.push(choices);
    }
}

/// Hidden left recursion may stack empty rules for ever on a token that meets no conflict. A split with one choice
/// hands that to the graph, which sees the cycle.
fn split_loops(grammar: &Grammar, table: &Table, states: &mut IdVec<StateId, State>) {
    let mut stack = Vec::new();
    for id in (0..states.len()).map(StateId::new) {
        for token in grammar.tokens.ids().filter(|&token| token != TokenId::ERROR) {
            stack.clear();
            stack.push(id);
            while let Step::Reduce(rule) = states[stack[stack.len() - 1]].action(token) {
                let rule = &grammar.rules[rule];
                stack.truncate(stack.len().saturating_sub(rule.rhs.len()));
                let goto = |&below: &StateId| table.automaton.successor(below, Symbol::Nonterminal(rule.lhs));
                let Some(next) = stack.last().and_then(goto).filter(|_| stack.len() <= states.len()) else {
                    break;
                };
                if next == id {
                    let only = vec![states[id].action(token)];
                    set_split(grammar, table, (id, &mut states[id]), token, only);
                    break;
                }
                stack.push(next);
            }
        }
    }
}
