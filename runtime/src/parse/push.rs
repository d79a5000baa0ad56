//! The parser that is given its tokens one at a time.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::brackets::Brackets;
use super::glue::{Actions, ShiftToken};
use super::split::starts::Starts;
use super::split::{Merge, Player, Splitter, too_long};
use super::syntax_error::{token_name, too_deep, unexpected};
use super::tables::ParseTables;
use super::tokens::{classify, endless};
use crate::engine::driver::Lexeme;
use crate::engine::stack::{Fed, Sink, Stack, Turn};
use crate::engine::tables::END;
use crate::error::{Error, ErrorKind, TokenName};
use crate::scan::conditions::Conditions;
use crate::span::Span;

/// What a parser of tokens `T` keeps for its splits.
#[derive(Debug)]
pub struct PushSplits<T>(Splitter<T>, Starts);

impl<T> Default for PushSplits<T> {
    fn default() -> Self {
        Self(Splitter::default(), Starts::default())
    }
}

/// [`PushSplits`], or `()` for a grammar that has none.
pub trait MaySplit<T> {
    fn get(&mut self) -> Option<&mut PushSplits<T>>;
}

impl<T> MaySplit<T> for () {
    fn get(&mut self) -> Option<&mut PushSplits<T>> {
        None
    }
}

impl<T> MaySplit<T> for PushSplits<T> {
    fn get(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}

/// What a generated `PushParser` wraps.
#[derive(Debug)]
pub struct Pusher<A, S = ()> {
    splits: S,
    tables: &'static ParseTables<'static>,
    actions: A,
    conditions: Conditions,
    stack: Vec<u16>,
    scratch: Vec<u16>,
    open: Brackets,
    /// The end of the last token.
    end: usize,
    /// An action failed or panicked, and took its values with it.
    broken: bool,
}

impl<A, S: Default> Pusher<A, S> {
    pub fn new(tables: &'static ParseTables<'static>, start: usize, actions: A) -> Self {
        let (conditions, stack) = (Conditions::new(tables.depth), tables.first_stack(start));
        Self {
            splits: S::default(),
            tables,
            actions,
            conditions,
            stack,
            scratch: Vec::new(),
            open: Brackets::default(),
            end: 0,
            broken: false,
        }
    }

    pub fn push<T, E>(&mut self, token: T, span: Span) -> Result<(), Error<E>>
    where
        A: Actions<E> + ShiftToken<T>,
        S: MaySplit<T>,
    {
        let (kind, token) = classify::<T, E, A>(token, span)?;
        self.feed(kind, Some(token), span).map(|_| ())
    }

    /// Gives the actions, with the value on their stacks.
    pub fn finish<T, E>(mut self) -> Result<A, Error<E>>
    where
        A: Actions<E> + ShiftToken<T>,
        S: MaySplit<T>,
    {
        let span = Span::empty(self.end);
        for _ in 0..self.tables.depth {
            if self.feed(END, None, span)? == Fed::Accepted {
                return Ok(self.actions);
            }
        }
        Err(endless(span))
    }

    pub fn expected(&self) -> Vec<TokenName> {
        let tokens = if self.broken { Vec::new() } else { self.tables.expected(&self.stack) };
        tokens.into_iter().map(|token| token_name(self.tables, token)).collect()
    }

    /// A token is tried before it is taken, so one that is refused changes nothing.
    fn feed<T, E>(&mut self, kind: u16, token: Option<T>, span: Span) -> Result<Fed, Error<E>>
    where
        A: Actions<E> + ShiftToken<T>,
        S: MaySplit<T>,
    {
        if self.broken {
            return Err(Error::new(
                ErrorKind::Action,
                span,
                "the parser has stopped at an earlier error".into(),
            ));
        }
        match self.tables.try_token(&self.stack, kind, &mut self.scratch) {
            Fed::Refused => {
                let mut error = unexpected(self.tables, &self.stack, kind, span, &[]);
                self.open.blame(self.tables, &self.stack, kind, &mut error);
                Err(error)
            }
            Fed::TooDeep if A::SPLITS && self.tables.is_split(&self.stack) => {
                Err(too_long(self.tables, span).widen())
            }
            Fed::TooDeep => Err(too_deep(self.tables, span)),
            Fed::Taken | Fed::Accepted => {
                self.broken = true;
                self.actions.look_ahead(span.start);
                let (tables, actions, conditions) = (self.tables, &mut self.actions, &mut self.conditions);
                let (splitter, starts) =
                    self.splits.get().map(|PushSplits(splitter, starts)| (splitter, starts)).unzip();
                let player = Stacker { tables, actions, conditions, starts, error: PhantomData };
                let fed = tables.feed(
                    &mut self.stack,
                    Some(kind),
                    &mut Shifter { player, splitter, token, span },
                )?;
                (self.broken, self.end) = (false, span.end);
                self.open.shifted(self.tables, kind, span, None);
                Ok(fed)
            }
        }
    }
}

struct Stacker<'a, A, E> {
    tables: &'a ParseTables<'a>,
    actions: &'a mut A,
    conditions: &'a mut Conditions,
    starts: Option<&'a mut Starts>,
    error: PhantomData<E>,
}

impl<A: Actions<E> + ShiftToken<T>, T, E> Player<T> for Stacker<'_, A, E> {
    type Error = Error<E>;
    const MERGES: bool = A::MERGES;

    fn with_text<R>(&self, run: impl FnOnce(&[u8]) -> R) -> R {
        run(&[])
    }

    fn start_of(&self, symbol: usize) -> Option<usize> {
        self.starts.as_ref()?.of(symbol)
    }

    fn end(&self) -> usize {
        self.starts.as_ref().map_or(0, |starts| starts.end)
    }

    fn look_ahead(&mut self, start: usize) {
        self.actions.look_ahead(start);
    }

    fn shift(&mut self, Lexeme { span, kind, held }: Lexeme<T>) -> Result<(), Error<E>> {
        self.starts.iter_mut().for_each(|starts| starts.shift(span));
        self.actions.shift_kind(kind, held, span);
        Ok(())
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Error<E>> {
        self.starts.iter_mut().for_each(|starts| starts.reduce(self.tables.shape(rule).len.into()));
        self.actions.reduce(rule, self.conditions).map(drop)
    }

    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Error<E>> {
        self.starts.iter_mut().for_each(|starts| starts.reduce(merge.leaves.len()));
        self.actions.merge(merge, self.conditions)
    }

    fn ambiguous(&mut self, error: Error) -> Result<(), Error<E>> {
        Err(error.widen())
    }
}

struct Shifter<'a, A, T, E> {
    player: Stacker<'a, A, E>,
    splitter: Option<&'a mut Splitter<T>>,
    token: Option<T>,
    span: Span,
}

impl<A: Actions<E> + ShiftToken<T>, T, E> Sink for Shifter<'_, A, T, E> {
    type Error = Error<E>;

    fn shift(&mut self, kind: u16) -> Result<(), Error<E>> {
        self.player.shift(Lexeme { span: self.span, kind, held: self.token.take() })
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Error<E>> {
        Player::<T>::reduce(&mut self.player, rule)
    }

    fn split(&mut self, stack: &mut dyn Stack, kind: u16) -> Result<Option<Turn>, Error<E>> {
        if !A::SPLITS {
            return Ok(None);
        }
        let Some(splitter) = &mut self.splitter else { return Ok(None) };
        let turn = splitter.step(self.player.tables, stack, (kind, self.span), &mut self.player)?;
        if turn == Turn::Split {
            splitter.waiting.push(Lexeme { span: self.span, kind, held: self.token.take() });
        }
        splitter.fault.take().map_or(Ok(Some(turn)), |error| Err(error.widen()))
    }
}
