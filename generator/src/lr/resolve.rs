//! Conflict resolution, by the rules of the Bison manual ("How Precedence Works", "Unreachable States").

use std::cmp::Ordering;

use super::automaton::{Automaton, Edge, Item, StateId};
use super::lists::Lists;
use super::size::{Meter, Passed};
use super::table::{Conflict, Table};
use crate::grammar::{Grammar, Precedence, RuleId, TokenId};
use crate::limits::Limits;
use crate::spec::Associativity;
use crate::util::{BitMatrix, Id};

/// `lookaheads` has a row for each of the automaton's reductions.
pub fn resolve(
    grammar: &Grammar,
    automaton: &Automaton,
    mut lookaheads: BitMatrix,
    limits: &Limits,
) -> Result<Table, Passed> {
    let verdicts = apply_precedence(grammar, automaton, &mut lookaheads);
    let kept = reachable(grammar, automaton, &verdicts.shifted);
    let mut table = keep_states(grammar, automaton, &lookaheads, &verdicts, &kept);
    let mut meter = Meter::new(grammar, limits);
    for (state, &old) in kept.iter().enumerate() {
        let (shifted, forbidden) = (verdicts.shifted.row(old), verdicts.forbidden.row(old));
        let known = table.conflicts.len();
        apply_defaults(&mut table, StateId::new(state), shifted, forbidden);
        table.conflicts[known..].iter().try_for_each(|conflict| meter.add_conflict(conflict))?;
    }
    Ok(table)
}

/// Rows of tokens for each state.
struct Verdicts {
    shifted: BitMatrix,
    forbidden: BitMatrix,
    settled: Vec<(RuleId, TokenId)>,
}

#[derive(Clone, Copy)]
pub enum Winner {
    Shift,
    Reduce,
    Neither,
}

pub fn winner(rule: Precedence, token: Precedence) -> Option<Winner> {
    match (token.level.cmp(&rule.level), token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
        (Ordering::Equal, Associativity::Forbidden) => Some(Winner::Neither),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// Rules meet a shift in their order, so a shift that lost to one does not meet the next.
fn apply_precedence(grammar: &Grammar, automaton: &Automaton, lookaheads: &mut BitMatrix) -> Verdicts {
    let mut shifted = BitMatrix::new(automaton.state_count(), grammar.tokens.len());
    let (mut forbidden, mut settled) = (shifted.clone(), Vec::new());
    for state in 0..automaton.state_count() {
        for edge in automaton.shifts.get(state) {
            shifted.insert(state, edge.symbol.index());
        }
        for reduction in automaton.reductions.range(state) {
            let rule = &grammar.rules[automaton.reductions.all()[reduction]];
            let Some(rule) = rule.precedence.and_then(|token| grammar.tokens[token].precedence) else {
                continue;
            };
            for edge in automaton.shifts.get(state) {
                let token = edge.symbol.index();
                if !lookaheads.contains(reduction, token) || !shifted.contains(state, token) {
                    continue;
                }
                match grammar.tokens[edge.symbol].precedence.and_then(|token| winner(rule, token)) {
                    Some(Winner::Shift) => lookaheads.remove(reduction, token),
                    Some(Winner::Reduce) => shifted.remove(state, token),
                    Some(Winner::Neither) => {
                        lookaheads.remove(reduction, token);
                        shifted.remove(state, token);
                        forbidden.insert(state, token);
                    }
                    None => continue,
                }
                settled.push((automaton.reductions.all()[reduction], edge.symbol));
            }
        }
    }
    Verdicts { shifted, forbidden, settled }
}

/// The states that the remaining edges reach, in order.
fn reachable(grammar: &Grammar, automaton: &Automaton, shifted: &BitMatrix) -> Vec<usize> {
    let mut seen = vec![false; automaton.state_count()];
    let mut pending: Vec<usize> = (0..grammar.starts.len()).collect();
    seen[..pending.len()].fill(true);
    while let Some(state) = pending.pop() {
        let mut visit = |target: StateId| {
            if !seen[target.index()] {
                seen[target.index()] = true;
                pending.push(target.index());
            }
        };
        for edge in automaton.shifts.get(state) {
            if shifted.contains(state, edge.symbol.index()) {
                visit(edge.target);
            }
        }
        automaton.gotos.get(state).iter().for_each(|edge| visit(edge.target));
    }
    (0..seen.len()).filter(|&state| seen[state]).collect()
}

fn keep_states(
    grammar: &Grammar,
    old: &Automaton,
    old_lookaheads: &BitMatrix,
    verdicts: &Verdicts,
    kept: &[usize],
) -> Table {
    let mut renamed = vec![StateId::new(0); old.state_count()];
    for (new, &state) in kept.iter().enumerate() {
        renamed[state] = StateId::new(new);
    }
    let (mut automaton, mut forbidden) = (Automaton::default(), Lists::default());
    let mut lookaheads = BitMatrix::new(old.reductions.all().len(), grammar.tokens.len());
    for &state in kept {
        automaton.kernels.close(old.kernels.get(state));
        for &Edge { symbol, target } in old.shifts.get(state) {
            if verdicts.shifted.contains(state, symbol.index()) {
                automaton.shifts.push(Edge { symbol, target: renamed[target.index()] });
            }
        }
        automaton.shifts.close(&[]);
        for &Edge { symbol, target } in old.gotos.get(state) {
            automaton.gotos.push(Edge { symbol, target: renamed[target.index()] });
        }
        automaton.gotos.close(&[]);
        for (new, reduction) in (automaton.reductions.all().len()..).zip(old.reductions.range(state)) {
            lookaheads.add(new, old_lookaheads.row(reduction));
        }
        automaton.reductions.close(old.reductions.get(state));
        verdicts.forbidden.ones(state).for_each(|token| forbidden.push(TokenId::new(token)));
        forbidden.close(&[]);
    }
    let fallback_shifts = Lists::group(kept.len(), &[]);
    Table {
        automaton,
        fallback_shifts,
        fallback_conflicts: Vec::new(),
        lookaheads,
        forbidden,
        conflicts: Vec::new(),
        settled: verdicts.settled.clone(),
        starts: grammar.starts.len(),
    }
}

/// Records the conflicts of a state, and leaves each token one action.
fn apply_defaults(table: &mut Table, state: StateId, shifted: &[u64], forbidden: &[u64]) {
    let reductions = table.automaton.reductions.range(state.index());
    for word in 0..shifted.len() {
        let (mut taken, mut contested) = (shifted[word], 0);
        for reduction in reductions.clone() {
            let tokens = table.lookaheads.row(reduction)[word];
            contested |= taken & tokens;
            taken |= tokens;
        }
        while contested != 0 {
            let token = TokenId::new(word * 64 + contested.trailing_zeros() as usize);
            table.conflicts.push(conflict(table, state, token));
            contested &= contested - 1;
        }
        taken = shifted[word] | forbidden[word];
        for reduction in reductions.clone() {
            let tokens = &mut table.lookaheads.row_mut(reduction)[word];
            *tokens &= !taken;
            taken |= *tokens;
        }
    }
}

fn conflict(table: &Table, state: StateId, token: TokenId) -> Conflict {
    let Automaton { kernels, shifts, reductions, .. } = &table.automaton;
    let after = shifts.find(state, token).map_or(&[][..], |at| kernels.get(shifts.all()[at].target.index()));
    let rivals = reductions.range(state.index()).filter(|&at| table.lookaheads.contains(at, token.index()));
    Conflict {
        state,
        token,
        shifts: after.iter().map(|item| Item { dot: item.dot - 1, ..*item }).collect(),
        reductions: rivals.map(|at| reductions.all()[at]).collect(),
    }
}
