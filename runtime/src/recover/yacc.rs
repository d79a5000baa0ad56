//! yacc's `error` token, by Bison's rules.
//!
//! The parser makes its default reductions, pops until a state shifts `error`, shifts it, and then drops tokens
//! until one fits. No error is reported until three tokens have been shifted.

use super::driver::{Host, Parser};
use super::source::Lexeme;
use crate::error::Edit;
use crate::parse::stack::{Fed, Sink};
use crate::parse::tables::{END, ERROR};
use crate::span::Span;

const QUIET_TOKENS: u8 = 3;

impl<H: Host> Parser<'_, H> {
    /// Takes `token`, or recovers from it. It is refused only if no `error` rule applies.
    #[inline(never)]
    pub(super) fn feed_as_yacc(&mut self, token: Lexeme<H::Held>) -> Fed {
        let (kind, span) = (token.kind, token.span);
        // The expected tokens are those from before the default reductions.
        let mut error = None;
        if !self.fits(kind) {
            self.ahead.put_back(Lexeme { kind, span, held: None });
            error = (self.stuck_at != Some(self.taken)).then(|| self.syntax_error());
            self.ahead.take(self.host);
        }
        let mut sink = Clearing { host: &mut *self.host, token: Some(token) };
        let fed = self.tables.feed(&mut self.stack, Some(kind), &mut sink);
        match (fed, sink.token) {
            (Ok(Fed::Refused), Some(token)) => {
                self.ahead.put_back(token);
                self.errors.extend(error.filter(|_| self.host.recovery().quiet == 0));
                self.shift_error_token()
            }
            (Ok(fed), _) => {
                (self.end, self.taken) = (span.end, self.taken + 1);
                fed
            }
            (Err(Cleared), token) => {
                // The reduction that cleared the token is complete, so the stack is whole.
                token.filter(|_| kind != END).into_iter().for_each(|token| self.drop_token(&token));
                self.feed(None, span, None)
            }
        }
    }

    fn shift_error_token(&mut self) -> Fed {
        let mut span = self.ahead.peek(0, self.host).span;
        // A second error at one token must cost that token, even if an action said that all is well.
        if self.host.recovery().quiet == QUIET_TOKENS || self.stuck_at == Some(self.taken) {
            let token = self.next();
            if token.kind == END {
                return Fed::Refused;
            }
            self.taken -= 1;
            self.drop_token(&token);
        }
        self.stuck_at = Some(self.taken);
        while !self.tables.shifts_at_once(&self.stack, ERROR) {
            if self.stack.len() == 1 {
                return Fed::Refused;
            }
            self.stack.pop();
            let popped = self.host.pop();
            self.note_skipped(popped);
            span = popped.to(span);
        }
        self.host.recovery().quiet = QUIET_TOKENS;
        let fed = self.feed(Some(ERROR), span, None);
        if core::mem::take(&mut self.host.recovery().clear) && self.ahead.peek(0, self.host).kind != END {
            let token = self.next();
            self.drop_token(&token);
        }
        fed
    }

    fn drop_token(&mut self, token: &Lexeme<H::Held>) {
        self.host.skip(Some(token.kind), token.span);
        self.note_skipped(token.span);
        self.taken += 1;
    }

    /// Adds `span` to the text that the last error gave up.
    fn note_skipped(&mut self, span: Span) {
        let Some(error) = self.errors.last_mut().filter(|_| !span.is_empty()) else { return };
        match &mut error.details().repair[..] {
            [Edit::Skip { span: all }] => {
                *all = Span { start: all.start.min(span.start), end: all.end.max(span.end) }
            }
            _ => error.details().repair.push(Edit::Skip { span }),
        }
    }
}

/// An action dropped the token that was being fed.
struct Cleared;

struct Clearing<'a, H: Host> {
    host: &'a mut H,
    token: Option<Lexeme<H::Held>>,
}

impl<H: Host> Sink for Clearing<'_, H> {
    type Error = Cleared;

    fn shift(&mut self, _: u16) -> Result<(), Cleared> {
        let recovery = self.host.recovery();
        recovery.quiet = recovery.quiet.saturating_sub(1);
        self.token.take().into_iter().for_each(|token| self.host.shift(token));
        Ok(())
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Cleared> {
        self.host.reduce(rule);
        Ok(())
    }

    fn between_moves(&mut self) -> Result<(), Cleared> {
        if core::mem::take(&mut self.host.recovery().clear) && self.token.is_some() {
            Err(Cleared)
        } else {
            Ok(())
        }
    }
}
