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
    let first = tables.first_row(condition, bytes, at);
    let outcomes = tables.outcomes;
    let mut code = loop {
        let Some(&byte) = bytes.get(at) else { return Match::none(at) };
        let code = usize::from(first[usize::from(byte)]);
        // A blank may end a line, and so change the row.
        if code != outcomes + tables.skip || tables.anchored {
            break code;
        }
        at += 1;
    };
    let start = at;
    let outcome = loop {
        if code < 2 * outcomes {
            if code < outcomes {
                break code;
            }
            at += 1;
            break code - outcomes;
        }
        let state = code - 2 * outcomes;
        at += 1;
        if let Some(run) = tables.runs.get(state) {
            at = run.skip(bytes, at);
            if state < tables.closed_runs && at < bytes.len() {
                break usize::from(tables.accepts[state]);
            }
        }
        let Some(&byte) = bytes.get(at) else { return Match::none(start) };
        code = tables.step(state, byte);
    };
    Match { outcome: tables.keywords.resolve(outcome, bytes, start, at), start, end: at }
}
