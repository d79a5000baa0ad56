//! Minimization against the table-filling algorithm (Hopcroft and Ullman, 1979, section 3.4).

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{analysis, random};
use crate::automata::{Dfa, DfaId};
use crate::spec::{Encoding, LexRuleId};
use crate::util::Id;

type Labelled = Dfa<Option<LexRuleId>>;

/// For each pair of states, whether some text tells them apart.
fn fill_table(dfa: &Labelled) -> Vec<Vec<bool>> {
    let mut apart: Vec<Vec<bool>> =
        dfa.labels.iter().map(|a| dfa.labels.iter().map(|b| a != b).collect()).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (a, b) in dfa.labels.ids().flat_map(|a| dfa.labels.ids().map(move |b| (a, b))) {
            let mut targets = dfa.row(a).iter().zip(dfa.row(b));
            if !apart[a.index()][b.index()] && targets.any(|(a, b)| apart[a.index()][b.index()]) {
                (apart[a.index()][b.index()], changed) = (true, true);
            }
        }
    }
    apart
}

/// Walks both at once, checks their labels, and gives the states of `small` that were reached.
fn walk_together(large: &Labelled, small: &Labelled) -> BTreeSet<DfaId> {
    assert_eq!(large.starts.len(), small.starts.len());
    let mut pending: Vec<_> = large.starts.iter().copied().zip(small.starts.iter().copied()).collect();
    pending.push((DfaId::DEAD, DfaId::DEAD));
    let mut seen: BTreeSet<_> = pending.iter().copied().collect();
    while let Some((a, b)) = pending.pop() {
        assert_eq!(large.labels[a], small.labels[b]);
        let next = (0..=u8::MAX).map(|byte| (large.step(a, byte), small.step(b, byte)));
        pending.extend(next.filter(|&pair| seen.insert(pair)));
    }
    seen.into_iter().map(|(_, state)| state).collect()
}

#[test]
fn the_minimal_dfa_keeps_its_labels_and_has_no_state_to_spare() {
    let mut shrunk = 0;
    for seed in 0..60 {
        let encoding = if seed % 2 == 0 { Encoding::Utf8 } else { Encoding::Bytes };
        let text = random::specification(&random::rules(&mut Rng::with_seed(seed), encoding), encoding);
        let automaton = analysis(&text).lexer.unwrap().automaton;
        let (large, small) = (automaton.dfa.relabel(|_, rules| rules.first().copied()), automaton.minimal());
        assert_eq!(walk_together(&large, &small).len(), small.labels.len(), "{text}");
        for (state, row) in fill_table(&small).iter().enumerate() {
            assert_eq!(row.iter().filter(|&&apart| !apart).count(), 1, "state {state} has a twin\n{text}");
        }
        shrunk += usize::from(small.labels.len() < large.labels.len());
    }
    assert!(shrunk >= 10, "only {shrunk} had anything to minimize");
}
