//! Guesses which engine is faster, from the tokens alone: a clock would make no two runs alike.

use super::buffer::Entry;

/// The last batch.
pub struct Sample<'a> {
    pub entries: &'a [Entry],
    pub bytes: usize,
    /// How often the bulk engine had to leave a token to the tuned loop.
    pub detours: usize,
}

impl Sample<'_> {
    /// How many tokens are looked at.
    pub const LEN: usize = 96;
    pub const TOKENS_PER_DETOUR: usize = 16;
    /// Past this many bytes a token, the input is mostly runs, which SIMD skips faster.
    const LONGEST_MEAN: usize = 24;

    /// The bulk engine wins where tokens are short, and many kinds follow each other in many ways.
    pub fn favours_bulk(&self) -> bool {
        let (mut pairs, tokens) = ([0_u64; 8], self.entries.len());
        for pair in self.entries[tokens.saturating_sub(Self::LEN)..].windows(2) {
            let hash = (pair[0].kind as usize * 37 + pair[1].kind as usize) % 512;
            pairs[hash / 64] |= 1 << (hash % 64);
        }
        pairs.iter().map(|word| word.count_ones() as usize).sum::<usize>() > Self::LEN / 4
            && self.bytes < tokens * Self::LONGEST_MEAN
            && self.detours * Self::TOKENS_PER_DETOUR <= tokens
    }
}
