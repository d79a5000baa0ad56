//! yacc's `error` token, by Bison's rules.
//!
//! The parser makes its default reductions, pops until a state shifts `error`, shifts it, and then drops tokens
//! until one fits. No error is reported until three tokens have been shifted. Text that the lexer refuses is a token
//! that fits nowhere.

use alloc::vec::Vec;

use super::driver::{Host, Parser};
use super::feeder::Feeder;
use super::source::Lexeme;
use crate::engine::stack::{Fed, Sink, Stack, Turn};
use crate::engine::tables::{END, ERROR};
use crate::error::{Edit, Error, ErrorKind};
use crate::parse::syntax_error::token_name;
use crate::span::Span;

const QUIET_TOKENS: u8 = 3;

impl<H: Host> Parser<'_, H> {
    /// Takes the lexer's errors up to an unknown token. Its own is reported where a syntax error would be, unless
    /// an action raised it: that one always is, as from a lexer that calls `yyerror` and returns `YYerror`.
    #[cold]
    pub(super) fn meet_unknown_token(&mut self, mut errors: Vec<Error>) {
        self.refusal = errors.pop();
        self.skip_refused_text(errors, false);
        self.refusal.iter_mut().for_each(|error| error.details().repair.clear());
        if self.host.recovery().quiet < QUIET_TOKENS {
            self.refusal.clone().into_iter().for_each(|error| self.catch(error));
        }
        if let Some(error) = self.refusal.take_if(|error| error.kind() == ErrorKind::InvalidToken) {
            self.errors.push(error);
            self.reported_at = Some(self.taken);
        }
    }

    /// Takes `token`, or recovers from it. It is refused only if no `error` rule applies.
    #[inline(never)]
    pub(super) fn feed_as_yacc(&mut self, token: Lexeme<H::Held>) -> Fed {
        let (kind, span) = (token.kind, token.span);
        // An action that ran before the token was read had none to drop.
        self.host.recovery().clear = false;
        // The expected tokens are those from before the default reductions.
        let is_new = self.reported_at != Some(self.taken);
        let is_unknown = kind == self.tables.unknown_token();
        let is_misfit =
            is_new && !is_unknown && !self.tables.shifts_at_once(&self.stack, kind) && !self.may_fit(0, kind);
        let error = is_misfit.then(|| self.syntax_error(kind, span));
        if (is_unknown || is_misfit) && !self.join() {
            return Fed::Refused;
        }
        let (tables, host, deferred) = (self.tables, &mut *self.host, &mut self.deferred);
        let mut sink = Clearing(Feeder { tables, host, deferred, token: Some(token), span });
        let fed = if is_unknown {
            self.tables.feed_unknown(&mut self.stack, &mut sink)
        } else {
            self.tables.feed(&mut self.stack, Some(kind), &mut sink)
        };
        match (fed, sink.0.token) {
            (Ok(Fed::Refused), _) if self.host.ends_at_next_error() => Fed::Refused,
            (Ok(Fed::Refused), Some(token)) => {
                self.ahead.put_back(token);
                let quiet = self.host.recovery().quiet;
                let error = if is_unknown {
                    // It is kept while the parser is quiet, since `yyerrok` may yet have this token reported.
                    self.refusal.take_if(|_| quiet == 0)
                } else if is_new && quiet < QUIET_TOKENS {
                    let error = error.unwrap_or_else(|| self.syntax_error(kind, span));
                    self.catch(error.clone());
                    Some(error)
                } else {
                    None
                };
                if is_new && quiet == 0 {
                    self.errors.extend(error);
                    self.reported_at = Some(self.taken);
                }
                self.shift_error_token()
            }
            (Ok(fed), _) => {
                self.open.shifted(self.tables, kind, span, self.host.text().as_deref());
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
        if !self.join() {
            return Fed::Refused;
        }
        let mut span = self.peek().token.span;
        if self.stuck_at.replace(self.taken) != Some(self.taken) {
            self.error_shifts.clear();
        }
        let has_shifted_nothing = self.host.recovery().quiet == QUIET_TOKENS;
        // `yyerrok` can make yacc recover at one token for ever. Here a repeated recovery drops the token.
        let would_loop = !has_shifted_nothing && self.repeats_error_shift();
        let drops = has_shifted_nothing || would_loop;
        if drops && !self.drop_next() {
            return Fed::Refused;
        }
        if would_loop {
            (self.stuck_at, self.reported_at) = (Some(self.taken), Some(self.taken));
        }
        while !self.tables.shifts_at_once(&self.stack, ERROR) {
            if self.stack.len() == 1 {
                return Fed::Refused;
            }
            self.stack.pop();
            let popped = self.host.pop();
            self.open.popped(popped);
            self.note_skipped(popped);
            span = popped.to(span);
        }
        self.host.recovery().quiet = QUIET_TOKENS;
        let fed = self.feed(Some(ERROR), span, None);
        if self.host.recovery().clear && !drops {
            self.drop_next();
        }
        fed
    }

    /// Whether `error` will be shifted in a state that shifted it for this token before, and no lower on the stack.
    fn repeats_error_shift(&mut self) -> bool {
        let shifts_error = |&height: &usize| self.tables.shifts_at_once(&self.stack[..height], ERROR);
        let Some(height) = (1..=self.stack.len()).rev().find(shifts_error) else { return false };
        let state = self.stack[height - 1];
        match self.error_shifts.iter_mut().find(|(earlier, _)| *earlier == state) {
            Some((_, least)) if *least <= height => return true,
            Some((_, least)) => *least = height,
            None => self.error_shifts.push((state, height)),
        }
        false
    }

    /// Drops the token at fault, unless it is the end of input.
    fn drop_next(&mut self) -> bool {
        if self.peek().token.kind == END {
            return false;
        }
        let token = self.take().token;
        self.drop_token(&token);
        true
    }

    fn drop_token(&mut self, token: &Lexeme<H::Held>) {
        let kind = Some(token.kind).filter(|&kind| kind != self.tables.unknown_token());
        self.skip(kind, token.span);
        // An action may also drop a token that has nothing to do with any error.
        if self.stuck_at == Some(self.taken) {
            self.note_skipped(token.span);
            if let Some(kind) = kind {
                self.host.recovery().note_dropped(token_name(self.tables, kind), token.span);
            }
        }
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

struct Clearing<'a, H: Host>(Feeder<'a, H>);

impl<H: Host> Clearing<'_, H> {
    fn count_token(&mut self) {
        let recovery = self.0.host.recovery();
        recovery.quiet = recovery.quiet.saturating_sub(1);
    }
}

impl<H: Host> Sink for Clearing<'_, H> {
    type Error = Cleared;

    fn shift(&mut self, kind: u16) -> Result<(), Cleared> {
        self.count_token();
        self.0.shift(kind).map_err(|never| match never {})
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Cleared> {
        self.0.reduce(rule).map_err(|never| match never {})
    }

    fn between_moves(&mut self) -> Result<(), Cleared> {
        if core::mem::take(&mut self.0.host.recovery().clear) && self.0.token.is_some() {
            Err(Cleared)
        } else {
            Ok(())
        }
    }

    fn split(&mut self, stack: &mut dyn Stack, kind: u16) -> Result<Option<Turn>, Cleared> {
        let Ok(turn) = self.0.split(stack, kind);
        if turn == Some(Turn::Split) {
            self.count_token();
        }
        Ok(turn)
    }
}
