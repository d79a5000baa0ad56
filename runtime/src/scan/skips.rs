//! Notes where the lexer passed text that has a name, such as a comment. Only a tree needs to know.

use alloc::vec::Vec;

use super::scanner::Scanner;
use crate::span::Span;

#[derive(Clone, Copy, Debug)]
pub struct NamedSkip {
    /// The number of its name.
    pub name: u16,
    pub span: Span,
}

#[derive(Debug, Default)]
pub(super) struct SkipLog {
    /// In the order of the text. `None` if nobody asks.
    skips: Option<Vec<NamedSkip>>,
    /// The name of the rule whose action is about to run, and may yet move the end.
    pub pending: Option<u16>,
}

impl SkipLog {
    /// A rule with the name number `name - 1` has matched. If it `is_done`, it has no Rust action.
    pub fn matched(&mut self, name: u16, span: Span, is_done: bool) {
        self.pending = name.checked_sub(1).filter(|_| self.skips.is_some());
        if is_done {
            self.finish(span, true);
        }
    }

    pub fn finish(&mut self, span: Span, is_skipped: bool) {
        if let (Some(name), Some(skips)) = (self.pending.take(), &mut self.skips) {
            // Text that is lexed again replaces what it gave before.
            while skips.pop_if(|last| last.span.end > span.start).is_some() {}
            skips.extend((is_skipped && !span.is_empty()).then_some(NamedSkip { name, span }));
        }
    }
}

impl<V> Scanner<V> {
    #[inline]
    pub fn keep_skips(&mut self) {
        self.slow.skips.skips.get_or_insert_default();
    }

    #[inline]
    pub fn take_skips(&mut self) -> Vec<NamedSkip> {
        self.slow.skips.skips.take().unwrap_or_default()
    }
}
