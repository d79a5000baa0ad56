//! Sets of bytes, and the classes of bytes that no set tells apart.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub fn range(first: u8, last: u8) -> Self {
        let mut set = Self::default();
        set.insert_range(first, last);
        set
    }

    pub fn insert_range(&mut self, first: u8, last: u8) {
        for word in first / 64..=last / 64 {
            let low = if word == first / 64 { first % 64 } else { 0 };
            let high = if word == last / 64 { last % 64 } else { 63 };
            self.0[word as usize] |= (u64::MAX << low) & (u64::MAX >> (63 - high));
        }
    }

    pub fn union(self, other: Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Self([a | e, b | f, c | g, d | h])
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 == 1
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> + Clone {
        (0..=255).filter(move |&byte| self.contains(byte))
    }

    /// The fewest inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// The parts inside and outside `other`, if both hold something.
    fn split(self, other: Self) -> Option<(Self, Self)> {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        if (a & e) | (b & f) | (c & g) | (d & h) == 0 || (a & !e) | (b & !f) | (c & !g) | (d & !h) == 0 {
            return None;
        }
        Some((Self([a & e, b & f, c & g, d & h]), Self([a & !e, b & !f, c & !g, d & !h])))
    }
}

/// A partition of the bytes, numbered by their first members. No class mixes ASCII with other bytes.
#[derive(Clone, Debug)]
pub struct ByteClasses {
    pub of: [u8; 256],
    pub sets: Vec<ByteSet>,
    /// The first byte of each class.
    pub samples: Vec<u8>,
}

impl ByteClasses {
    pub fn new(distinct: &[ByteSet]) -> Self {
        let mut sets = vec![ByteSet::range(0, 0x7F), ByteSet::range(0x80, 0xFF)];
        for &set in distinct {
            for index in 0..sets.len() {
                if let Some((inside, outside)) = sets[index].split(set) {
                    sets[index] = inside;
                    sets.push(outside);
                }
            }
        }
        sets.sort_by_cached_key(|set| set.bytes().next());
        let mut of = [0; 256];
        for (class, set) in sets.iter().enumerate() {
            set.bytes().for_each(|byte| of[byte as usize] = class as u8);
        }
        Self { of, samples: sets.iter().filter_map(|set| set.bytes().next()).collect(), sets }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.sets.len()
    }

    /// The classes that make up `set`.
    pub fn within(&self, set: &ByteSet) -> Vec<u8> {
        (0..self.count())
            .filter(|&class| set.contains(self.samples[class]))
            .map(|class| class as u8)
            .collect()
    }
}
