//! The tuned loop: runs the DFA until it stops, and looks back at nothing.

use super::tables::{NO_MATCH, ScanTables};

/// A match, by its offsets in the window.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub outcome: usize,
    pub start: usize,
    pub end: usize,
}

impl Match {
    #[inline(always)]
    pub fn none(at: usize) -> Self {
        Self { outcome: NO_MATCH, start: at, end: at }
    }
}

/// The match after any blanks at `at`. Gives no match if the DFA stops in a state that does not accept, or meets the
/// end of `bytes`.
#[inline(always)]
pub fn scan(tables: &ScanTables<'_>, condition: usize, bytes: &[u8], mut at: usize) -> Match {
    let (first, outcomes) = (tables.first_row(condition, bytes, at), tables.outcomes);
    let blank = outcomes + tables.skip;
    let Some(&byte) = bytes.get(at) else { return Match::none(at) };
    let mut code = usize::from(first[usize::from(byte)]);
    // A blank may end a line, and so change the row.
    if code == blank && !tables.anchored {
        at += 1;
        let Some(&byte) = bytes.get(at) else { return Match::none(at) };
        code = usize::from(first[usize::from(byte)]);
        if code == blank {
            // The second blank is mostly the start of an indentation.
            let four = u32::from(byte) * 0x0101_0101;
            while bytes[at..].first_chunk().is_some_and(|block| u32::from_ne_bytes(*block) == four) {
                at += 4;
            }
            loop {
                let Some(&byte) = bytes.get(at) else { return Match::none(at) };
                code = usize::from(first[usize::from(byte)]);
                if code != blank {
                    break;
                }
                at += 1;
            }
        }
    }
    if (outcomes + 1..blank).contains(&code) {
        return Match { outcome: code - outcomes, start: at, end: at + 1 };
    }
    let (outcome, end) = finish(tables, bytes, at, code);
    Match { outcome, start: at, end }
}

/// The outcome and end of a match whose first byte gave `code`.
#[inline(always)]
fn finish(tables: &ScanTables<'_>, bytes: &[u8], start: usize, mut code: usize) -> (usize, usize) {
    let outcomes = tables.outcomes;
    // `rest` starts with the byte that gave `code`.
    let Some(mut rest) = bytes.get(start..) else { return (NO_MATCH, start) };
    while code >= 2 * outcomes {
        let Some(next) = leave(tables, code, rest) else { return (NO_MATCH, start) };
        (code, rest) = next;
    }
    let (at, resolve) =
        (bytes.len() - rest.len(), |outcome, end| tables.keywords.resolve(outcome, bytes, start, end));
    if code < outcomes { (resolve(code, at), at) } else { (resolve(code - outcomes, at + 1), at + 1) }
}

/// Follows the loop of the state `code`, and gives a later code with the input from its byte on.
#[inline(always)]
fn leave<'b>(tables: &ScanTables<'_>, code: usize, mut rest: &'b [u8]) -> Option<(usize, &'b [u8])> {
    let state = code - 2 * tables.outcomes;
    #[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
    if state < tables.runs.len() {
        // Each of the busiest runs gets code of its own, with its ranges as constants.
        macro_rules! run {
            ($state:expr) => {{
                let rest = super::simd::skip(&tables.runs[$state], rest.get(1..)?);
                Some((usize::from(tables.rows[$state][usize::from(*rest.first()?)]), rest))
            }};
        }
        return if state == 0 {
            run!(0)
        } else if state == 1 {
            run!(1)
        } else if state == 2 {
            run!(2)
        } else {
            run!(state)
        };
    }
    if let Some(row) = tables.rows.get(state) {
        while let Some(block) = rest.first_chunk::<17>() {
            for offset in 1..17 {
                let next = usize::from(row[usize::from(block[offset])]);
                if next != code {
                    return Some((next, &rest[offset..]));
                }
            }
            rest = &rest[16..];
        }
    }
    seldom();
    let rest = rest.get(1..)?;
    Some((tables.step(state, *rest.first()?), rest))
}

/// Tells the compiler to lay the path out of the way.
#[cold]
#[inline(always)]
fn seldom() {}
