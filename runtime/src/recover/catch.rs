//! The `error` token under `%recovery search`, which is how LALRPOP treats its `!`.
//!
//! The parser drops tokens until some state on its stack can shift `error` and then take the next token. So each
//! error shifts `error` once, and the next error is reported however soon it comes.

use alloc::vec::Vec;

use super::driver::{Host, Parser};
use super::source::Lexeme;
use crate::engine::stack::{Fed, Sink};
use crate::engine::tables::{END, ERROR};
use crate::error::Edit;
use crate::parse::syntax_error::token_name;
use crate::span::Span;

impl<H: Host> Parser<'_, H> {
    /// Gets past `token`, which does not fit. It is refused if no `error` rule helps before the input ends.
    #[cold]
    pub(super) fn search_error_rules(&mut self, token: Lexeme<H::Held>) -> Fed {
        let is_stuck = self.stuck_at.replace(self.taken) == Some(self.taken);
        if is_stuck || self.host.ends_at_next_error() {
            return Fed::Refused;
        }
        let error = self.syntax_error(token.kind, token.span);
        self.catch(error.clone());
        self.errors.push(error);
        self.ahead.put_back(token);
        if !self.join() {
            return Fed::Refused;
        }
        // Rules that are complete where `error` may follow them are kept.
        if self.may_fit(0, ERROR) {
            _ = self.tables.feed(&mut self.stack, Some(ERROR), &mut UntilShift(&mut *self.host));
        }
        let mut dropped = Vec::new();
        let Some(pops) = self.drop_until_one_fits(&mut dropped) else { return Fed::Refused };
        let mut given_up = dropped.iter().map(|token| token.span).reduce(Span::to);
        for _ in 0..pops {
            self.stack.pop();
            let popped = self.host.pop();
            self.open.popped(popped);
            if !popped.is_empty() {
                given_up = Some(Span { start: popped.start, end: given_up.unwrap_or(popped).end });
            }
        }
        let skipped = given_up.filter(|span| !span.is_empty()).map(|span| Edit::Skip { span });
        self.errors.last_mut().into_iter().for_each(|error| error.details().repair.extend(skipped.clone()));
        let Lexeme { kind: next_kind, span: next_span, .. } = self.peek().token;
        let gap = Span {
            start: self.end,
            end: if next_kind == END { self.end } else { next_span.start.max(self.end) },
        };
        let span = given_up.unwrap_or(gap);
        self.host.keep_dropped(dropped);
        (self.end, self.stuck_at) = (span.end, Some(self.taken));
        self.feed(Some(ERROR), span, None)
    }

    /// How many symbols to give up, so that `error` and the next token fit.
    fn drop_until_one_fits(&mut self, dropped: &mut Vec<Lexeme<H::Held>>) -> Option<usize> {
        let mut misfits: Vec<u16> = Vec::new();
        loop {
            let next = self.take();
            if let Some(refusal) = next.errors.into_iter().next() {
                self.stop_at_refusal(refusal);
                return None;
            }
            let Lexeme { kind, span, .. } = next.token;
            if !misfits.contains(&kind) {
                if let Some(pops) = self.find_error_rule(kind) {
                    self.ahead.put_back(next.token);
                    return Some(pops);
                }
                misfits.push(kind);
            }
            if kind == END {
                return None;
            }
            self.skip(Some(kind), span);
            self.host.recovery().note_dropped(token_name(self.tables, kind), span);
            self.taken += 1;
            dropped.push(next.token);
        }
    }
}

/// Makes the reductions that come before a shift.
struct UntilShift<'a, H>(&'a mut H);

impl<H: Host> Sink for UntilShift<'_, H> {
    type Error = ();

    fn shift(&mut self, _: u16) -> Result<(), ()> {
        Err(())
    }

    fn reduce(&mut self, rule: usize) -> Result<(), ()> {
        self.0.reduce(rule);
        Ok(())
    }
}
