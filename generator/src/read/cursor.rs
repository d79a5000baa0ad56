//! A position in a file, with the small steps that the readers share.

use crate::source::{FileId, Span};
use crate::spec::Spanned;

#[derive(Clone, Copy, Debug)]
pub struct Cursor<'t> {
    pub file: FileId,
    pub text: &'t str,
    pub at: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(file: FileId, text: &'t str) -> Self {
        Self { file, text, at: 0 }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn is_done(&self) -> bool {
        self.at == self.text.len()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    pub fn sees(&self, prefix: &str) -> bool {
        self.rest().starts_with(prefix)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let seen = self.sees(prefix);
        if seen {
            self.at += prefix.len();
        }
        seen
    }

    pub fn eat_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'t str {
        let rest = self.rest();
        let len = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    /// Moves up to the end of the line, and not over it.
    pub fn eat_line(&mut self) -> &'t str {
        self.eat_while(|c| c != '\n')
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.at)
    }

    /// The next character, or nothing at the end of a line.
    pub fn here(&self) -> Span {
        let len = self.peek().filter(|&c| c != '\n').map_or(0, char::len_utf8);
        Span::new(self.file, self.at..self.at + len)
    }

    pub fn text_from(&self, start: usize) -> Spanned<String> {
        Spanned { value: self.text[start..self.at].to_owned(), span: self.span_from(start) }
    }
}
