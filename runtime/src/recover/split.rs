//! A recovering parser while its stack is split. The host then lags behind, at the conflict.

use alloc::collections::VecDeque;
use core::convert::Infallible;
use core::mem::ManuallyDrop;

use super::driver::{Host, Parser};
use super::feeder::Feeder;
use super::source::Lexeme;
use crate::engine::stack::{Stack, Turn};
use crate::error::Error;
use crate::parse::split::{Merge, Player, Splitter};
use crate::span::Span;

/// All that the host has yet to hear of.
pub(super) struct Deferred<H: Host> {
    /// A token that holds `None` is missing. It is dropped by hand, so that a parser with no splits links no code for it.
    splitter: ManuallyDrop<Option<Splitter<Option<H::Held>>>>,
    backlog: Backlog,
    /// Whether the next step is to give up all stacks but one.
    is_forced: bool,
}

#[derive(Default)]
struct Backlog {
    /// The text that was given up, each with the number of tokens that waited before it.
    skips: VecDeque<(usize, Option<u16>, Span)>,
    /// How many of the tokens that waited have been shifted.
    shifted: usize,
    /// Where the host's last token ends.
    end: usize,
    /// A repair may well make a text ambiguous, which is then no fault of the text.
    is_repaired: bool,
}

impl<H: Host> Default for Deferred<H> {
    fn default() -> Self {
        Self { splitter: ManuallyDrop::new(None), backlog: Backlog::default(), is_forced: false }
    }
}

impl<H: Host> Drop for Deferred<H> {
    fn drop(&mut self) {
        if H::SPLITS {
            *self.splitter = None;
        }
    }
}

impl<H: Host> Deferred<H> {
    pub fn take_fault(&mut self) -> Option<Error> {
        self.splitter.as_mut()?.fault.take()
    }

    /// The host has shifted a token that no split held back any longer.
    #[inline]
    pub fn shifted(&mut self, host: &mut H, span: Span) {
        self.backlog.skips.drain(..).for_each(|(_, kind, span)| host.skip(kind, span));
        (self.backlog.shifted, self.backlog.end, self.backlog.is_repaired) = (0, span.end, false);
    }

    /// The host has gone back to before the split, where its last token ends at `end`.
    pub fn forget(&mut self, end: usize) {
        *self = Self::default();
        self.backlog.end = end;
    }
}

impl<H: Host> Feeder<'_, H> {
    pub fn take_in_split(&mut self, stack: &mut dyn Stack, kind: u16) -> Turn {
        let Deferred { splitter, backlog, is_forced } = &mut *self.deferred;
        let splitter = splitter.get_or_insert_default();
        backlog.is_repaired |= self.token.is_none();
        let mut player = Late { host: &mut *self.host, backlog };
        let Ok(turn) = match core::mem::take(is_forced) {
            true => splitter.force_join(self.tables, stack, self.span, &mut player),
            false => splitter.step(self.tables, stack, (kind, self.span), &mut player),
        };
        if turn == Turn::Split {
            splitter.waiting.push(Lexeme {
                span: self.span,
                kind,
                held: self.token.take().map(|token| token.held),
            });
        }
        turn
    }
}

impl<H: Host> Parser<'_, H> {
    #[inline(always)]
    pub(super) fn is_split(&self) -> bool {
        H::SPLITS && self.tables.is_split(&self.stack)
    }

    /// Gives up text that is in no symbol.
    pub(super) fn skip(&mut self, kind: Option<u16>, span: Span) {
        match self.deferred.splitter.as_ref().filter(|_| self.is_split()) {
            Some(splitter) => self.deferred.backlog.skips.push_back((splitter.waiting.len(), kind, span)),
            None => self.host.skip(kind, span),
        }
    }

    /// Gives up all stacks but one, since only a single stack can lose symbols. Gives false if a limit is in the way.
    pub(super) fn join(&mut self) -> bool {
        if !H::SPLITS {
            return true;
        }
        let is_split = self.is_split();
        let last = self.deferred.splitter.as_mut().filter(|_| is_split).and_then(|it| it.waiting.pop());
        if let Some(Lexeme { span, kind, held }) = last {
            (self.deferred.is_forced, self.deferred.backlog.is_repaired) = (true, true);
            self.feed_host(Some(kind), span, held.map(|held| Lexeme { span, kind, held }));
        }
        self.deferred.splitter.as_ref().is_none_or(|it| it.fault.is_none())
    }
}

struct Late<'a, H> {
    host: &'a mut H,
    backlog: &'a mut Backlog,
}

impl<H: Host> Player<Option<H::Held>> for Late<'_, H> {
    type Error = Infallible;
    const MERGES: bool = H::MERGES;

    fn with_text<R>(&self, run: impl FnOnce(&[u8]) -> R) -> R {
        run(self.host.text().as_deref().unwrap_or(&[]))
    }

    fn start_of(&self, symbol: usize) -> Option<usize> {
        self.host.start_of(symbol)
    }

    fn end(&self) -> usize {
        self.backlog.end
    }

    fn look_ahead(&mut self, start: usize) {
        self.host.look_ahead(start);
    }

    fn shift(&mut self, Lexeme { span, kind, held }: Lexeme<Option<H::Held>>) -> Result<(), Infallible> {
        match held {
            Some(held) => self.host.shift(Lexeme { span, kind, held }),
            None => self.host.shift_missing(kind, span),
        }
        self.backlog.shifted += 1;
        while let Some(&(_, kind, span)) =
            self.backlog.skips.front().filter(|skip| skip.0 <= self.backlog.shifted)
        {
            self.host.skip(kind, span);
            self.backlog.skips.pop_front();
        }
        Ok(())
    }

    fn reduce(&mut self, rule: usize) -> Result<(), Infallible> {
        self.host.reduce(rule);
        Ok(())
    }

    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Infallible> {
        self.host.merge(merge);
        Ok(())
    }

    fn ambiguous(&mut self, error: Error) -> Result<(), Infallible> {
        if !self.backlog.is_repaired {
            self.host.recovery().note(error);
        }
        Ok(())
    }
}
