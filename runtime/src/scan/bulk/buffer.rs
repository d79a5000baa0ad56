//! The buffer that the bulk lexer fills.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;

use crate::error::Error;
use crate::lines::LineCursor;
use crate::scan::action::ActionError;
use crate::scan::glue::{Lexicon, Tokens, out_of_step};
use crate::span::Span;
use crate::text::Sealed;

/// Set in the kind of an entry that has an extra.
pub const EXTRA: u32 = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub kind: u32,
    pub span: Span,
}

/// A batch of tokens, from [`Lexer::fill`](crate::Lexer::fill). Its memory is used again for each batch.
pub struct TokenBuffer<'input, L: Lexicon> {
    pub(super) input: Option<&'input L::Text>,
    pub(super) entries: Vec<Entry>,
    /// The value that an action gave, or the error, for each entry that has one.
    pub(super) extras: VecDeque<Result<L::Value, Error>>,
    pub(super) lines: LineCursor,
}

impl<L: Lexicon> Default for TokenBuffer<'_, L> {
    fn default() -> Self {
        Self { input: None, entries: Vec::new(), extras: VecDeque::new(), lines: LineCursor::START }
    }
}

impl<'input, L: Tokens<'input>> TokenBuffer<'input, L> {
    /// An empty buffer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes out the tokens and errors, as the lexer's `next` would give them.
    // A token is built only here, in the caller's loop, where what that loop does not use costs nothing.
    #[inline(always)]
    pub fn drain(
        &mut self,
    ) -> impl ExactSizeIterator<Item = Result<(L::Token, Span), Error>> + use<'_, 'input, L> {
        Drain::<L> {
            input: self.input,
            entries: self.entries.drain(..),
            extras: &mut self.extras,
            lines: &mut self.lines,
        }
    }
}

struct Drain<'a, 'input, L: Lexicon> {
    input: Option<&'input L::Text>,
    entries: alloc::vec::Drain<'a, Entry>,
    extras: &'a mut VecDeque<Result<L::Value, Error>>,
    lines: &'a mut LineCursor,
}

impl<'input, L: Tokens<'input>> Iterator for Drain<'_, 'input, L> {
    type Item = Result<(L::Token, Span), Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (Entry { kind, span }, input) = (self.entries.next()?, self.input?);
        let mut value = None;
        if kind & EXTRA != 0 {
            match self.extras.pop_front().unwrap_or_else(|| out_of_step()) {
                Ok(given) => value = Some(given),
                Err(error) => return Some(Err(error)),
            }
        }
        Some(match L::token(kind as u16, input.slice(span.range()), value) {
            Ok(token) => Ok((token, span)),
            Err(error) => Err(placed(error, span, input.as_ref(), self.lines)),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entries.size_hint()
    }
}

impl<'input, L: Tokens<'input>> ExactSizeIterator for Drain<'_, 'input, L> {}

#[cold]
fn placed(error: ActionError, span: Span, input: &[u8], lines: &mut LineCursor) -> Error {
    let mut error = error.at(span);
    error.details().position = Some(lines.position(input, span.start));
    error
}

impl<L: Lexicon> fmt::Debug for TokenBuffer<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenBuffer").field("len", &self.entries.len()).finish_non_exhaustive()
    }
}
