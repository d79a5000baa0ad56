//! What actions see of recovery by `error` rules.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::error::{Error, TokenName};
use crate::parse::syntax_error::known_mistake;
use crate::span::Span;

/// What a grammar's action knows as `recovery`: what the `error` token stands for, and yacc's controls of it.
#[derive(Clone, Debug, Default)]
pub struct Recovery {
    /// How many tokens must still be shifted before a new error is reported.
    pub(super) quiet: u8,
    pub(super) clear: bool,
    /// Each error for which the parser has looked for an `error` rule, also those that it did not report.
    caught: Vec<Caught<TokenName>>,
    /// For each `error` token on the parser's stack, its height there and its index in `caught`.
    stacked: Vec<(usize, usize)>,
    /// The index of the one that actions see.
    shown: usize,
    /// Whether the parser goes on after a `%mistake`, and those that it has met.
    pub(crate) goes_on: bool,
    mistakes: Vec<Error>,
}

/// The value of `error` under `%recovery search`. `T` is the `%token-type`, or else [`TokenName`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caught<T, E = Infallible> {
    /// The syntax error.
    pub error: Error<E>,
    /// The tokens that were dropped to get past it.
    pub dropped: Vec<(T, Span)>,
}

/// For an action that finds a fault itself, and keeps it with those that the parser caught.
impl<T, E> From<Error<E>> for Caught<T, E> {
    fn from(error: Error<E>) -> Self {
        Self { error, dropped: Vec::new() }
    }
}

impl Recovery {
    /// Reports the next error however soon it comes, like `yyerrok`.
    pub fn ok(&mut self) {
        self.quiet = 0;
    }

    /// Drops the token that has been read and not shifted, like `yyclearin`.
    pub fn clear(&mut self) {
        self.clear = true;
    }

    /// Whether fewer than three tokens have been shifted since `error`, like `YYRECOVERING()`.
    pub fn is_recovering(&self) -> bool {
        self.quiet > 0
    }

    /// The error that this rule's first `error` stands for. In any other rule it is the one that was met or shown last.
    pub fn error(&self) -> Option<&Error> {
        self.caught.get(self.shown).map(|caught| &caught.error)
    }

    /// The tokens that were dropped to get past that error.
    pub fn dropped(&self) -> &[(TokenName, Span)] {
        self.caught.get(self.shown).map_or(&[], |caught| &caught.dropped)
    }

    pub(crate) fn note_mistake(&mut self, message: &str, span: Span) {
        self.note(known_mistake(message, span));
    }

    /// Keeps an error in text that the grammar takes all the same.
    pub(super) fn note(&mut self, error: Error) {
        self.mistakes.push(error);
    }

    pub(super) fn forget_mistakes_past(&mut self, offset: usize) {
        while self.mistakes.pop_if(|error| error.span().end > offset).is_some() {}
    }

    /// Gives each once, though a repair may have reduced its rule twice.
    pub(crate) fn take_mistakes(&mut self) -> Vec<Error> {
        self.mistakes.dedup();
        core::mem::take(&mut self.mistakes)
    }

    pub(super) fn catch(&mut self, error: Error) {
        self.shown = self.caught.len();
        self.caught.push(error.into());
    }

    pub(super) fn note_dropped(&mut self, token: TokenName, span: Span) {
        if let Some(caught) = self.caught.last_mut() {
            caught.dropped.push((token, span));
        }
    }

    /// An `error` token for the last error now lies at `height`.
    pub(super) fn stack_error(&mut self, height: usize) {
        self.shown = self.caught.len().saturating_sub(1);
        self.stacked.push((height, self.shown));
    }

    /// The symbols from `height` up are reduced or given up.
    #[inline]
    pub(super) fn unstack(&mut self, height: usize) {
        while let Some((_, index)) = self.stacked.pop_if(|(own, _)| *own >= height) {
            self.shown = index;
        }
    }
}

/// Reports that the text at `span` matched a rule with `%mistake`. It fails unless the parser recovers.
#[cold]
pub fn mistake<E>(recovery: &mut Recovery, message: &str, span: Span) -> Result<(), Error<E>> {
    if !recovery.goes_on {
        return Err(known_mistake(message, span));
    }
    recovery.note_mistake(message, span);
    Ok(())
}

/// The value of the `error` token that is being shifted, with no dropped tokens yet.
#[cold]
pub fn caught<T, E>(recovery: &Recovery) -> Caught<T, E> {
    let Some(error) = recovery.error() else { crate::scan::glue::out_of_step() };
    error.clone().widen().into()
}

/// The same with their names.
#[cold]
pub fn caught_by_name<E>(recovery: &Recovery) -> Caught<TokenName, E> {
    Caught { dropped: recovery.dropped().to_vec(), ..caught(recovery) }
}
