//! Soft keywords, as the Lemon manual describes `%fallback`.

use super::automaton::{Edge, StateId};
use super::lists::Lists;
use super::table::Table;
use crate::grammar::{Grammar, TokenId};
use crate::util::{BitMatrix, Id};

/// Each soft keyword with its target, in the order of the keywords.
pub fn pairs(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    grammar.tokens.entries().filter_map(|(id, token)| Some((id, token.fallback?))).collect()
}

/// Gives each keyword its target's action where it has none. An error that `%nonassoc` asks for is an action.
pub fn apply(grammar: &Grammar, table: &mut Table) {
    let pairs = pairs(grammar);
    if pairs.is_empty() {
        return;
    }
    let (mut shifts, mut forbidden) = (Lists::default(), Lists::default());
    let (automaton, mut taken) = (&table.automaton, BitMatrix::new(1, grammar.tokens.len()));
    for state in 0..automaton.state_count() {
        let (reductions, mut errors) =
            (automaton.reductions.range(state), table.forbidden.get(state).to_vec());
        taken.row_mut(0).fill(0);
        automaton.shifts.get(state).iter().for_each(|edge| taken.insert(0, edge.symbol.index()));
        reductions.clone().for_each(|reduction| taken.add(0, table.lookaheads.row(reduction)));
        errors.iter().for_each(|token| taken.insert(0, token.index()));
        for &(keyword, target) in &pairs {
            if taken.contains(0, keyword.index()) || !taken.contains(0, target.index()) {
                continue;
            }
            let conflict =
                table.conflicts.binary_search_by_key(&(state, target), |it| (it.state.index(), it.token));
            table.fallback_conflicts.extend(conflict.map(|index| (keyword, index)));
            if let Some(edge) = automaton.shifts.find(StateId::new(state), target) {
                shifts.push(Edge { symbol: keyword, target: automaton.shifts.all()[edge].target });
            } else if let Some(at) =
                reductions.clone().find(|&at| table.lookaheads.contains(at, target.index()))
            {
                table.lookaheads.insert(at, keyword.index());
            } else {
                errors.push(keyword);
            }
        }
        errors.sort_unstable();
        shifts.close(&[]);
        forbidden.close(&errors);
    }
    (table.fallback_shifts, table.forbidden) = (shifts, forbidden);
}
