//! Tokens that have been read and not yet taken.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::driver::Host;
use super::source::Lexeme;
use super::unclosed::pass_refused;
use crate::error::{Error, ErrorKind};
use crate::scan::contextual::CanCome;
use crate::span::Span;

/// A token, and the lexer's errors just before it. For the unknown token, the last of those is its own.
#[derive(Debug)]
pub struct Waiting<H> {
    pub errors: Vec<Error>,
    pub token: Lexeme<H>,
}

/// Gives the token at an index from the next on. If that is still to be read, the function says which can come.
pub type Peek<'a> = dyn FnMut(usize, &dyn Fn(u16) -> bool) -> (u16, Span) + 'a;

#[derive(Debug)]
pub struct Lookahead<H> {
    queue: VecDeque<Waiting<H>>,
    /// The token that stands for text that the lexer refused. With none, such text is passed over.
    unknown: Option<u16>,
    /// How many errors the lexer has given.
    refusals: usize,
}

/// After this many errors of the lexer, several in a row show text of another kind, which is passed by lines.
const MANY_REFUSALS: usize = 200;
const IN_A_ROW: usize = 2;

impl<H> Lookahead<H> {
    pub fn new(unknown: Option<u16>) -> Self {
        Self { queue: VecDeque::new(), unknown, refusals: 0 }
    }

    #[inline(always)]
    fn read(&mut self, host: &mut impl Host<Held = H>, can_come: impl CanCome) -> Waiting<H> {
        let mut errors = Vec::new();
        loop {
            match host.read(can_come) {
                Ok(token) => return Waiting { errors, token },
                Err(mut error) => {
                    self.refusals += 1;
                    if self.refusals > MANY_REFUSALS && pass_noise(host, &mut errors, &error) {
                        continue;
                    }
                    pass_refused(host, &mut error);
                    let span = error.extent();
                    let unknown = self.unknown.filter(|_| refuses_text(&error));
                    errors.push(error);
                    if let Some(kind) = unknown {
                        return Waiting { errors, token: Lexeme { kind, span, held: None } };
                    }
                }
            }
        }
    }

    #[inline(always)]
    pub fn take(&mut self, host: &mut impl Host<Held = H>, can_come: impl CanCome) -> Waiting<H> {
        match self.queue.pop_front() {
            Some(waiting) => waiting,
            None => self.read(host, can_come),
        }
    }

    /// The token that waits, if it is the last that was read.
    pub fn only(&mut self) -> Option<&mut Lexeme<H>> {
        let is_only = self.queue.len() == 1;
        self.queue.front_mut().filter(|_| is_only).map(|waiting| &mut waiting.token)
    }

    pub fn put_back(&mut self, token: Lexeme<H>) {
        self.queue.push_front(Waiting { errors: Vec::new(), token });
    }

    /// Lets `search` peek at any tokens. If the host can, it then goes back to read them afresh, after the actions
    /// that come before them; the second result says whether it did.
    pub fn explore<R>(
        &mut self,
        host: &mut impl Host<Held = H>,
        search: impl FnOnce(&mut Peek<'_>) -> R,
    ) -> (R, bool) {
        let mut marked = None;
        let found = search(&mut |index, can_come| {
            while self.queue.len() <= index {
                if marked.is_none() {
                    marked = host.mark().map(|mark| (mark, self.queue.len()));
                }
                self.peek(self.queue.len(), host, can_come);
            }
            (self.queue[index].token.kind, self.queue[index].token.span)
        });
        let Some((mark, len)) = marked else { return (found, false) };
        self.queue.truncate(len);
        host.rewind(mark);
        (found, true)
    }

    #[inline(never)]
    pub fn peek(
        &mut self,
        index: usize,
        host: &mut impl Host<Held = H>,
        can_come: &dyn Fn(u16) -> bool,
    ) -> &mut Waiting<H> {
        while self.queue.len() <= index {
            let waiting = self.read(host, can_come);
            self.queue.push_back(waiting);
        }
        &mut self.queue[index]
    }
}

/// Whether some of the input is no token. Other errors are about the lexer's limits, or the end of input.
fn refuses_text(error: &Error) -> bool {
    let kinds = [ErrorKind::UnexpectedText, ErrorKind::InvalidToken, ErrorKind::UnexpectedToken];
    kinds.contains(&error.kind()) && !error.extent().is_empty()
}

/// If `error` goes on a row of `errors`, makes the last of those reach to the end of its line.
#[cold]
fn pass_noise(host: &mut impl Host, errors: &mut [Error], error: &Error) -> bool {
    let is_character = |error: &Error| error.kind() == ErrorKind::UnexpectedText;
    let Some(last) = errors.get_mut(IN_A_ROW - 1..).and_then(<[Error]>::last_mut) else { return false };
    let Some(end) = (is_character(last) && is_character(error))
        .then(|| host.scanning()?.pass_line(error.span()))
        .flatten()
    else {
        return false;
    };
    let details = last.details();
    (details.extent.end, details.stands_for) = (end, None);
    details.repair.clear();
    true
}
