//! One block of input: the state after each byte, and the tokens that those states show.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::machine::{Machine, STARTS};
use crate::scan::tables::ScanTables;

const STREAMS: usize = 8;
/// Not a power of two, or the streams would crowd the same sets of the cache.
const STREAM: usize = 17 * 64;
pub const LEN: usize = STREAMS * STREAM;

/// A plain token, by its offsets in the block.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(8))]
pub struct Found {
    pub outcome: u16,
    pub start: u16,
    pub end: u16,
}

pub struct Block {
    machine: Machine,
    /// Its offset in the input; `None` before the first.
    start: Option<usize>,
    states: [u8; LEN],
    /// Where each match starts, up to `count`.
    bounds: Vec<u16>,
    count: usize,
    found: Vec<Found>,
    /// Which of those may be keywords.
    names: Vec<u16>,
}

impl Block {
    #[cold]
    pub fn new(tables: &ScanTables<'_>) -> Box<Self> {
        let (bounds, found) = (alloc::vec![0; LEN + 64], alloc::vec![Found::default(); LEN]);
        Box::new(Self {
            machine: Machine::new(tables),
            start: None,
            states: [0; LEN],
            bounds,
            count: 0,
            found,
            names: alloc::vec![0; LEN],
        })
    }

    pub fn holds(&self, at: usize) -> bool {
        self.start.is_some_and(|start| (start..start + LEN).contains(&at))
    }

    /// Makes this the block at `at`, unless it holds that offset. `bytes` must be long enough.
    pub fn cover(&mut self, bytes: &[u8], at: usize) {
        if let Some(block) = bytes[at..].first_chunk().filter(|_| !self.holds(at)) {
            self.start = Some(at);
            self.run(block);
            self.stitch(block);
            self.find_bounds();
        }
    }

    /// The streams do not wait for each other, so their loads overlap. Each guesses that a match starts with it.
    #[inline(never)]
    fn run(&mut self, block: &[u8; LEN]) {
        let (next, mut states) = (&*self.machine.next, [0_u8; STREAMS]);
        for step in 0..STREAM {
            for (stream, state) in states.iter_mut().enumerate() {
                let at = stream * STREAM + step;
                *state = next[usize::from(*state)][usize::from(block[at])];
                self.states[at] = *state;
            }
        }
    }

    /// Mends each wrong guess: runs on from the true state until that meets the stored one.
    #[inline(never)]
    fn stitch(&mut self, block: &[u8; LEN]) {
        let (next, mut at) = (&*self.machine.next, STREAM);
        while at < LEN {
            let mut state = self.states[at - 1];
            while at < LEN {
                let row = &next[usize::from(state)];
                // Inside a comment the state stays, so these loads need not wait for each other.
                while at + 1 < LEN && row[usize::from(block[at])] == state && self.states[at] != state {
                    self.states[at] = state;
                    at += 1;
                }
                state = row[usize::from(block[at])];
                if core::mem::replace(&mut self.states[at], state) == state {
                    break;
                }
                at += 1;
            }
            at = (at / STREAM + 1) * STREAM;
        }
    }

    #[inline(never)]
    fn find_bounds(&mut self) {
        let mut count = 0;
        for (index, word) in self.states.as_chunks::<8>().0.iter().enumerate() {
            // Gathers the top bit of each byte, then writes all eight places and keeps the right number.
            let marks = u64::from_le_bytes(*word) & u64::from_le_bytes([STARTS; 8]);
            let mask = (marks.wrapping_mul(0x0002_0408_1020_4081) >> 56) as usize;
            let places = PLACES[mask].map(|place| place + 8 * index as u16);
            self.bounds[count..count + 8].copy_from_slice(&places);
            count += usize::from(COUNTS[mask]);
        }
        self.count = count;
    }

    /// The block's offset, and the plain tokens from `at` up to the first match that is anything else.
    #[inline(always)]
    pub fn plain_tokens(&mut self, tables: &ScanTables<'_>, bytes: &[u8], at: usize) -> (usize, &[Found]) {
        let base = self.start.unwrap_or(0);
        let bounds = &self.bounds[..self.count];
        let bounds = &bounds[bounds.binary_search(&((at - base) as u16)).unwrap_or(bounds.len())..];
        // Names are listed on the way, which spares the keywords a branch on each token.
        let (found, names, (mut count, mut listed)) = (&mut *self.found, &mut *self.names, (0, 0));
        for pair in bounds.windows(2) {
            let outcome = self.machine.outcomes[usize::from(self.states[usize::from(pair[1]) - 1])];
            if usize::from(outcome.wrapping_sub(1)) >= tables.skip {
                break;
            }
            found[count] = Found { outcome, start: pair[0], end: pair[1] };
            if !tables.keywords.words.is_empty() {
                names[listed] = count as u16;
                listed += usize::from(usize::from(outcome) == tables.keywords.host);
            }
            count += usize::from(usize::from(outcome) != tables.skip);
        }
        for &index in &names[..listed] {
            let name = &mut found[usize::from(index)];
            let (start, end) = (base + usize::from(name.start), base + usize::from(name.end));
            let outcome = tables.keywords.resolve(tables.keywords.host, bytes, start, end);
            name.outcome = outcome as u16;
            if outcome >= tables.skip {
                count = usize::from(index);
                break;
            }
        }
        (base, &found[..count])
    }
}

/// For each mask of eight bits, the places of its ones, and how many there are.
static PLACES: [[u16; 8]; 256] = places();
static COUNTS: [u8; 256] = counts();

const fn places() -> [[u16; 8]; 256] {
    let (mut table, mut mask) = ([[0; 8]; 256], 0);
    while mask < 256 {
        let (mut rest, mut index) = (mask as u8, 0);
        while rest != 0 {
            table[mask][index] = rest.trailing_zeros() as u16;
            (rest, index) = (rest & (rest - 1), index + 1);
        }
        mask += 1;
    }
    table
}

const fn counts() -> [u8; 256] {
    let (mut table, mut mask) = ([0; 256], 0);
    while mask < 256 {
        table[mask] = mask.count_ones() as u8;
        mask += 1;
    }
    table
}
