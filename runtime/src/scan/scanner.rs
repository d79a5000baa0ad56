//! Turns matches into tokens. This is the fast path; `slow_path` has the rest.

use super::action::{ActionError, Lex, Yield};
use super::conditions::Conditions;
use super::contextual::CanCome;
use super::fast::Match;
use super::glue::Rules;
use super::slow_path::SlowPath;
use super::tables::{NO_MATCH, ScanTables};
use crate::error::Error;
use crate::span::Span;
use crate::text::Text;

const NO_PARSER: Option<fn(u16) -> bool> = None;

/// What lies past the end of a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// Nothing, and nothing came before: the window is the whole input.
    Whole,
    /// The end of a stream.
    End,
    /// Text that has not arrived.
    More,
    /// Bytes that are not text, which no match can cross.
    Barrier,
}

/// The part of the input that is in memory.
#[derive(Debug)]
pub struct Window<'input, T: ?Sized> {
    pub(crate) text: &'input T,
    /// Its offset in the input.
    pub(crate) base: usize,
    pub(crate) edge: Edge,
}

impl<T: ?Sized> Clone for Window<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Window<'_, T> {}

impl<'input, T: Text + ?Sized> Window<'input, T> {
    #[inline(always)]
    pub fn whole(text: &'input T) -> Self {
        Self { text, base: 0, edge: Edge::Whole }
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> &'input [u8] {
        self.text.as_ref()
    }

    #[inline(always)]
    pub(crate) fn span(self, start: usize, end: usize) -> Span {
        Span { start: self.base + start, end: self.base + end }
    }
}

/// Why there is no token.
#[derive(Debug)]
pub enum Stop {
    /// Lexing can go on after it.
    Error(Error),
    End,
    /// The window must grow first.
    NeedInput,
}

/// A lexer's state. `V` holds the values that actions give to tokens.
#[derive(Debug)]
pub struct Scanner<V> {
    /// The offset of the next match in the window.
    pub(crate) at: usize,
    pub(crate) conditions: Conditions,
    /// The value of the last token, if its action gave one. After an error, it may hold the user's own.
    pub(crate) value: Option<V>,
    pub(super) slow: SlowPath<V>,
    /// Set by each match that is more than a plain token or skip.
    pub(crate) has_settled: bool,
    /// Whether any Rust action has run.
    pub(super) has_acted: bool,
}

impl<V> Scanner<V> {
    #[inline]
    pub fn new(tables: &ScanTables<'_>) -> Self {
        let mut conditions = Conditions::new(tables.depth);
        conditions.needs_slow_path = !tables.opening.is_empty();
        Self {
            at: 0,
            conditions,
            value: None,
            slow: SlowPath::new(tables),
            has_settled: false,
            has_acted: false,
        }
    }

    /// A scanner of a whole input that goes on from the same place.
    #[inline]
    pub(super) fn fork(&self, tables: &ScanTables<'_>) -> Self
    where
        V: Clone,
    {
        Self {
            at: self.at,
            conditions: self.conditions.fork(),
            value: None,
            slow: self.slow.fork(tables),
            has_settled: false,
            has_acted: self.has_acted,
        }
    }

    pub fn conditions(&mut self) -> &mut Conditions {
        &mut self.conditions
    }

    /// The next token. Its value is left in `self.value`.
    #[inline(always)]
    pub fn next<'input, T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        rules: &mut impl Rules<'input, T, V>,
        window: Window<'input, T>,
    ) -> Result<(u16, Span), Stop> {
        self.value = None;
        self.advance(tables, rules, window, NO_PARSER, |_| ()).map(|(kind, span, ())| (kind, span))
    }

    /// The same for a parser of a whole input. Only `%contextual` asks it which tokens `can_come`.
    #[inline(always)]
    pub fn next_for_parser<'input, T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        rules: &mut impl Rules<'input, T, V>,
        input: &'input T,
        can_come: impl CanCome,
    ) -> Result<(u16, Span), Stop> {
        self.value = None;
        self.advance(tables, rules, Window::whole(input), Some(can_come), |_| ())
            .map(|(kind, span, ())| (kind, span))
    }

    /// The next token with its value, for a caller that takes `self.value` after an error. So that is always empty
    /// between tokens, and a plain token never touches it. Such a token, straight from the tuned loop, has `None`.
    #[inline(always)]
    pub(super) fn next_with_value<'input, T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        rules: &mut impl Rules<'input, T, V>,
        window: Window<'input, T>,
    ) -> Result<(u16, Span, Option<Option<V>>), Stop> {
        self.advance(tables, rules, window, NO_PARSER, |value| Some(value.take()))
    }

    /// What goes to a cold function is copied first, so that the hot path keeps it in registers.
    #[inline(always)]
    #[allow(clippy::collapsible_if, reason = "edition 2021 has no let chains")]
    fn advance<'input, T: Text + ?Sized, R: Rules<'input, T, V>, K: Default>(
        &mut self,
        tables: &ScanTables<'_>,
        rules: &mut R,
        window: Window<'input, T>,
        can_come: Option<impl CanCome>,
        take: impl FnOnce(&mut Option<V>) -> K,
    ) -> Result<(u16, Span, K), Stop> {
        let context = tables.contextual.zip(can_come);
        // With one store of `at` after all paths have joined, a caller's loop keeps it in a register.
        let mut at = self.at;
        let result = 'token: loop {
            let mut found = Match::none(at);
            if !self.conditions.needs_slow_path {
                loop {
                    match R::scan(tables, self.conditions.index(), window.bytes(), at) {
                        Ok(token) => {
                            at = token.end;
                            if let Some((contextual, can_come)) = context {
                                if !contextual.confirms(token.outcome as u16, window.bytes(), at, can_come) {
                                    found = token;
                                    break;
                                }
                            }
                            let span = window.span(token.start, token.end);
                            break 'token Ok((token.outcome as u16, span, K::default()));
                        }
                        Err(other) => (at, found) = (other.end, other),
                    }
                    if found.outcome != tables.skip {
                        break;
                    }
                }
            }
            self.at = at;
            self.has_settled = true;
            if let Some((contextual, can_come)) = context {
                if found.outcome == NO_MATCH || contextual.doubts[found.outcome] != 0 {
                    self.choose_in_context(tables, window.bytes(), Match { ..found }, can_come);
                    found = Match::none(found.start);
                }
            }
            let result = self.settle(tables, rules, window, found);
            at = self.at;
            if let Some(result) = result {
                break result.map(|(kind, span)| (kind, span, take(&mut self.value)));
            }
        };
        self.at = at;
        result
    }

    /// Deals with a match that ends at `self.at` and is no plain token. Gives `None` if nothing comes of it yet.
    #[inline(always)]
    pub(super) fn settle<'input, T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        rules: &mut impl Rules<'input, T, V>,
        window: Window<'input, T>,
        found: Match,
    ) -> Option<Result<(u16, Span), Stop>> {
        let has_actions = tables.first_effect > tables.skip + 1;
        // The text starts before the match after `more`.
        let (mut outcome, mut start) = (found.outcome, found.start);
        let last = if window.edge == Edge::More { tables.first_reader } else { tables.first_effect };
        if !has_actions || outcome <= tables.skip || outcome >= last {
            outcome = self.take_slow_path(tables, window.text, (window.base, window.edge), outcome, start);
            if outcome == NO_MATCH {
                return Some(Err(self.slow.take_stop()));
            } else if outcome == tables.skip {
                return None;
            } else if outcome < tables.skip || !has_actions {
                return Some(Ok((outcome as u16, self.slow.span)));
            }
            start = self.slow.span.start - window.base;
        }
        let found = Match { outcome, start: found.start, end: self.at };
        self.has_acted = true;
        let mut lex = Lex { scanner: self, window: Window { ..window }, start, matched: found.end };
        let step = rules.act(outcome - tables.skip - 1, &mut lex);
        let span = window.span(start, self.at);
        match step {
            Ok(Yield { token, value }) if !self.conditions.needs_slow_path && self.at > found.start => {
                if token != 0 {
                    self.value = value;
                    return Some(Ok((token, span)));
                }
            }
            _ => self.finish_step(tables, Window { ..window }, step, span, Match { ..found }),
        }
        None
    }

    /// Whether the next match depends on nothing but the text.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        !self.conditions.needs_slow_path && self.conditions.index() == 0
    }

    /// Builds the user's token for the one that `next` gave.
    #[inline(always)]
    pub(super) fn make<'input, T: Text + ?Sized, K, E>(
        &mut self,
        token: impl FnOnce(u16, &'input T, Option<V>) -> Result<K, ActionError>,
        (kind, span): (u16, Span),
        value: Option<V>,
        window: Window<'input, T>,
    ) -> Result<(K, Span), Error<E>> {
        let text = window.text.slice(span.start - window.base..span.end - window.base);
        match token(kind, text, value) {
            Ok(token) => Ok((token, span)),
            Err(error) => Err(self.place(error.at(span).widen(), Window { ..window })),
        }
    }
}
