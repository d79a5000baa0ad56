//! A direct parser's place in its input.

use alloc::vec::Vec;

use super::set::TokenSet;
use crate::engine::tables::ERROR;
use crate::error::Error;
use crate::parse::glue::Actions;
use crate::recover::source::{Lexeme, Source, TextSource};
use crate::scan::conditions::Conditions;
use crate::scan::contextual::CanCome;
use crate::scan::glue::Rules;
use crate::span::Span;
use crate::text::Text;

/// The `kind` after a shift. The next token is read only when the parser needs it, since an action may steer the lexer.
pub(super) const UNREAD: u16 = u16::MAX;

/// `S` gives tokens whose values are made from `H`, and `E` is the user's error.
#[derive(Debug)]
pub struct Cursor<S, H, E> {
    /// The look-ahead token. Text that the lexer refused is `error`, which direct code never takes.
    pub kind: u16,
    pub(super) span: Span,
    pub held: Option<H>,
    pub(super) source: S,
    pub(super) refusal: Option<Error>,
    pub(super) outcome: Outcome<E>,
    /// The symbols that were held when the parser gave up, from the top down.
    pub(super) symbols: Vec<u16>,
    /// The lowest address of the thread's stack that the parser may use.
    floor: usize,
}

#[derive(Debug)]
pub(super) enum Outcome<E> {
    Open,
    Accepted,
    Failed(Error<E>),
}

impl<S, H, E> Cursor<S, H, E> {
    /// The parser may use `stack` bytes of the thread's stack, and a few frames more.
    #[inline(always)]
    pub fn new(source: S, stack: usize) -> Self {
        Self {
            kind: UNREAD,
            span: Span::default(),
            held: None,
            source,
            refusal: None,
            outcome: Outcome::Open,
            symbols: Vec::new(),
            floor: stack_pointer().saturating_sub(stack),
        }
    }

    #[inline(always)]
    pub fn is_unread(&self) -> bool {
        self.kind == UNREAD
    }

    #[inline(always)]
    pub fn is_in<const N: usize>(&self, tokens: TokenSet<N>) -> bool {
        tokens.contains(self.kind)
    }

    #[inline(always)]
    pub fn has_stack(&self) -> bool {
        stack_pointer() >= self.floor
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    pub fn read<A: Actions<E>>(&mut self, actions: &mut A) -> u16
    where
        S: Source<A, Held = H>,
    {
        let read = self.source.read(actions, |_| true);
        self.look_at(read, actions)
    }

    #[inline(always)]
    fn look_at(&mut self, read: Result<Lexeme<H>, Error>, actions: &mut impl Actions<E>) -> u16 {
        match read {
            Ok(token) => {
                actions.look_ahead(token.span.start);
                (self.kind, self.span, self.held) = (token.kind, token.span, token.held);
            }
            Err(error) => self.refuse(error),
        }
        self.kind
    }

    #[cold]
    fn refuse(&mut self, error: Error) {
        (self.kind, self.refusal) = (ERROR, Some(error));
    }

    /// Passes the look-ahead token, and gives its span.
    #[inline(always)]
    pub fn shift(&mut self) -> Span {
        (self.kind, self.held) = (UNREAD, None);
        self.span
    }

    pub fn accept(&mut self) {
        self.outcome = Outcome::Accepted;
    }

    /// Ends the parse with an action's error.
    #[cold]
    pub fn fail<T>(&mut self, error: Error<E>) -> Option<T> {
        self.outcome = Outcome::Failed(error);
        None
    }

    /// Notes a symbol of a function that gives up. Tokens are numbered first, and then nonterminals.
    #[cold]
    #[inline(never)]
    pub fn leave(&mut self, symbol: u16) {
        self.symbols.push(symbol);
    }
}

impl<'input, T: Text + ?Sized, V, X, E> Cursor<TextSource<'_, 'input, T, V, X>, V, E> {
    #[inline(always)]
    pub fn read_text<A: Actions<E> + Rules<'input, T, V>>(&mut self, actions: &mut A) -> u16 {
        self.read_in_context(actions, |_| true)
    }

    #[inline(always)]
    pub fn read_in_context<A: Actions<E> + Rules<'input, T, V>>(
        &mut self,
        actions: &mut A,
        can_come: impl CanCome,
    ) -> u16 {
        let read = self.source.read(actions, can_come);
        let kind = self.look_at(read, actions);
        let TextSource { scanner, input, plain, .. } = &mut self.source;
        *plain = if scanner.is_plain() { (*input).as_ref() } else { &[] };
        kind
    }

    /// The input, if the next token depends on nothing else. Otherwise it is empty.
    #[inline(always)]
    pub fn plain(&self) -> &'input [u8] {
        self.source.plain
    }

    /// Where the next token or blank starts.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.source.scanner.at
    }

    #[inline(always)]
    pub fn skip_to(&mut self, offset: usize) {
        self.source.scanner.at = offset;
    }

    /// Looks at a token that the parser has scanned itself.
    #[inline(always)]
    pub fn found(&mut self, token: u16, span: Span, actions: &mut impl Actions<E>) -> u16 {
        actions.look_ahead(span.start);
        (self.kind, self.span, self.source.scanner.at) = (token, span, span.end);
        token
    }

    /// The text of the look-ahead token.
    #[inline(always)]
    pub fn text(&self) -> &'input T {
        self.source.input.slice(self.span.range())
    }

    #[inline(always)]
    pub fn conditions(&mut self) -> &mut Conditions {
        self.source.plain = &[];
        &mut self.source.scanner.conditions
    }
}

/// An address in the caller's frame. Stacks grow downwards.
#[inline(always)]
fn stack_pointer() -> usize {
    let mark = 0_u8;
    core::ptr::from_ref(&mark) as usize
}
