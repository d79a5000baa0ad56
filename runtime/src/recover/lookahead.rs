//! Tokens that have been read and not yet taken.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::driver::Host;
use super::source::Lexeme;
use crate::error::Error;

/// A token, and the lexer's errors just before it.
#[derive(Debug)]
pub struct Waiting<H> {
    pub errors: Vec<Error>,
    pub token: Lexeme<H>,
}

#[derive(Debug)]
pub struct Lookahead<H> {
    queue: VecDeque<Waiting<H>>,
}

impl<H> Lookahead<H> {
    pub fn new() -> Self {
        Self { queue: VecDeque::new() }
    }

    #[inline(always)]
    fn read(host: &mut impl Host<Held = H>) -> Waiting<H> {
        let mut errors = Vec::new();
        loop {
            match host.read() {
                Ok(token) => return Waiting { errors, token },
                Err(error) => errors.push(error),
            }
        }
    }

    #[inline(always)]
    pub fn take(&mut self, host: &mut impl Host<Held = H>) -> Waiting<H> {
        match self.queue.pop_front() {
            Some(waiting) => waiting,
            None => Self::read(host),
        }
    }

    pub fn put_back(&mut self, token: Lexeme<H>) {
        self.queue.push_front(Waiting { errors: Vec::new(), token });
    }

    /// Lets `search` peek at any tokens. If the host can, it then goes back to read them afresh, after the actions
    /// that come before them; the second result says whether it did.
    pub fn explore<R>(
        &mut self,
        host: &mut impl Host<Held = H>,
        search: impl FnOnce(&mut dyn FnMut(usize) -> u16) -> R,
    ) -> (R, bool) {
        let mut marked = None;
        let found = search(&mut |index| {
            while self.queue.len() <= index {
                if marked.is_none() {
                    marked = host.mark().map(|mark| (mark, self.queue.len()));
                }
                self.peek(self.queue.len(), host);
            }
            self.queue[index].token.kind
        });
        let Some((mark, len)) = marked else { return (found, false) };
        self.queue.truncate(len);
        host.rewind(mark);
        (found, true)
    }

    #[inline(never)]
    pub fn peek(&mut self, index: usize, host: &mut impl Host<Held = H>) -> &Lexeme<H> {
        while self.queue.len() <= index {
            self.queue.push_back(Self::read(host));
        }
        &self.queue[index].token
    }
}
