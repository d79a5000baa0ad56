//! Parses the user's own tokens, from an iterator.

use core::marker::PhantomData;

use super::glue::{Actions, ShiftToken};
use super::items::{LexerItem, TokenItem};
use super::split::Merge;
use super::split::tuned::{Defers, run_splitting};
use super::syntax_error::explain;
use super::tables::ParseTables;
use crate::engine::driver::{Driver, Reduced};
use crate::engine::tables::END;
use crate::error::{Error, ErrorKind};
use crate::scan::conditions::Conditions;
use crate::scan::contextual::CanCome;
use crate::span::Span;

/// Parses all of `items` from the start symbol `start`. The value is left on the stacks of `actions`.
#[inline(always)]
pub fn parse_tokens<T, E, A: Actions<E> + ShiftToken<T>>(
    tables: &ParseTables<'_>,
    start: usize,
    items: impl Iterator<Item: TokenItem<T>>,
    actions: &mut A,
) -> Result<(), Error<E>> {
    let tokens = items.enumerate().map(|(index, item)| item.into_token(index, 0)).fuse();
    let (conditions, span) = (Conditions::new(tables.depth), Span::default());
    let mut driver = TokenDriver {
        tokens,
        actions,
        conditions,
        held: None,
        span,
        ends_left: tables.depth,
        error: PhantomData,
    };
    let result =
        if A::SPLITS { run_splitting(tables, start, &mut driver) } else { tables.run(start, &mut driver) };
    result.map_err(|halt| explain(tables, halt, driver.span, &[]))
}

/// The number of `token` in the tables, and the token.
#[inline(always)]
pub(crate) fn classify<T, E, A: ShiftToken<T>>(token: T, span: Span) -> Result<(u16, T), Error<E>> {
    match A::classify(token) {
        (Some(kind), token) => Ok((kind, token)),
        (None, _) => {
            Err(Error::new(ErrorKind::UnexpectedToken, span, "the grammar has no such token".into()))
        }
    }
}

struct TokenDriver<'a, I, T, E, A> {
    tokens: I,
    actions: &'a mut A,
    /// Actions take start conditions even where there is no lexer, and then these have no effect.
    conditions: Conditions,
    /// The last token read, until it is shifted, and its span.
    held: Option<T>,
    span: Span,
    /// A rule that holds the end of input could take it for ever.
    ends_left: usize,
    error: PhantomData<E>,
}

impl<I, T, E, A> Driver for TokenDriver<'_, I, T, E, A>
where
    I: Iterator<Item = Result<(T, Span), Error>>,
    A: Actions<E> + ShiftToken<T>,
{
    type Error = Error<E>;

    #[inline(always)]
    fn read(&mut self, _: impl CanCome) -> Result<u16, Error<E>> {
        let Some((token, span)) = self.tokens.next().transpose().map_err(Error::widen)? else {
            self.span = Span::empty(self.span.end);
            self.actions.look_ahead(self.span.start);
            self.ends_left = self.ends_left.checked_sub(1).ok_or_else(|| endless(self.span))?;
            return Ok(END);
        };
        let (kind, token) = classify::<T, E, A>(token, span)?;
        (self.held, self.span) = (Some(token), span);
        self.actions.look_ahead(span.start);
        Ok(kind)
    }

    #[inline(always)]
    fn shift(&mut self, kind: u16) -> Result<(), Error<E>> {
        self.actions.shift_kind(kind, self.held.take(), self.span);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize) -> Result<Reduced, Error<E>> {
        self.actions.reduce(rule, &mut self.conditions)
    }
}

impl<I, T, E, A> Defers for TokenDriver<'_, I, T, E, A>
where
    I: Iterator<Item = Result<(T, Span), Error>>,
    A: Actions<E> + ShiftToken<T>,
{
    type User = E;
    type Held = T;
    const MERGES: bool = A::MERGES;

    fn text(&self) -> &[u8] {
        &[]
    }

    #[inline(always)]
    fn token(&mut self) -> (&mut Span, &mut Option<T>) {
        (&mut self.span, &mut self.held)
    }

    fn look_ahead(&mut self, start: usize) {
        self.actions.look_ahead(start);
    }

    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Error<E>> {
        self.actions.merge(merge, &mut self.conditions)
    }
}

#[cold]
pub(crate) fn endless<E>(span: Span) -> Error<E> {
    Error::new(ErrorKind::UnexpectedEnd, span, "the grammar takes the end of input over and over".into())
}
