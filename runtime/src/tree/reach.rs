//! How far a recovering parser has read. If it stops early, the text up to there that is in no symbol is an error.

use crate::engine::driver::Lexeme;
use crate::engine::tables::END;
use crate::error::Error;
use crate::span::Span;

#[derive(Debug, Default)]
pub struct Reach {
    /// Where the last token or error that was read ends, and whether only trivia follows.
    read_to: usize,
    is_all_read: bool,
    /// Those two at the last mark.
    marked: (usize, bool),
}

impl Reach {
    #[inline(always)]
    pub fn note<H>(&mut self, read: Result<Lexeme<H>, Error>) -> Result<Lexeme<H>, Error> {
        match &read {
            Ok(Lexeme { kind: END, .. }) => self.is_all_read = true,
            Ok(token) => self.read_to = token.span.end,
            Err(error) => self.read_to = error.extent().end,
        }
        read
    }

    pub fn skip(&mut self, span: Span) {
        self.read_to = self.read_to.max(span.end);
    }

    pub fn mark(&mut self) {
        self.marked = (self.read_to, self.is_all_read);
    }

    pub fn rewind(&mut self) {
        (self.read_to, self.is_all_read) = self.marked;
    }

    /// Where the trivia at the end of a text of `len` bytes is known to start.
    pub fn end(&self, len: usize) -> usize {
        if self.is_all_read { self.read_to } else { len }
    }
}
