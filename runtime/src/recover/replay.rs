//! The tokens that a faster engine has read already, and how far it has run the actions for them.

use super::log::{Log, LogReader};
use super::source::Lexeme;
use crate::error::Error;

/// Where the engine stopped.
#[derive(Debug)]
pub enum Until<E> {
    /// After all that needs no further token.
    Read,
    /// After the reductions that the pending token causes.
    Shift,
    /// In an action, which failed.
    Failure(Error<E>),
}

#[derive(Debug)]
pub struct Replay<H, E> {
    shifted: LogReader,
    /// What was read and not shifted.
    pending: Option<Result<Lexeme<H>, Error>>,
    until: Until<E>,
    /// Whether the moves that the parser makes now are in the values already.
    is_behind: bool,
    has_read_log: bool,
}

impl<H, E> Replay<H, E> {
    pub fn new(shifted: Log, pending: Option<Result<Lexeme<H>, Error>>, until: Until<E>) -> Self {
        Self { shifted: shifted.read(), pending, until, is_behind: true, has_read_log: false }
    }

    /// For a parser that starts afresh.
    pub fn none() -> Self {
        Self { is_behind: false, has_read_log: true, ..Self::new(Log::default(), None, Until::Read) }
    }

    pub(super) fn take_failure(&mut self) -> Option<Error<E>> {
        match core::mem::replace(&mut self.until, Until::Read) {
            Until::Failure(error) => Some(error),
            other => {
                self.until = other;
                None
            }
        }
    }

    #[inline(always)]
    pub(super) fn is_behind(&self) -> bool {
        self.is_behind
    }

    /// The next token, unless the source must give it.
    #[inline(always)]
    pub fn read(&mut self) -> Option<Result<Lexeme<H>, Error>> {
        if self.has_read_log {
            return None;
        }
        if let Some((kind, span)) = self.shifted.next() {
            return Some(Ok(Lexeme { kind, span, held: None }));
        }
        (self.has_read_log, self.is_behind) = (true, matches!(self.until, Until::Shift));
        self.pending.take()
    }

    /// Whether the token that is being shifted is in the values already.
    #[inline(always)]
    pub(super) fn has_shifted(&mut self) -> bool {
        self.is_behind = !self.has_read_log;
        self.is_behind
    }
}
