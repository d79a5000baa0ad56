//! Turns a row of states into the places where matches start and end. Blanks drop out here.

use super::machine::{BLANK, STARTS};
use super::places::{Places, high_and_zero};

const _: () = assert!(STARTS == 0x80 && BLANK == 0, "`high_and_zero` finds these");

/// The matches that end in one page.
pub struct Bounds {
    starts: Places,
    ends: Places,
    /// How many matches ended in the last page.
    ended: usize,
    /// 1 if the last state was not a blank.
    open: u64,
}

impl Bounds {
    pub const NEW: Self = Self { starts: Places::NEW, ends: Places::NEW, ended: 0, open: 0 };

    /// Gets ready for a new block.
    pub fn clear(&mut self) {
        (self.ended, self.open) = (0, 0);
    }

    /// The starts and ends of the matches that end in `page`, which is at `offset` and follows the last one.
    #[inline(never)]
    pub fn read(&mut self, page: &[u8], offset: usize) -> (&[u16], &[u16]) {
        // A match that is still open keeps its start.
        self.starts.0[0] = self.starts.0[self.ended];
        let (mut starts, mut ends, mut open) = (self.open as usize, 0, self.open);
        for (offset, states) in (offset..).step_by(64).zip(page.as_chunks::<64>().0) {
            let (starting, blank) = high_and_zero(states);
            let ending = (starting | blank) & (!blank << 1 | open);
            open = !blank >> 63;
            // Long comments and strings have nothing to list.
            if starting | ending != 0 {
                starts = self.starts.put(starts, starting, offset);
                ends = self.ends.put(ends, ending, offset);
            }
        }
        (self.ended, self.open) = (ends, open);
        (&self.starts.0[..ends], &self.ends.0[..ends])
    }
}
