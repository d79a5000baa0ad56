//! The lexer of text that is all in memory.

use core::fmt;

use super::bulk::{self, Bulk, TokenBuffer};
use super::conditions::Conditions;
use super::glue::{Lexicon, Tokens};
use super::scanner::{Scanner, Stop, Window};
use crate::error::Error;
use crate::span::Span;
use crate::text::Sealed;

/// The tokens of a text, as `lex` gives them. After an error it goes on.
pub struct Lexer<'input, L: Lexicon> {
    input: &'input L::Text,
    scanner: Scanner<L::Value>,
    rules: L,
    bulk: Bulk,
}

#[inline]
#[doc(hidden)]
pub fn lexer<L: Lexicon>(input: &L::Text, rules: L) -> Lexer<'_, L> {
    Lexer { input, scanner: Scanner::new(L::TABLES), rules, bulk: Bulk::default() }
}

impl<'input, L: Lexicon> Lexer<'input, L> {
    /// The start conditions, to change how the next token is read.
    pub fn conditions(&mut self) -> &mut Conditions {
        &mut self.scanner.conditions
    }

    /// The input that has not been read.
    pub fn rest(&self) -> &'input L::Text {
        self.input.slice(self.scanner.at..self.input.as_ref().len())
    }
}

impl<'input, L: Tokens<'input>> Lexer<'input, L> {
    /// Replaces what `buffer` holds with the next tokens, up to some thousands, and gives false if there are none.
    /// They are those that `next` would give, but on long program text they come faster.
    #[inline]
    pub fn fill(&mut self, buffer: &mut TokenBuffer<'input, L>) -> bool {
        bulk::fill(&mut self.scanner, &mut self.rules, self.input, &mut self.bulk, buffer)
    }
}

impl<'input, L: Tokens<'input>> Iterator for Lexer<'input, L> {
    type Item = Result<(L::Token, Span), Error>;

    // A call for each token would cost a tenth of the time.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let window = Window::whole(self.input);
        match self.scanner.next(L::TABLES, &mut self.rules, window) {
            Ok((kind, span)) => Some(self.scanner.make(L::token, kind, span, window)),
            Err(Stop::Error(error)) => Some(Err(error)),
            Err(Stop::End | Stop::Hungry) => None,
        }
    }
}

impl<L: Lexicon> fmt::Debug for Lexer<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("at", &self.scanner.at).finish_non_exhaustive()
    }
}
