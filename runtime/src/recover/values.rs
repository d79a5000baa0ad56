//! Runs the user's actions while recovering.
//!
//! No action sees a value that the input does not hold. An inserted token whose value some rule uses is a *hole*.
//! A rule with a hole in it runs no action and is a hole itself, unless it has no value or only adds to a list.
//! An EBNF list whose first item is a hole counts as one until it gets another item, so `x+` is never empty.

use alloc::vec::Vec;

use super::driver::{Host, Runner};
use super::glue::{Slot, Stacks, WayBack};
use super::replay::Replay;
use super::source::{Lexeme, Shifts};
use super::text::Scanning;
use super::{Recovered, Recovery};
use crate::engine::tables::ERROR;
use crate::error::Error;
use crate::lines::LineCursor;
use crate::parse::glue::{Actions, Merge};
use crate::parse::tables::ParseTables;
use crate::scan::contextual::CanCome;
use crate::scan::rewind::Mark;
use crate::span::Span;

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// What it has on the stacks; `None` is a hole.
    slot: Option<Slot>,
    span: Span,
    /// Whether an action may see it. A list with no item yet is on the stacks, and is not.
    is_whole: bool,
}

impl Entry {
    fn new(slot: Option<Slot>, span: Span) -> Self {
        Self { slot, span, is_whole: slot.is_some() }
    }
}

struct Values<'a, S: Shifts<A>, A, E> {
    tables: &'a ParseTables<'a>,
    source: S,
    actions: A,
    entries: Vec<Entry>,
    errors: Vec<Error<E>>,
    /// An action failed, and no more run.
    failed: bool,
    end: usize,
    /// What the next `error` stands for.
    dropped: Vec<Lexeme<S::Held>>,
    replay: Replay<S::Held, E>,
}

/// Parses all of `source` from the start symbol `start`. `result` takes the value off the stacks.
pub fn parse_recovering<S: Shifts<A>, A: Actions<E> + Stacks, E, R>(
    tables: &ParseTables<'_>,
    start: usize,
    source: S,
    actions: A,
    result: impl FnOnce(A) -> R,
) -> Recovered<R, E> {
    map_value(resume(tables, start, source, actions, Replay::none(), ()), result)
}

#[inline]
pub fn map_value<A, R, E>(recovered: Recovered<A, E>, result: impl FnOnce(A) -> R) -> Recovered<R, E> {
    Recovered { value: recovered.value.map(result), errors: recovered.errors }
}

/// The same where the first tokens have been parsed already.
#[inline(never)]
pub(crate) fn resume<S: Shifts<A>, A: Actions<E> + Stacks, E>(
    tables: &ParseTables<'_>,
    start: usize,
    source: S,
    actions: A,
    mut replay: Replay<S::Held, E>,
    runner: impl Runner,
) -> Recovered<A, E> {
    let errors = Vec::from_iter(replay.take_failure());
    let (failed, entries, dropped) = (!errors.is_empty(), Vec::new(), Vec::new());
    let mut host = Values { tables, source, actions, entries, errors, failed, end: 0, dropped, replay };
    let outcome = runner.run(tables, start, &mut host);
    let mut errors: Vec<Error<E>> = outcome.errors.into_iter().map(Error::widen).collect();
    let failure = host.errors.pop_if(|_| host.failed && tables.searches_error_rules);
    errors.append(&mut host.errors);
    place_all(&mut errors, host.source.text().as_deref());
    // Under `%recovery search` the error that ended the parse comes last, though its rule may start before others.
    let placed = errors.len();
    errors.extend(failure);
    place_all(&mut errors[placed..], host.source.text().as_deref());
    let is_whole = outcome.accepted && !host.failed && host.entries.iter().all(|entry| entry.is_whole);
    Recovered { value: is_whole.then_some(host.actions), errors }
}

/// Sorts `errors`, and gives each its line and column in `text`.
pub fn place_all<E>(errors: &mut [Error<E>], text: Option<&[u8]>) {
    errors.sort_by_key(|error| error.span().start);
    let (Some(text), mut lines) = (text, LineCursor::START) else { return };
    for error in errors {
        error.details().position = Some(lines.position(text, error.span().start));
    }
}

impl<S: Shifts<A>, A: Stacks, E> Values<'_, S, A, E> {
    fn span_from(&self, first: usize) -> Span {
        self.entries[first..].iter().map(|entry| entry.span).reduce(Span::to).unwrap_or(Span::empty(self.end))
    }

    /// Actions have made `symbol` of the entries from `first` on, or else have failed.
    fn replace_entries(&mut self, first: usize, symbol: usize, span: Span, failure: Option<Error<E>>) {
        self.failed |= failure.is_some();
        self.errors.extend(failure);
        self.entries.truncate(first);
        self.entries.push(Entry::new(Some(A::SLOTS[symbol]), span));
    }

    /// Stacks a symbol that no token or action made.
    fn stand_in(&mut self, symbol: usize, span: Span) {
        self.stack_span(Entry::new(Some(A::SLOTS[symbol]).filter(|slot| slot.stack().is_none()), span));
    }

    fn stack_span(&mut self, entry: Entry) {
        if !self.failed && entry.slot.is_some_and(Slot::is_spanned) {
            self.actions.spans().push(entry.span);
        }
        self.entries.push(entry);
    }

    fn discard(&mut self) -> Span {
        let Some(Entry { slot, span, .. }) = self.entries.pop() else { return Span::empty(self.end) };
        self.actions.recovery().unstack(self.entries.len());
        if let Some(slot) = slot.filter(|_| !self.failed) {
            self.unstack(slot);
        }
        span
    }

    fn unstack(&mut self, slot: Slot) {
        slot.stack().into_iter().for_each(|stack| self.actions.drop_top(stack));
        if slot.is_spanned() {
            self.actions.spans().pop();
        }
    }
}

impl<S: Shifts<A>, A: Actions<E> + Stacks, E> Host for Values<'_, S, A, E> {
    type Held = S::Held;
    type Text = S::Text;
    const SPLITS: bool = A::SPLITS;
    const MERGES: bool = A::MERGES;

    #[inline(always)]
    fn read(&mut self, can_come: impl CanCome) -> Result<Lexeme<S::Held>, Error> {
        self.replay.read().unwrap_or_else(|| self.source.read(&mut self.actions, can_come))
    }

    fn text(&self) -> Option<S::Text> {
        self.source.text()
    }

    fn scanning(&mut self) -> Option<Scanning<'_, impl Sized>> {
        self.source.scanning()
    }

    fn has_feedback(&self) -> bool {
        A::STEERS_LEXER
    }

    fn mark(&mut self) -> Option<Mark> {
        self.source.mark(A::LEXES_AGAIN)
    }

    fn rewind(&mut self, mark: Mark) {
        self.source.rewind(mark);
    }

    fn ends_at_next_error(&self) -> bool {
        self.failed && (self.tables.searches_error_rules || A::STEERS_LEXER && self.source.text().is_some())
    }

    fn recovery(&mut self) -> &mut Recovery {
        self.actions.recovery()
    }

    fn look_ahead(&mut self, start: usize) {
        self.actions.look_ahead(start);
    }

    fn shift(&mut self, token: Lexeme<S::Held>) {
        let (slot, span) = (A::SLOTS[usize::from(token.kind)], token.span);
        self.end = span.end;
        if self.replay.has_shifted() {
            return self.entries.push(Entry::new(Some(slot), span));
        }
        let shifted = self.source.shift(&mut self.actions, token);
        // After a failed action a value is made only to find its errors.
        if self.failed && shifted.is_ok() {
            self.unstack(slot);
        }
        self.entries.push(Entry::new(shifted.is_ok().then_some(slot), span));
        self.errors.extend(shifted.err().map(Error::widen));
    }

    fn shift_missing(&mut self, kind: u16, span: Span) {
        let (slot, dropped) = (A::SLOTS[usize::from(kind)], core::mem::take(&mut self.dropped));
        if kind == ERROR {
            self.actions.recovery().stack_error(self.entries.len());
        }
        if kind != ERROR || self.failed || !self.tables.searches_error_rules {
            return self.stand_in(usize::from(kind), span);
        }
        self.actions.push_caught();
        dropped.into_iter().for_each(|token| self.source.keep_dropped(&mut self.actions, token));
        self.stack_span(Entry::new(Some(slot), span));
    }

    fn keep_dropped(&mut self, tokens: Vec<Lexeme<S::Held>>) {
        self.dropped = tokens;
    }

    fn reduce(&mut self, rule: usize) {
        let (len, symbol) = (usize::from(self.tables.shape(rule).len), self.tables.symbol_of(rule));
        let first = self.entries.len() - len;
        let span = self.span_from(first);
        if self.replay.is_behind() {
            return self.replace_entries(first, symbol, span, None);
        }
        self.actions.recovery().unstack(first);
        let number = rule as u16;
        let context =
            A::MID_RULES.binary_search_by_key(&number, |it| it.0).map_or(0, |at| A::MID_RULES[at].1);
        let keeps_list =
            || A::LIST_RULES.binary_search(&number).is_ok() && self.entries[first].slot.is_some();
        let are_whole = |from: usize| self.entries[from..].iter().all(|entry| entry.is_whole);
        if !self.failed && (are_whole(first - usize::from(context)) || keeps_list() && are_whole(first + 1)) {
            let reduced = self.actions.reduce(rule, self.source.conditions());
            return self.replace_entries(first, symbol, span, reduced.err());
        }
        let keeps_list = keeps_list();
        (usize::from(keeps_list)..len).for_each(|_| _ = self.discard());
        if keeps_list {
            self.entries[first].span = span;
        } else if !self.failed && self.actions.start_list(rule) {
            self.stack_span(Entry { slot: Some(A::SLOTS[symbol]), span, is_whole: false });
        } else {
            self.stand_in(symbol, span);
        }
    }

    fn merge(&mut self, merge: &Merge<'_>) {
        let (first, symbol) = (self.entries.len() - merge.leaves.len(), self.tables.symbol_of(merge.rule));
        let span = self.span_from(first);
        if !self.failed && self.entries[first..].iter().all(|entry| entry.is_whole) {
            self.actions.recovery().unstack(first);
            let merged = self.actions.merge(merge, self.source.conditions());
            return self.replace_entries(first, symbol, span, merged.err());
        }
        merge.leaves.iter().for_each(|_| _ = self.discard());
        self.stand_in(symbol, span);
    }

    fn start_of(&self, symbol: usize) -> Option<usize> {
        Some(self.entries[symbol].span).filter(|span| !span.is_empty()).map(|span| span.start)
    }

    fn skip(&mut self, _: Option<u16>, _: Span) {}

    fn pop(&mut self) -> Span {
        self.discard()
    }

    fn way_back(&self, symbols: usize) -> WayBack {
        // The values of the user's own tokens cannot be made again.
        if self.source.text().is_none() {
            return WayBack::None;
        }
        WayBack::Pop(self.entries.iter().rev().take(symbols).map(|entry| entry.span).collect())
    }

    fn again(&mut self, kind: u16, span: Span) -> Option<Lexeme<S::Held>> {
        self.source.again(&mut self.actions, kind, span, A::LEXER_IS_PURE || A::LEXES_AGAIN)
    }
}
