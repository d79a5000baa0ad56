//! Where each symbol on the stack starts. An ambiguity may begin before its conflict, and its error needs the place.

use alloc::vec::Vec;

use crate::scan::glue::push;
use crate::span::Span;

/// The start of an empty symbol until the next token is shifted. It then starts with that.
const UNKNOWN: usize = usize::MAX;

#[derive(Debug, Default)]
pub struct Starts {
    starts: Vec<usize>,
    /// Whether an empty symbol has come since the last token.
    has_unknown: bool,
    /// Where the last token ends.
    pub end: usize,
}

impl Starts {
    #[inline(always)]
    pub fn shift(&mut self, span: Span) {
        if self.has_unknown {
            self.has_unknown = false;
            self.starts
                .iter_mut()
                .rev()
                .take_while(|start| **start == UNKNOWN)
                .for_each(|start| *start = span.start);
        }
        push(&mut self.starts, span.start);
        self.end = span.end;
    }

    /// One symbol takes the place of the `len` on top.
    #[inline(always)]
    pub fn reduce(&mut self, len: usize) {
        if len == 0 {
            push(&mut self.starts, UNKNOWN);
            self.has_unknown = true;
        } else {
            self.starts.truncate(self.starts.len() + 1 - len);
        }
    }

    pub fn of(&self, symbol: usize) -> Option<usize> {
        Some(self.starts[symbol]).filter(|&start| start != UNKNOWN)
    }
}
