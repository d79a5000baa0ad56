//! Where a recovering parser gets its tokens: text, or the user's iterator.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;

use super::log::Log;
use super::text::Scanning;
pub use crate::engine::driver::Lexeme;
use crate::engine::tables::END;
use crate::error::Error;
use crate::parse::glue::{ParseTables, ShiftText, ShiftToken};
use crate::parse::items::{LexerItem, SetAside, TokenItem};
use crate::parse::tokens::classify;
use crate::scan::conditions::Conditions;
use crate::scan::contextual::CanCome;
use crate::scan::failure::{UserError, with_user_error};
use crate::scan::glue::{Match, Rules, ScanTables};
use crate::scan::rewind::Mark;
use crate::scan::scanner::{Scanner, Stop};
use crate::span::Span;
use crate::text::Text;

/// `A` runs the lexer's actions, or knows the user's tokens.
pub trait Source<A> {
    type Held;
    type Text: Deref<Target = [u8]>;

    /// After the last token it gives the end of input, again and again.
    fn read(&mut self, actions: &mut A, can_come: impl CanCome) -> Result<Lexeme<Self::Held>, Error>;
    fn conditions(&mut self) -> &mut Conditions;
    /// The whole input, if it is known.
    fn text(&self) -> Option<Self::Text>;
    /// This and the rest serve the [`Host`](super::driver::Host)'s methods of the same names.
    fn scanning(&mut self) -> Option<Scanning<'_, Self::Held>> {
        None
    }
    /// The flag says whether the lexer's actions may run twice.
    fn again(&mut self, _: &mut A, _kind: u16, _: Span, _may_act: bool) -> Option<Lexeme<Self::Held>> {
        None
    }
    /// The flag says whether the lexer's actions are steered, and may run twice.
    fn mark(&mut self, _lexes_again: bool) -> Option<Mark> {
        None
    }
    fn rewind(&mut self, _: Mark) {}
}

/// A source whose tokens' values `A` can stack.
pub trait Shifts<A>: Source<A> {
    fn shift(&mut self, actions: &mut A, token: Lexeme<Self::Held>) -> Result<(), Error>;
    /// Adds a token to the value of the `error` that was just shifted.
    fn keep_dropped(&mut self, _: &mut A, _: Lexeme<Self::Held>) {}
    /// Starts to remember the tokens that are read.
    fn keep_log(&mut self);
    /// Gives those tokens, and remembers no more.
    fn take_log(&mut self) -> Log;
}

/// `E` is the user's error.
#[derive(Debug)]
pub struct TextSource<'t, 'input, T: ?Sized, V, E = Infallible> {
    pub(crate) tables: &'t ScanTables<'t>,
    pub(crate) scanner: Scanner<V>,
    pub(crate) input: &'input T,
    /// The input while a direct parser may scan it itself, and else nothing. So one check of bounds tells both.
    pub(crate) plain: &'input [u8],
    /// It has only the tokens that the tuned loop alone would not find again.
    log: Option<Log>,
    aside: Option<(&'t mut SetAside<E>, UserError<V, E>)>,
}

impl<'t, 'input, T: ?Sized, V> TextSource<'t, 'input, T, V> {
    #[inline]
    pub fn new(tables: &'t ScanTables<'t>, input: &'input T) -> Self {
        Self { tables, scanner: Scanner::new(tables), input, plain: &[], log: None, aside: None }
    }

    /// Keeps what an error of `grammar` needs to find the bracket that is open.
    #[inline]
    pub fn with_journal(mut self, grammar: &ParseTables<'_>) -> Self {
        if !grammar.wording.closers.is_empty() {
            self.scanner.keep_journal();
        }
        self
    }

    /// For a lexer with `%error`: its own errors go to `aside`.
    #[inline]
    pub fn setting_aside<E>(
        self,
        aside: &'t mut SetAside<E>,
        user: UserError<V, E>,
    ) -> TextSource<'t, 'input, T, V, E> {
        TextSource {
            tables: self.tables,
            scanner: self.scanner,
            input: self.input,
            plain: self.plain,
            log: self.log,
            aside: Some((aside, user)),
        }
    }
}

impl<'input, T: Text + ?Sized, V, E> TextSource<'_, 'input, T, V, E> {
    /// Remembers the tokens and the named skips.
    #[inline(always)]
    pub(crate) fn for_tree(mut self) -> Self {
        self.log = Some(Log::default());
        self.scanner.keep_skips();
        self
    }

    /// Gives the tokens that were remembered, and remembers no more.
    #[cold]
    pub(crate) fn take_tokens<A: Rules<'input, T, V>>(&mut self) -> Log {
        let (tables, bytes) = (A::tables(self.tables), self.input.as_ref());
        let log = self.log.take().unwrap_or_default();
        log.with_plain_tokens(self.scanner.at, |at| A::scan(tables, 0, bytes, at))
    }

    /// Notes that the scanner went on from the offset `from` by more than plain matches.
    #[inline(always)]
    fn log_scanned(&mut self, from: usize, token: Option<(u16, Span)>) {
        self.scanner.has_settled = false;
        if let Some(log) = &mut self.log {
            log.push_scanned(from..self.scanner.at, token);
        }
    }
}

impl<'input, T: Text + ?Sized, V, E, A: Rules<'input, T, V>> Source<A> for TextSource<'_, 'input, T, V, E> {
    type Held = V;
    type Text = &'input [u8];

    #[inline(always)]
    fn read(&mut self, actions: &mut A, can_come: impl CanCome) -> Result<Lexeme<V>, Error> {
        let (tables, from) = (A::tables(self.tables), self.scanner.at);
        let is_initial = tables.first.len() == 1 || self.scanner.conditions.index() == 0;
        // Each arm logs for itself, so that a token's path never joins that of an error.
        match self.scanner.next_for_parser(tables, actions, self.input, can_come) {
            Ok((kind, span)) => {
                if self.scanner.has_settled || !is_initial {
                    self.log_scanned(from, Some((kind, span)));
                }
                Ok(Lexeme { kind, span, held: self.scanner.value.take() })
            }
            Err(Stop::Error(error)) => {
                self.log_scanned(from, None);
                Err(match &mut self.aside {
                    Some((aside, user)) => {
                        aside.keep(with_user_error(error, self.scanner.value.take(), *user), |own| own)
                    }
                    None => error,
                })
            }
            Err(Stop::End | Stop::NeedInput) => {
                let span = Span::empty(self.input.as_ref().len());
                self.log_scanned(from, Some((END, span)));
                Ok(Lexeme { kind: END, span, held: None })
            }
        }
    }

    fn conditions(&mut self) -> &mut Conditions {
        &mut self.scanner.conditions
    }

    fn text(&self) -> Option<&'input [u8]> {
        Some(self.input.as_ref())
    }

    fn scanning(&mut self) -> Option<Scanning<'_, V>> {
        Some(Scanning { tables: self.tables, scanner: &mut self.scanner, bytes: self.input.as_ref() })
    }

    #[cold]
    fn again(&mut self, actions: &mut A, kind: u16, span: Span, may_act: bool) -> Option<Lexeme<V>> {
        let (tables, bytes) = (self.tables, self.input.as_ref());
        let is_plain = |found: Match| (found.outcome, found.start..found.end) == (kind.into(), span.range());
        if A::scan(tables, 0, bytes, span.start).is_ok_and(is_plain) {
            return Some(Lexeme { kind, span, held: None });
        }
        let mut scanner = Some(Scanner::new(tables)).filter(|_| may_act)?;
        scanner.at = span.start;
        // A mark keeps the text from being echoed again.
        scanner.mark();
        let is_same = scanner.next_for_parser(tables, actions, self.input, |token| token == kind).ok()
            == Some((kind, span));
        // The token may have been read in another start condition, by an action that gives another value.
        let is_sure = scanner.value.is_none() || tables.first.len() == 1 + usize::from(tables.anchored);
        (is_same && is_sure).then_some(Lexeme { kind, span, held: scanner.value })
    }

    fn mark(&mut self, lexes_again: bool) -> Option<Mark> {
        if lexes_again || self.tables.contextual.is_some_and(|it| it.is_pure) {
            self.scanner.mark()
        } else {
            None
        }
    }

    fn rewind(&mut self, mark: Mark) {
        self.scanner.rewind(mark);
    }
}

impl<'input, T, V, E, A> Shifts<A> for TextSource<'_, 'input, T, V, E>
where
    T: Text + ?Sized,
    A: Rules<'input, T, V> + ShiftText<'input, T, V>,
{
    #[inline(always)]
    fn shift(&mut self, actions: &mut A, mut token: Lexeme<V>) -> Result<(), Error> {
        actions.shift_text(token.kind, token.span, self.input, &mut token.held)
    }

    #[inline]
    fn keep_log(&mut self) {
        self.log = Some(Log::default());
    }

    fn take_log(&mut self) -> Log {
        self.take_tokens::<A>()
    }
}

#[derive(Debug)]
pub struct TokenSource<I, T> {
    items: core::iter::Fuse<core::iter::Enumerate<I>>,
    /// Actions take start conditions even where there is no lexer, and then these have no effect.
    conditions: Conditions,
    end: usize,
    log: Option<Log>,
    token: PhantomData<T>,
}

impl<I: Iterator, T> TokenSource<I, T> {
    pub fn new(items: I) -> Self {
        Self {
            items: items.enumerate().fuse(),
            conditions: Conditions::new(usize::MAX),
            end: 0,
            log: None,
            token: PhantomData,
        }
    }
}

impl<I: Iterator<Item: TokenItem<T>>, T, A: ShiftToken<T>> Source<A> for TokenSource<I, T> {
    type Held = T;
    type Text = &'static [u8];

    #[inline]
    fn read(&mut self, _: &mut A, _: impl CanCome) -> Result<Lexeme<T>, Error> {
        let Some((index, item)) = self.items.next() else {
            self.log.iter_mut().for_each(|log| log.push(END, Span::empty(self.end)));
            return Ok(Lexeme { kind: END, span: Span::empty(self.end), held: None });
        };
        let (token, span) = LexerItem::into_token(item, index, self.end)
            .inspect_err(|error| self.end = error.extent().end)?;
        self.end = span.end;
        let (kind, token) = classify::<T, _, A>(token, span)?;
        self.log.iter_mut().for_each(|log| log.push(kind, span));
        Ok(Lexeme { kind, span, held: Some(token) })
    }

    fn conditions(&mut self) -> &mut Conditions {
        &mut self.conditions
    }

    fn text(&self) -> Option<Self::Text> {
        None
    }
}

impl<I: Iterator<Item: TokenItem<T>>, T, A: ShiftToken<T>> Shifts<A> for TokenSource<I, T> {
    #[inline]
    fn shift(&mut self, actions: &mut A, token: Lexeme<T>) -> Result<(), Error> {
        actions.shift_kind(token.kind, token.held, token.span);
        Ok(())
    }

    fn keep_dropped(&mut self, actions: &mut A, token: Lexeme<T>) {
        token.held.into_iter().for_each(|held| actions.keep_dropped(held, token.span));
    }

    fn keep_log(&mut self) {
        self.log = Some(Log::default());
    }

    fn take_log(&mut self) -> Log {
        self.log.take().unwrap_or_default()
    }
}
