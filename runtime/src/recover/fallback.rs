//! What is done when no repair is found: give up tokens, and symbols on the stack, until the two meet again.

use alloc::vec::Vec;

use super::driver::{Host, Parser};
use crate::engine::tables::END;
use crate::error::Edit;
use crate::span::Span;

/// Bounds the work for each token. Only the end of input may empty the stack.
const MOST_POPS: usize = 16;

impl<H: Host> Parser<'_, H> {
    /// Gives what was left out, and whether parsing can go on. `again` says that the next token was hoped to fit
    /// and did not, so it must go.
    pub(super) fn give_up_text(&mut self, mut again: bool) -> (Vec<Edit>, bool) {
        if let Some(tables) = &self.tables.ll {
            return self.fill_gap(tables, again);
        }
        if !self.join() {
            return (Vec::new(), false);
        }
        let mut skipped = Span::empty(self.peek().token.span.start);
        let pops = loop {
            let kind = self.peek().token.kind;
            let most = if kind == END { self.stack.len() } else { self.stack.len().min(MOST_POPS) };
            let most = if core::mem::take(&mut again) { 0 } else { most };
            let pops = (0..most).find(|&pops| self.may_fit(pops, kind));
            if pops.is_some() || kind == END {
                break pops;
            }
            let token = self.next();
            self.skip(Some(token.kind), token.span);
            (skipped, self.end) = (skipped.to(token.span), token.span.end);
        };
        for _ in 0..pops.unwrap_or(0) {
            self.stack.pop();
            skipped = self.host.pop().to(skipped);
            self.open.popped(skipped);
        }
        self.stuck_at = Some(self.taken);
        (alloc::vec![Edit::Skip { span: skipped }], pops.is_some())
    }
}
