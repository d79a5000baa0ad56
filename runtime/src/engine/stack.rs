//! What an engine works on when it goes one token at a time.

use alloc::vec::Vec;
use core::convert::Infallible;

/// An engine's whole state.
pub trait Stack {
    fn top(&self) -> u16;
    fn push(&mut self, entry: u16);
    fn pop(&mut self, count: usize);
    fn height(&self) -> usize;
    fn push_all(&mut self, entries: &[u16]);
    /// All entries, from the bottom up.
    fn parts(&self) -> [&[u16]; 2];
    /// Frees its room, if it uses little of it.
    fn shrink(&mut self);
}

/// Is told of each shift and reduction.
pub trait Sink {
    type Error;

    fn shift(&mut self, token: u16) -> Result<(), Self::Error>;
    fn reduce(&mut self, rule: usize) -> Result<(), Self::Error>;
    /// Called between complete moves, where stopping leaves the stack consistent.
    #[inline]
    fn between_moves(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
    /// Takes `token` at a conflict, or while the stack is split. A sink that builds nothing gives `None`. The engine then
    /// moves the stack on by itself, and tells only how many steps it `tried`.
    #[inline]
    fn split(&mut self, _: &mut dyn Stack, _token: u16) -> Result<Option<Turn>, Self::Error> {
        Ok(None)
    }
    #[inline]
    fn tried(&mut self, _steps: usize) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// What a token did to a split stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// Several stacks took it.
    Split,
    /// One stack is left. The token is still to be shifted, by the move of this code.
    Joined(u16),
    /// The stack is as it was.
    Refused,
    /// A limit was passed.
    Stopped,
}

/// What became of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fed {
    Taken,
    /// It was the end of input, and the parse is done.
    Accepted,
    /// The stack may have changed all the same, by reductions that did not look at the token.
    Refused,
    TooDeep,
}

impl Stack for Vec<u16> {
    #[inline]
    fn top(&self) -> u16 {
        self[self.len() - 1]
    }

    #[inline]
    fn push(&mut self, entry: u16) {
        Vec::push(self, entry);
    }

    #[inline]
    fn pop(&mut self, count: usize) {
        self.truncate(self.len() - count);
    }

    #[inline]
    fn height(&self) -> usize {
        self.len()
    }

    #[inline]
    fn push_all(&mut self, entries: &[u16]) {
        self.extend_from_slice(entries);
    }

    #[inline]
    fn parts(&self) -> [&[u16]; 2] {
        [self, &[]]
    }

    fn shrink(&mut self) {
        if self.capacity() > 4 * self.len() {
            self.shrink_to(2 * self.len());
        }
    }
}

/// A stack laid over another, to try tokens without changing that one (look-ahead correction: Denny, "PSLR(1)",
/// 2010).
#[derive(Debug)]
pub struct Overlay<'s> {
    below: &'s [u16],
    above: &'s mut Vec<u16>,
}

impl<'s> Overlay<'s> {
    pub fn new(below: &'s [u16], scratch: &'s mut Vec<u16>) -> Self {
        scratch.clear();
        Self { below, above: scratch }
    }

    /// Goes on with the entries that an earlier overlay left in `above`.
    pub fn resume(below: &'s [u16], above: &'s mut Vec<u16>) -> Self {
        Self { below, above }
    }

    /// How much of the other stack is left.
    pub fn below(&self) -> usize {
        self.below.len()
    }
}

impl Stack for Overlay<'_> {
    #[inline]
    fn top(&self) -> u16 {
        self.above.last().map_or_else(|| self.below[self.below.len() - 1], |&entry| entry)
    }

    #[inline]
    fn push(&mut self, entry: u16) {
        self.above.push(entry);
    }

    #[inline]
    fn pop(&mut self, count: usize) {
        self.below = &self.below[..self.below.len() - count.saturating_sub(self.above.len())];
        self.above.truncate(self.above.len().saturating_sub(count));
    }

    #[inline]
    fn height(&self) -> usize {
        self.below.len() + self.above.len()
    }

    #[inline]
    fn push_all(&mut self, entries: &[u16]) {
        self.above.extend_from_slice(entries);
    }

    #[inline]
    fn parts(&self) -> [&[u16]; 2] {
        [self.below, self.above]
    }

    fn shrink(&mut self) {
        self.above.shrink();
    }
}

/// The sink for trying a token, which ignores everything.
#[derive(Debug)]
pub struct Silent;

impl Sink for Silent {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, _: u16) -> Result<(), Infallible> {
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, _: usize) -> Result<(), Infallible> {
        Ok(())
    }
}
