//! Packs the second DFA of `%contextual`, whose states list every rule that matches.

use gaur::__private::v1::{Candidate, Contextual, Lists, ScanTables};

use super::automaton::Automaton;
use super::link::Lexer;
use super::outcomes::{Outcome, Outcomes};
use super::pack::lay_out;
use super::packed::PackedLexer;
use super::rivals::{Rivals, hiders};
use crate::automata::{Dfa, DfaId, minimize};
use crate::diagnostic::Diagnostic;
use crate::spec::LexRuleId;
use crate::util::graph::components;
use crate::util::{Id, IdVec, IndexSet, PackedLists};

/// See [`Contextual`] for the fields.
#[derive(Debug)]
pub struct PackedContextual {
    pub doubts: Vec<u8>,
    pub dfa: PackedLexer,
    pub reach: Vec<u16>,
    pub sets: PackedLists,
    pub candidates: Vec<Candidate>,
    pub yields: PackedLists,
    pub is_pure: bool,
}

impl PackedContextual {
    pub fn view<'t>(&'t self, dfa: &'t ScanTables<'t>) -> Contextual<'t> {
        let Self { doubts, reach, sets, candidates, yields, is_pure, .. } = self;
        let [sets, yields] = [sets, yields].map(|it| Lists::new(&it.bounds, &it.items));
        Contextual { doubts, dfa, reach, sets, candidates, yields, is_pure: *is_pure, ..Contextual::EMPTY }
    }
}

/// `None` if the whole lexer's match is always the right one.
pub fn pack(
    lexer: &Lexer,
    automaton: &Automaton,
    rivals: &Rivals,
    outcomes: &Outcomes,
) -> Result<Option<Box<PackedContextual>>, Box<Diagnostic>> {
    let mut doubts = vec![0; outcomes.count()];
    for (rule, &hides) in hiders(&automaton.dfa, rivals).entries() {
        let (hides, word) =
            (u8::from(hides) * Contextual::HIDES, u8::from(rivals[rule].is_word) * Contextual::WORD);
        doubts[outcomes.of_rule[rule].0] |=
            hides | word | (u8::from(rivals[rule].only_fails) * Contextual::FAILS);
    }
    if doubts.iter().all(|&doubts| doubts & !Contextual::FAILS == 0) {
        return Ok(None);
    }
    let mut kinds = IndexSet::default();
    let kind_of: IdVec<LexRuleId, usize> =
        rivals.entries().map(|(rule, rival)| kinds.insert_full((outcomes.of_rule[rule], rival)).0).collect();
    let mut sets: IndexSet<Vec<usize>> = IndexSet::from_iter([Vec::new()]);
    let dfa = minimize(&automaton.dfa.relabel(|_, rules| {
        let can_win = |(index, &rule): (usize, &LexRuleId)| {
            rules[..index]
                .iter()
                .all(|&earlier| !rivals[earlier].always_beats(&rivals[rule]))
                .then_some(kind_of[rule])
        };
        Outcome(sets.insert_full(rules.iter().enumerate().filter_map(can_win).collect()).0)
    }));
    let (matched, reach) = (sets.len(), reach(&dfa, &mut sets));
    let (dfa, states) = lay_out(lexer, automaton, &dfa, matched)?;
    if sets.len().max(kinds.len()) > usize::from(u16::MAX) {
        let error = Diagnostic::error(lexer.spec.span, "this lexer is too large for `%contextual`");
        return Err(Box::new(error.note("its tables hold 65,535 rules, and as many sets of them")));
    }
    Ok(Some(Box::new(PackedContextual {
        doubts,
        dfa: PackedLexer { rows: Vec::new(), runs: Vec::new(), ..dfa },
        reach: states.iter().map(|&state| reach[state] as u16).collect(),
        sets: sets.iter().map(|set| set.iter().map(|&kind| kind as u16)).collect(),
        candidates: kinds
            .iter()
            .map(|(outcome, it)| Candidate::new(outcome.0 as u16, it.is_free, it.is_word))
            .collect(),
        yields: kinds
            .iter()
            .map(|(_, rival)| rival.tokens.iter().map(|token| token.index() as u16))
            .collect(),
        is_pure: lexer.spec.params.is_empty(),
    })))
}

/// For each state, the index in `sets` of all that matches in the states after it.
fn reach(dfa: &Dfa<Outcome>, sets: &mut IndexSet<Vec<usize>>) -> IdVec<DfaId, usize> {
    let edges: IdVec<DfaId, Vec<DfaId>> =
        dfa.labels.ids().map(|state| dfa.edges(state).into_iter().map(|edge| edge.1).collect()).collect();
    let mut reach: IdVec<DfaId, usize> = vec![0; edges.len()].into();
    for component in components(&edges) {
        let targets = component.iter().flat_map(|&state| &edges[state]);
        let mut all: Vec<usize> = targets
            .flat_map(|&next| sets[dfa.labels[next].0].iter().chain(&sets[reach[next]]))
            .copied()
            .collect();
        all.sort_unstable();
        all.dedup();
        let index = sets.insert_full(all).0;
        component.iter().for_each(|&state| reach[state] = index);
    }
    reach
}
