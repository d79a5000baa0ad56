//! Gets past a string or a comment that is at fault as a whole, so that its words give no further errors.

use alloc::vec::Vec;

use super::driver::{Host, Parser};
use super::log::Log;
use super::source::Lexeme;
use crate::engine::tables::END;
use crate::error::{Edit, Error, ErrorKind};
use crate::scan::unclosed::Unclosed;
use crate::span::Span;

/// If the character that the lexer refused opens a string or a comment, makes `error` stand for all of that.
#[cold]
pub fn pass_refused(host: &mut impl Host, error: &mut Error) {
    let is_character = error.kind() == ErrorKind::UnexpectedText;
    if let Some(unclosed) = is_character.then(|| host.scanning()?.pass_unclosed(error.span())).flatten() {
        let details = error.details();
        (details.extent, details.stands_for) = (unclosed.span, Some(unclosed.token).filter(|&it| it != END));
        details.repair.push(unclosed.edit);
    }
}

impl<H: Host> Parser<'_, H> {
    /// Reports the lexer's errors, and leaves their text out. If the parser `may_insert`, a string that is at fault
    /// counts as a missing one.
    #[cold]
    pub fn skip_refused_text(&mut self, errors: Vec<Error>, may_insert: bool) {
        for mut error in errors {
            let span = error.extent();
            self.skip(None, span);
            self.history.close();
            match error.details().stands_for.take() {
                Some(kind) if may_insert && self.may_fit(0, kind) => {
                    self.end = span.end;
                    self.insert(kind);
                }
                Some(_) => error.details().repair.clear(),
                None => {}
            }
            if error.repair().is_empty() && !span.is_empty() {
                error.details().repair = alloc::vec![Edit::Skip { span }];
            }
            self.errors.push(error);
        }
    }

    /// Leaves out the tokens into which the lexer split `unclosed`. `log` has those of the history.
    pub(super) fn skip_unclosed(&mut self, unclosed: Unclosed, log: Log) -> Edit {
        let Unclosed { span, token, edit, .. } = unclosed;
        let next = self.peek().token.span;
        let is_whole = next.start == span.start || self.take_back(log, span.start);
        let mut skipped = Span { start: if is_whole { span.start } else { next.start }, end: span.end };
        loop {
            // What the lexer refused in there is no fault of its own.
            self.peek().errors.retain(|error| error.span().start >= span.end);
            let Lexeme { kind: next_kind, span: next_span, .. } = self.peek().token;
            if next_kind == END || next_span.start >= span.end {
                break;
            }
            skipped.end = skipped.end.max(self.next().span.end);
        }
        self.skip(None, skipped);
        self.end = skipped.end;
        let stands_in = token != END && self.may_fit(0, token);
        if stands_in {
            self.insert(token);
        }
        if is_whole && skipped == span && (token == END || stands_in) {
            edit
        } else {
            Edit::Skip { span: skipped }
        }
    }
}
