//! Lets a loop over all characters run over bytes.
//!
//! `[^"]*` leaves its state for each character beyond ASCII, to check the bytes that follow. A `str` needs no such
//! check. So a state to which all those characters return may loop on every byte from 0x80, and its run then
//! crosses text in any script.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::automata::{ByteSet, Dfa, DfaId};
use crate::util::{Id, IdVec};

pub fn widen<L>(dfa: &mut Dfa<L>) {
    let classes = |sequence: Utf8Sequence| -> Vec<Vec<u8>> {
        sequence
            .as_slice()
            .iter()
            .map(|range| {
                let set = ByteSet::range(range.start, range.end);
                let mut classes: Vec<u8> = set.bytes().map(|byte| dfa.classes.of[byte as usize]).collect();
                classes.sort_unstable();
                classes.dedup();
                classes
            })
            .collect()
    };
    let sequences: Vec<Vec<Vec<u8>>> = Utf8Sequences::new('\u{80}', char::MAX).map(classes).collect();
    let targets: IdVec<DfaId, DfaId> =
        dfa.labels.ids().map(|state| common_target(dfa, state, &sequences).unwrap_or(DfaId::DEAD)).collect();
    let (high, width) = (dfa.classes.within(&ByteSet::range(0x80, 0xFF)), dfa.classes.count());
    for (state, &target) in targets.entries() {
        if target != DfaId::DEAD && targets[target] == target {
            high.iter().for_each(|&class| dfa.next[state.index() * width + class as usize] = target);
        }
    }
}

/// The one state to which every character beyond ASCII leads from `state`.
fn common_target<L>(dfa: &Dfa<L>, state: DfaId, sequences: &[Vec<Vec<u8>>]) -> Option<DfaId> {
    let step = |state: DfaId, classes: &Vec<u8>| {
        let row = dfa.row(state);
        let target = row[classes[0] as usize];
        (target != DfaId::DEAD && classes.iter().all(|&class| row[class as usize] == target))
            .then_some(target)
    };
    let target = sequences[0].iter().try_fold(state, step)?;
    sequences.iter().all(|sequence| sequence.iter().try_fold(state, step) == Some(target)).then_some(target)
}
