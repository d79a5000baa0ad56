//! All that takes the scanner off its tuned loop: backing up, errors, the end, effects, and actions that do more
//! than yield one token.

use alloc::collections::VecDeque;
use alloc::format;

use super::action::{Step, Yield};
use super::backtrack::Backtracker;
use super::context::Splitter;
use super::contextual::CanCome;
use super::fast::Match;
use super::scanner::{Edge, Scanner, Stop, Window};
use super::skips::SkipLog;
use super::tables::{Context, NO_MATCH, ScanTables};
use super::unclosed::{self, Overrun};
use crate::error::{Error, ErrorKind, quote};
use crate::lines::{LineCursor, Position};
use crate::span::Span;
use crate::text::Text;

/// How far past its match an action can read in a stream. It is fixed, so that tokens never depend on the chunks' sizes.
pub const READ_AHEAD: usize = 1 << 16;

/// A token that waits; or an error, with the value that holds the user's own.
type Queued<V> = Result<(Yield<V>, Span), (Error, Option<V>)>;

/// Offsets here count from the start of the input.
#[derive(Debug)]
pub struct SlowPath<V> {
    backtracker: Backtracker,
    splitter: Splitter,
    pub(super) lines: LineCursor,
    pub(super) skips: SkipLog,
    pub(super) queue: VecDeque<Queued<V>>,
    /// The start of the text that `more` keeps.
    pub(super) kept: Option<usize>,
    /// The next match, if it is known, and the start condition that it was found in. It waits until its action can read
    /// ahead, or it was chosen in context.
    waiting: Option<(Match, usize)>,
    /// The last match that was chosen in context, if it is a token with no action or effect.
    last_plain_choice: Option<Span>,
    /// The start condition and stack depth for which `<<EOF>>` last ran.
    pub(super) ended_in: Option<(usize, usize)>,
    /// The furthest offset at which a step read nothing, and how many have since.
    pub(super) stalls: (usize, usize),
    pub(super) stopped: bool,
    /// The text that is being read will be read again, so it must not be echoed yet.
    pub(super) will_rewind: bool,
    /// The text that the slow path found last, or why it found none.
    pub(super) span: Span,
    stop: Stop,
}

impl<V> SlowPath<V> {
    #[inline]
    pub fn new(tables: &ScanTables<'_>) -> Self {
        Self {
            backtracker: Backtracker::new(tables),
            splitter: Splitter::default(),
            lines: LineCursor::START,
            skips: SkipLog::default(),
            queue: VecDeque::new(),
            kept: None,
            waiting: None,
            last_plain_choice: None,
            ended_in: None,
            stalls: (0, 0),
            stopped: false,
            will_rewind: false,
            span: Span::empty(0),
            stop: Stop::End,
        }
    }

    /// A copy without the memos, which only save time and may be large.
    #[inline]
    pub fn fork(&self, tables: &ScanTables<'_>) -> Self
    where
        V: Clone,
    {
        let Self { lines, kept, ended_in, stalls, stopped, .. } = *self;
        Self { queue: self.queue.clone(), lines, kept, ended_in, stalls, stopped, ..Self::new(tables) }
    }

    #[inline(always)]
    pub fn take_stop(&mut self) -> Stop {
        core::mem::replace(&mut self.stop, Stop::End)
    }
}

impl<V> Scanner<V> {
    /// Finishes a match that ends at `self.at`, which the tuned loop could not, and gives its outcome. The window
    /// and the match are passed as scalars, so that the loop can keep them in registers.
    #[cold]
    #[inline(never)]
    pub(super) fn take_slow_path<T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        text: &T,
        (base, edge): (usize, Edge),
        outcome: usize,
        start: usize,
    ) -> usize {
        let (window, end) = (Window { text, base, edge }, core::mem::replace(&mut self.at, start));
        let result = self.resolve(tables, window, Match { outcome, start, end });
        let slow = &self.slow;
        self.conditions.needs_slow_path = !slow.queue.is_empty()
            || slow.kept.is_some()
            || slow.waiting.is_some()
            || slow.stopped
            || slow.skips.pending.is_some()
            || slow.backtracker.is_needed(base + self.at);
        result.unwrap_or_else(|stop| {
            self.slow.stop = stop;
            NO_MATCH
        })
    }

    /// Leaves the slow path the match that suits the parser, in place of the `whole` lexer's.
    #[cold]
    #[inline(never)]
    pub(super) fn choose_in_context(
        &mut self,
        tables: &ScanTables<'_>,
        bytes: &[u8],
        whole: Match,
        can_come: impl CanCome,
    ) {
        let (slow, condition) = (&mut self.slow, self.conditions.index());
        let is_due = slow.queue.is_empty() && self.conditions.fault.is_none() && !slow.stopped;
        if let Some(contextual) = tables.contextual.filter(|_| is_due && whole.start < bytes.len()) {
            let found =
                (contextual.choose)(tables, &mut slow.backtracker, bytes, (condition, whole), &can_come);
            slow.waiting = Some((found, condition));
            slow.last_plain_choice =
                found.sorted(tables).ok().map(|token| Span { start: token.start, end: token.end });
        }
    }

    /// Takes back the end of the last token, at `span`, if its start is another that `can_come`. Neither has an action.
    #[cold]
    pub(crate) fn shorten(
        &mut self,
        tables: &ScanTables<'_>,
        bytes: &[u8],
        span: Span,
        can_come: &dyn Fn(u16) -> bool,
    ) -> Option<(u16, Span)> {
        let contextual =
            tables.contextual.filter(|_| self.slow.last_plain_choice == Some(span) && self.at == span.end)?;
        let whole =
            (self.conditions.index(), Match { outcome: tables.skip, start: span.start, end: span.end });
        let found = (contextual.choose)(tables, &mut self.slow.backtracker, bytes, whole, can_come);
        let Match { outcome, start, end } = found.sorted(tables).ok().filter(|found| found.end < span.end)?;
        (self.at, self.conditions.needs_slow_path) = (end, true);
        Some((outcome as u16, Span { start, end }))
    }

    fn resolve<T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        window: Window<'_, T>,
        mut found: Match,
    ) -> Result<usize, Stop> {
        if found.outcome == NO_MATCH {
            self.conditions.journal.place(self.at);
            self.queue_fault(window.span(self.at, self.at));
            match self.slow.queue.pop_front() {
                Some(Ok((Yield { token, value }, span))) => {
                    (self.value, self.slow.span) = (value, span);
                    return Ok(usize::from(token));
                }
                Some(Err((error, value))) => {
                    self.value = value;
                    return Err(Stop::Error(self.place(error, window)));
                }
                None => found = self.find(tables, window)?,
            }
        }
        let effect = found.outcome.checked_sub(tables.first_effect).map(|index| &tables.effects[index]);
        let outcome = effect.map_or(found.outcome, |effect| usize::from(effect.then));
        let name = tables.skip_names.get(found.outcome.wrapping_sub(tables.first_effect));
        if outcome >= tables.first_reader
            && window.edge == Edge::More
            && window.bytes().len() <= found.end + READ_AHEAD
        {
            let span = window.span(found.start, found.end);
            self.slow.waiting =
                Some((Match { start: span.start, end: span.end, ..found }, self.conditions.index()));
            return Err(Stop::NeedInput);
        }
        let start = self.slow.kept.take().map_or(found.start, |kept| kept - window.base);
        let end = effect.map_or(found.end, |effect| self.head_end(&effect.context, found, window));
        self.slow.backtracker.gave_back(window.base + found.end, window.base + end);
        let (found, span) = (Match { outcome, start: found.start, end }, window.span(start, end));
        (self.at, self.slow.span) = (end, span);
        if let Some(&name) = name {
            self.slow.skips.matched(name, span, outcome <= tables.skip);
        }
        if let Some(effect) = effect.filter(|_| outcome <= tables.skip) {
            effect.switches.iter().for_each(|&switch| self.conditions.switch(switch));
            self.slow.kept = effect.more.then_some(span.start);
            self.queue_fault(span);
            self.check_progress(tables, window, found);
        }
        Ok(outcome)
    }

    /// The next match, which at the end of the input is that of an `<<EOF>>` rule.
    fn find<T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        window: Window<'_, T>,
    ) -> Result<Match, Stop> {
        let (bytes, at, condition) = (window.bytes(), self.at, self.conditions.index());
        if self.slow.stopped {
            return Err(Stop::End);
        }
        let found = match self.slow.waiting.take().filter(|waiting| waiting.1 == condition) {
            Some((found, _)) => {
                Some(Match { start: found.start - window.base, end: found.end - window.base, ..found })
            }
            None if at < bytes.len() => {
                let more_follows = window.edge == Edge::More;
                let found =
                    self.slow.backtracker.scan(tables, condition, (bytes, window.base), at, more_follows);
                Some(found.ok_or(Stop::NeedInput)?)
            }
            None => None,
        };
        match found {
            Some(Match { outcome: NO_MATCH, .. }) => {
                return Err(Stop::Error(self.pass_unexpected(tables, window)));
            }
            Some(found) => return Ok(found),
            None => {}
        }
        if matches!(window.edge, Edge::More | Edge::Barrier) {
            return Err(Stop::NeedInput);
        }
        let outcome = tables.ends.get(condition).map_or(NO_MATCH, |&outcome| usize::from(outcome));
        let state = Some((condition, self.conditions.stack().len()));
        if outcome == NO_MATCH || core::mem::replace(&mut self.slow.ended_in, state) == state {
            return Err(Stop::End);
        }
        Ok(Match { outcome, start: at, end: at })
    }

    fn pass_unexpected<T: Text + ?Sized>(&mut self, tables: &ScanTables<'_>, window: Window<'_, T>) -> Error {
        let (start, bytes, overrun) = (self.at, window.bytes(), *self.overrun());
        self.at += window.text.slice(start..bytes.len()).first_unit().map_or(1, |(_, len)| len);
        self.slow.kept = None;
        let message = (overrun.start == window.base + start)
            .then(|| unclosed::message(tables, overrun.condition, bytes, start))
            .flatten();
        // `parse` finds its stack again with no action, and so could not add to the message after one.
        let is_bare = message.is_none() && !self.has_acted;
        let message =
            message.unwrap_or_else(|| format!("unexpected character {}", quote(&bytes[start..self.at])));
        let mut error = Error::new(ErrorKind::UnexpectedText, window.span(start, self.at), message);
        error.details().is_bare = is_bare;
        self.place(error, window)
    }

    pub(crate) fn overrun(&mut self) -> &mut Overrun {
        &mut self.slow.backtracker.overrun
    }

    fn head_end<T: Text + ?Sized>(
        &mut self,
        context: &Context<'_>,
        found: Match,
        window: Window<'_, T>,
    ) -> usize {
        match context {
            Context::None => found.end,
            Context::HeadLen(len) => found.start + len,
            Context::TailLen(len) => found.end - len,
            Context::Split { head, tail } => {
                self.slow.splitter.split([head, tail], found, (window.bytes(), window.base))
            }
        }
    }

    /// Ends an action that failed, read nothing, or changed how the scanner goes on.
    #[cold]
    pub(super) fn finish_step<T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        window: Window<'_, T>,
        step: Step<V>,
        span: Span,
        found: Match,
    ) {
        self.slow.skips.finish(span, matches!(step, Ok(Yield { token: 0, .. })));
        self.enqueue(step, span);
        self.queue_fault(span);
        self.gave_back(window.base + found.end, span.end);
        self.check_progress(tables, window, found);
    }

    /// Notes that matched text will be scanned again, so that the memo can keep scanning linear.
    pub(super) fn gave_back(&mut self, from: usize, to: usize) {
        self.slow.backtracker.gave_back(from, to);
        self.conditions.needs_slow_path = true;
    }

    pub(super) fn enqueue(&mut self, step: Step<V>, span: Span) {
        match step {
            Ok(Yield { token: 0, .. }) => {}
            Ok(token) => self.slow.queue.push_back(Ok((token, span))),
            Err(error) => self.enqueue_error(error.at(span)),
        }
        self.conditions.needs_slow_path = true;
    }

    pub(super) fn enqueue_error(&mut self, error: Error) {
        self.enqueue_failure(error, None);
    }

    #[cold]
    pub(super) fn enqueue_failure(&mut self, error: Error, value: Option<V>) {
        self.slow.queue.push_back(Err((error, value)));
        self.conditions.needs_slow_path = true;
    }

    /// Reports a call of `less` or `bump` that would leave the text at `span` with a bad end.
    #[cold]
    pub(super) fn refuse_move(&mut self, call: &str, len: usize, span: Span) {
        let message = format!("`{call}({len})` does not end at a character in reach");
        self.enqueue_error(Error::new(ErrorKind::InvalidToken, span, message));
    }

    fn queue_fault(&mut self, span: Span) {
        if let Some(error) = self.conditions.take_fault(span) {
            self.enqueue_error(error);
        }
    }

    /// Stops rules that loop without reading. Unwinding the whole stack of conditions is within the bound.
    fn check_progress<T: Text + ?Sized>(
        &mut self,
        tables: &ScanTables<'_>,
        window: Window<'_, T>,
        found: Match,
    ) {
        if self.at > found.start {
            return;
        }
        let at = window.base + self.at;
        let (furthest, count) = self.slow.stalls;
        self.slow.stalls = if at > furthest { (at, 0) } else { (furthest, count + 1) };
        if self.slow.stalls.1 > tables.depth.saturating_add(tables.first.len() + 1) {
            let what = "the lexer's rules go round without reading";
            self.enqueue_error(Error::limit(what, "depth", tables.depth, Span::empty(at)));
            self.slow.stopped = true;
        }
    }

    pub(super) fn position<T: Text + ?Sized>(&mut self, window: Window<'_, T>, at: usize) -> Position {
        self.slow.lines.position(window.bytes(), at)
    }

    /// Gives `error` its line and column.
    #[cold]
    pub(crate) fn place<E, T: Text + ?Sized>(
        &mut self,
        mut error: Error<E>,
        window: Window<'_, T>,
    ) -> Error<E> {
        if error.position().is_none() {
            let at = error.span().start.saturating_sub(window.base);
            error.details().position = Some(self.position(window, at));
        }
        error
    }

    /// The first offset in the window that the next token may need.
    pub(super) fn needed_from(&self, base: usize) -> usize {
        self.slow.kept.map_or(self.at, |kept| self.at.min(kept - base))
    }

    /// Drops the first `len` bytes of the window.
    pub(super) fn slide(&mut self, window: &[u8], len: usize) {
        self.slow.lines.slide(window, len);
        self.at -= len;
    }
}
