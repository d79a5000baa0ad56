//! Takes a scanner of a whole input back to an earlier token.

use alloc::vec::Vec;

use super::conditions::{Condition, Fault};
use super::scanner::Scanner;
use crate::lines::LineCursor;

/// A scanner's state, but for its memos, which hold wherever it goes.
#[derive(Debug)]
pub struct Mark {
    at: usize,
    current: Condition,
    stack: Vec<Condition>,
    fault: Option<Fault>,
    lines: LineCursor,
    kept: Option<usize>,
    ended_in: Option<(usize, usize)>,
    stalls: (usize, usize),
    stopped: bool,
}

impl<V> Scanner<V> {
    /// `None` while tokens wait that an action has emitted, since their values cannot be copied.
    pub(crate) fn mark(&self) -> Option<Mark> {
        let Self { at, conditions, detour, .. } = self;
        detour.queue.is_empty().then(|| Mark {
            at: *at,
            current: conditions.current,
            stack: conditions.stack.clone(),
            fault: conditions.fault,
            lines: detour.lines,
            kept: detour.kept,
            ended_in: detour.ended_in,
            stalls: detour.stalls,
            stopped: detour.stopped,
        })
    }

    pub(crate) fn rewind(&mut self, mark: Mark) {
        let Self { at, conditions, detour, .. } = self;
        Mark {
            at: *at,
            current: conditions.current,
            stack: conditions.stack,
            fault: conditions.fault,
            lines: detour.lines,
            kept: detour.kept,
            ended_in: detour.ended_in,
            stalls: detour.stalls,
            stopped: detour.stopped,
        } = mark;
        detour.queue.clear();
        conditions.detour = true;
    }
}
