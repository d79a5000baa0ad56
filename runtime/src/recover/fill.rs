//! The fallback of the predictive engine. Its stack holds what is still to come, so in place of giving symbols up
//! it inserts their shortest text, until a token of the input fits.

use alloc::vec::Vec;

use super::driver::{Host, Parser};
use crate::engine::stack::{Fed, Silent};
use crate::engine::tables::END;
use crate::error::Edit;
use crate::ll::next_needed;
use crate::ll::tables::LlTables;
use crate::parse::syntax_error::token_name;
use crate::span::Span;

/// These bound the work for each token. Only the end of input may empty the stack.
const MOST_INSERTIONS: usize = 16;
const MOST_ENTRIES: usize = 128;

impl<H: Host> Parser<'_, H> {
    /// See [`give_up_text`](Self::give_up_text).
    pub(super) fn fill_gap(&mut self, tables: &LlTables<'_>, mut again: bool) -> (Vec<Edit>, bool) {
        let mut skipped = Span::empty(self.peek().token.span.start);
        let kind = loop {
            let kind = self.peek().token.kind;
            if kind == END || (!core::mem::take(&mut again) && self.can_reach(tables, kind)) {
                break kind;
            }
            let token = self.next();
            self.skip(Some(token.kind), token.span);
            (skipped, self.end) = (skipped.to(token.span), token.span.end);
        };
        let mut edits = alloc::vec![Edit::Skip { span: skipped }];
        self.stuck_at = Some(self.taken);
        for _ in 0..if again { 0 } else { MOST_INSERTIONS * (self.stack.len() + 1) } {
            if self.may_fit(0, kind) {
                return (edits, true);
            }
            let needed = next_needed(tables, &self.stack);
            if needed == END || self.tables.try_token(&self.stack, needed, &mut self.scratch) != Fed::Taken {
                break;
            }
            self.insert(needed);
            edits.push(Edit::Insert { token: token_name(self.tables, needed), at: self.end });
        }
        (edits, kind != END)
    }

    /// Whether `kind` fits after a few insertions, judged by the top of the stack.
    fn can_reach(&mut self, tables: &LlTables<'_>, kind: u16) -> bool {
        let top = &self.stack[self.stack.len().saturating_sub(MOST_ENTRIES).max(1)..];
        let mut stack: Vec<u16> = [END].iter().chain(top).copied().collect();
        for _ in 0..MOST_INSERTIONS {
            if self.tables.try_token(&stack, kind, &mut self.scratch) == Fed::Taken {
                return true;
            }
            let needed = next_needed(tables, &stack);
            if self.tables.feed(&mut stack, Some(needed), &mut Silent) != Ok(Fed::Taken) {
                break;
            }
        }
        false
    }
}
