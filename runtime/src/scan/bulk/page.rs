//! The matches of one page, with a cursor that follows the scanner.

use super::buffer::Entry;
use super::machine::{BLANK, STARTS};
use crate::scan::fast::Match;
use crate::span::Span;

/// Offsets count from `base`, where the block starts.
pub struct Page<'b> {
    pub base: usize,
    /// Those of the whole block.
    pub states: &'b [u8],
    /// The end of the last match before the cursor.
    pub passed: u16,
    /// The matches from the cursor on. These have one length.
    pub starts: &'b [u16],
    pub ends: &'b [u16],
    pub outcomes: &'b [u16],
}

impl Page<'_> {
    /// Where in the input the last match ends.
    #[inline]
    pub fn end(&self) -> usize {
        self.offset(*self.ends.last().unwrap_or(&self.passed))
    }

    #[inline]
    pub fn passed(&self) -> usize {
        self.offset(self.passed)
    }

    /// Moves the cursor to `at`, if a scanner there would find the same matches as the block did.
    #[inline]
    pub fn seek(&mut self, at: usize) -> bool {
        let breaks = |&state: &u8| state == BLANK || state & STARTS != 0;
        let agrees = at >= self.passed() && self.states.get(at - self.base).is_some_and(breaks);
        if agrees {
            self.advance(self.starts.iter().take_while(|&&start| self.offset(start) < at).count());
        }
        agrees
    }

    /// The match at the cursor.
    #[inline]
    pub fn peek(&self) -> Option<Match> {
        let outcome = usize::from(*self.outcomes.first()?);
        Some(Match { outcome, start: self.offset(self.starts[0]), end: self.offset(self.ends[0]) })
    }

    /// Copies tokens and passes what is skipped, up to any other match. Gives how many it copied.
    #[inline]
    pub fn copy_tokens(&mut self, skip: usize, entries: &mut [Entry]) -> usize {
        let mut count = 0;
        loop {
            let copied = self.copy_row(skip, &mut entries[count..]);
            let is_skipped = self.outcomes.get(copied).is_some_and(|&outcome| usize::from(outcome) == skip);
            self.advance(copied + usize::from(is_skipped));
            count += copied;
            if !is_skipped {
                return count;
            }
        }
    }

    /// Copies matches while they are tokens, and gives how many.
    #[inline(never)]
    fn copy_row(&self, skip: usize, entries: &mut [Entry]) -> usize {
        let len = entries.len().min(self.ends.len());
        let (starts, ends, outcomes) = (&self.starts[..len], &self.ends[..len], &self.outcomes[..len]);
        let tokens = (skip as u32).wrapping_sub(1);
        for (index, entry) in entries[..len].iter_mut().enumerate() {
            let kind = u32::from(outcomes[index]);
            if kind.wrapping_sub(1) >= tokens {
                return index;
            }
            *entry = Entry {
                kind,
                span: Span { start: self.offset(starts[index]), end: self.offset(ends[index]) },
            };
        }
        len
    }

    #[inline]
    fn advance(&mut self, count: usize) {
        self.passed = *self.ends[..count].last().unwrap_or(&self.passed);
        (self.starts, self.ends) = (&self.starts[count..], &self.ends[count..]);
        self.outcomes = &self.outcomes[count..];
    }

    #[inline(always)]
    fn offset(&self, place: u16) -> usize {
        self.base + usize::from(place)
    }
}
