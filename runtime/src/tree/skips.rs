//! Gives each named skip a record among those of the parser.

use alloc::vec::Vec;

use super::{LEAF, Record, SKIP};
use crate::scan::skips::NamedSkip;

/// `records` lacks its root. `first_kind` is the kind of the first name.
pub(super) fn merge(records: &[Record], skips: &[NamedSkip], first_kind: u32) -> Vec<Record> {
    // Room for trivia at the end, and the root.
    let mut merged: Vec<Record> = Vec::with_capacity(records.len() + skips.len() + 2);
    let mut moved: Vec<u32> = Vec::with_capacity(records.len());
    let mut skips = skips.iter().peekable();
    let mut add_skips = |merged: &mut Vec<Record>, up_to: usize| {
        while let Some(NamedSkip { name, span }) = skips.next_if(|skip| skip.span.end <= up_to) {
            // Recovery may have given its text to a leaf.
            if merged.last().is_none_or(|last| last.end as usize <= span.start) {
                let (kind, first) = (LEAF | SKIP | (first_kind + u32::from(*name)), merged.len() as u32);
                merged.push(Record { kind, start: span.start as u32, end: span.end as u32, first });
            }
        }
    };
    for &record in records {
        // The first record after a skip has no children, so the skip stays outside all that starts with it.
        add_skips(&mut merged, record.start as usize);
        moved.push(merged.len() as u32);
        merged.push(Record { first: moved[record.first as usize], ..record });
    }
    add_skips(&mut merged, usize::MAX);
    merged
}
