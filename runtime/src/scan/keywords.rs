//! Keywords, taken out of the DFA and found by a perfect hash.
//!
//! In the DFA, `int` makes `i` and `in` states of their own, and every name that starts like a keyword leaves the
//! quick loop over name characters. Here a name costs one multiplication and one comparison, with no branch.

/// A keyword's bytes, with its length in the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keyword {
    key: u128,
    /// The bit that tells the cases apart, for each letter whose case is ignored.
    fold: u128,
    outcome: u16,
}

impl Keyword {
    pub const LONGEST: usize = 15;

    /// With `ignore_case`, `text` is in lower case.
    pub const fn new(text: &[u8], ignore_case: bool, outcome: u16) -> Self {
        let (mut key, mut fold, mut at) = ((text.len() as u128) << 120, 0, 0);
        while at < text.len() {
            key |= (text[at] as u128) << (8 * at);
            fold |= ((ignore_case && text[at].is_ascii_alphabetic()) as u128) << (8 * at + 5);
            at += 1;
        }
        Self { key, fold, outcome }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The outcome that the DFA gives for every keyword.
    pub host: usize,
    /// Whether any keyword ignores case.
    pub folds: bool,
    pub multiplier: u64,
    /// An index into `words` for each hash. The length is a power of two, at least 2.
    pub slots: &'t [u16],
    pub words: &'t [Keyword],
}

/// For each length, the bits of that many bytes. No keyword has the last length, which stands for all longer ones.
const MASKS: [u128; 17] = {
    let (mut masks, mut len) = ([0; 17], 0);
    while len <= Keyword::LONGEST {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

impl Keywords<'_> {
    pub const NONE: Self = Self { host: usize::MAX, folds: false, multiplier: 0, slots: &[], words: &[] };

    /// The slot that `word` needs.
    pub fn slot_of(&self, word: &Keyword) -> usize {
        self.slot(word.key)
    }

    #[inline(always)]
    fn slot(&self, key: u128) -> usize {
        let key = if self.folds { key | u128::from_le_bytes([0x20; 16]) } else { key };
        let mixed = (key as u64).wrapping_add(((key >> 64) as u64).rotate_left(3));
        (mixed.wrapping_mul(self.multiplier) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    /// The true outcome of `bytes[start..end]`, for which the DFA gave `outcome`.
    #[inline(always)]
    pub(super) fn resolve(&self, outcome: usize, bytes: &[u8], start: usize, end: usize) -> usize {
        if self.words.is_empty() || outcome != self.host {
            return outcome;
        }
        let block = match bytes.get(start..start.wrapping_add(16)).and_then(|block| block.first_chunk()) {
            Some(block) => u128::from_le_bytes(*block),
            None => padded(bytes, start),
        };
        let len = (end - start).min(Keyword::LONGEST + 1);
        let key = block & MASKS[len] | (len as u128) << 120;
        let word = &self.words[usize::from(self.slots[self.slot(key)])];
        let same = if self.folds { key | word.fold == word.key } else { key == word.key };
        core::hint::select_unpredictable(same, usize::from(word.outcome), outcome)
    }
}

#[cold]
fn padded(bytes: &[u8], start: usize) -> u128 {
    bytes.get(start..).unwrap_or(&[]).iter().rev().fold(0, |block, &byte| block << 8 | u128::from(byte))
}
