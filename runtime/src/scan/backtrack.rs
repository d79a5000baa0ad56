//! The textbook loop, for what the tuned one leaves: it tracks the last accepting state, can wait for more input,
//! and remembers long scans so that backing up stays linear.

use alloc::boxed::Box;

use super::contextual::ContextMemo;
use super::fast::Match;
use super::memo::{Best, Memo, STRIDE};
use super::tables::{NO_MATCH, ScanTables};
use super::unclosed::Overrun;

/// A scan that met the edge of the window. Offsets count from the start of the input.
#[derive(Clone, Copy, Debug)]
struct Paused {
    condition: usize,
    at: usize,
    state: usize,
    best: Option<Best>,
}

#[derive(Debug, Default)]
pub struct Backtracker {
    memo: Memo,
    paused: Option<Paused>,
    /// Up to here the input has been scanned and given back, so the tuned loop would scan it again and again.
    horizon: usize,
    pub overrun: Overrun,
    pub(super) in_context: Option<Box<ContextMemo>>,
}

impl Backtracker {
    /// The tuned loop knows no `\A`, so with such a rule the first match is found here.
    #[inline]
    pub fn new(tables: &ScanTables<'_>) -> Self {
        Self { horizon: usize::from(!tables.opening.is_empty()), ..Self::default() }
    }

    /// Whether the next match, at the input's offset `at`, must be found here.
    pub fn is_needed(&self, at: usize) -> bool {
        at < self.horizon || self.paused.is_some()
    }

    /// Notes that the lexer goes back from `from` to `to`.
    pub fn gave_back(&mut self, from: usize, to: usize) {
        if from > to + STRIDE {
            self.horizon = self.horizon.max(from);
        }
    }

    /// The longest match at `start` in `bytes`, which begin at the input's offset `base`. `None` if that depends on
    /// bytes still to come; the next call then goes on where this one stopped, unless the condition has changed.
    pub fn scan(
        &mut self,
        tables: &ScanTables<'_>,
        condition: usize,
        (bytes, base): (&[u8], usize),
        start: usize,
        more_follows: bool,
    ) -> Option<Match> {
        let (mut at, mut state, mut best) =
            match self.paused.take().filter(|paused| paused.condition == condition) {
                Some(paused) => (paused.at - base, paused.state, paused.best),
                None => {
                    self.memo.begin(base + start);
                    (start, 0, None)
                }
            };
        loop {
            let code = match bytes.get(at) {
                Some(&byte) if at == start => {
                    let opening = tables.opening.get(condition).filter(|_| base + at == 0);
                    usize::from(opening.unwrap_or(tables.first_row(condition, bytes, at))[usize::from(byte)])
                }
                Some(&byte) => tables.step(state, byte),
                None if more_follows => {
                    self.paused = Some(Paused { condition, at: base + at, state, best });
                    return None;
                }
                None => break,
            };
            let Some(code) = code.checked_sub(tables.outcomes) else { break };
            at += 1;
            if code < tables.outcomes {
                best = (code != NO_MATCH).then_some(Best { outcome: code as u16, end: base + at });
                break;
            }
            state = code - tables.outcomes;
            if usize::from(tables.accepts[state]) != NO_MATCH {
                best = Some(Best { outcome: tables.accepts[state], end: base + at });
            }
            if self.memo.joins_earlier_scan(base + at, state as u16, &mut best) {
                break;
            }
        }
        let (outcome, end) = best.map_or((NO_MATCH, start), |best| (best.outcome.into(), best.end - base));
        self.gave_back(base + at, base + end);
        if at > end {
            self.overrun.note(condition, base + start..base + at, best.is_some());
        }
        if base + start < self.horizon {
            self.memo.record(best);
        }
        Some(Match { outcome: tables.keywords.resolve(outcome, bytes, start, end), start, end })
    }
}
