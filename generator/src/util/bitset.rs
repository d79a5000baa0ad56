//! Rows of bits in one flat vector.

/// A set of columns for each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitMatrix {
    words: Vec<u64>,
    /// Words in a row.
    stride: usize,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let stride = columns.div_ceil(64);
        Self { words: vec![0; rows * stride], stride }
    }

    #[inline(always)]
    pub fn insert(&mut self, row: usize, column: usize) {
        self.words.as_mut_slice()[row * self.stride + column / 64] |= 1 << (column % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, row: usize, column: usize) {
        self.words.as_mut_slice()[row * self.stride + column / 64] &= !(1 << (column % 64));
    }

    #[inline(always)]
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.words.as_slice()[row * self.stride + column / 64] >> (column % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words.as_slice()[row * self.stride..(row + 1) * self.stride]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words.as_mut_slice()[row * self.stride..(row + 1) * self.stride]
    }

    /// Adds a row of another matrix of the same width.
    pub fn add(&mut self, row: usize, other: &[u64]) {
        let (words, start, mut at) = (self.words.as_mut_slice(), row * self.stride, 0);
        while at < self.stride {
            words[start + at] |= other[at];
            at += 1;
        }
    }

    /// Adds the row `other` of this matrix.
    pub fn add_row(&mut self, row: usize, other: usize) {
        let (words, mut at) = (self.words.as_mut_slice(), 0);
        while at < self.stride {
            words[row * self.stride + at] |= words[other * self.stride + at];
            at += 1;
        }
    }

    pub fn count(&self, row: usize) -> usize {
        self.row(row).iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The columns of a row, in order.
    pub fn ones(&self, row: usize) -> impl Iterator<Item = usize> {
        Ones { words: self.row(row), next: 0, word: 0 }
    }
}

struct Ones<'a> {
    words: &'a [u64],
    next: usize,
    /// What is left of the word before `next`.
    word: u64,
}

impl Iterator for Ones<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            if self.next == self.words.len() {
                return None;
            }
            self.word = self.words[self.next];
            self.next += 1;
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some((self.next - 1) * 64 + bit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_stay_apart_across_word_boundaries() {
        let mut bits = BitMatrix::new(3, 130);
        for (row, column) in [(0, 0), (0, 63), (0, 129), (2, 64), (2, 5)] {
            bits.insert(row, column);
        }
        bits.add_row(2, 0);
        bits.remove(2, 5);
        assert_eq!(bits.ones(2).collect::<Vec<_>>(), [0, 63, 64, 129]);
        assert_eq!([0, 1, 2].map(|row| bits.count(row)), [3, 0, 4]);
        assert!(bits.contains(0, 129) && !bits.contains(0, 64));
    }
}
