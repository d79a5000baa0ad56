//! What Rust code did to a scanner, so that its tokens can be found again with no action run.
//!
//! Only a call that switches conditions or moves the end of a match leaves a mark, so other tokens pay nothing.

use alloc::vec::Vec;

use super::scanner::Scanner;
use super::tables::Switch;

/// Past this many turns the trail is given up, which bounds its memory.
const MOST_TURNS: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub enum Turn {
    Switch(Switch),
    MoveTo(usize),
}

#[derive(Debug, Default)]
pub struct Trail {
    pub(super) is_kept: bool,
    /// Each with the scanner's offset at the time.
    turns: Vec<(usize, Turn)>,
    /// How many of the last lack their offset. A grammar's action does not know it, so the scanner gives it later.
    unplaced: usize,
    /// The offset for the next switch, if a lexer's action is about to make it.
    next: Option<usize>,
}

impl Trail {
    /// Gives whether the scanner has yet to [`place`](Self::place) it.
    #[inline]
    pub(super) fn switched(&mut self, switch: Switch) -> bool {
        let Some(at) = self.next.take() else {
            self.unplaced += 1;
            self.add(usize::MAX, Turn::Switch(switch));
            return true;
        };
        self.place(at);
        self.add(at, Turn::Switch(switch));
        false
    }

    #[inline]
    pub(super) fn may_switch(&mut self, at: usize) {
        if self.is_kept {
            self.next = Some(at);
        }
    }

    #[inline]
    pub(super) fn moved(&mut self, from: usize, to: usize) {
        if self.is_kept {
            self.place(from);
            match self.turns.last_mut() {
                // `input` moves by one character at a time.
                Some((_, Turn::MoveTo(end))) if *end == from => *end = to,
                _ => self.add(from, Turn::MoveTo(to)),
            }
        }
    }

    #[inline]
    fn add(&mut self, at: usize, turn: Turn) {
        if self.turns.len() < MOST_TURNS {
            self.turns.push((at, turn));
        } else {
            (self.is_kept, self.unplaced) = (false, 0);
        }
    }

    #[inline]
    pub(super) fn place(&mut self, at: usize) {
        if self.unplaced > 0 {
            self.turns.iter_mut().rev().take(self.unplaced).for_each(|turn| turn.0 = at);
            self.unplaced = 0;
        }
    }
}

impl<V> Scanner<V> {
    /// Only for a whole input.
    #[inline]
    pub(crate) fn keep_trail(&mut self) {
        self.conditions.trail.is_kept = true;
    }

    pub(crate) fn trail(&self) -> Option<&[(usize, Turn)]> {
        Some(&self.conditions.trail).filter(|trail| trail.is_kept).map(|trail| &trail.turns[..])
    }

    /// Takes the first turns of another scanner's trail, while they were made here. Gives the offset after them.
    pub(crate) fn follow(&mut self, trail: &mut &[(usize, Turn)]) -> usize {
        while let Some((&(_, turn), rest)) = trail.split_first().filter(|(first, _)| first.0 == self.at) {
            match turn {
                Turn::Switch(switch) => self.conditions.switch(switch),
                Turn::MoveTo(end) => {
                    self.gave_back(self.at, end);
                    self.at = end;
                }
            }
            *trail = rest;
        }
        self.at
    }
}
