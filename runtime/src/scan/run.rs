//! Runs: stretches of bytes on which a state loops, such as the body of a string.

/// A set of bytes, in the forms that skip it fastest.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub struct Run {
    /// For each of four ranges, what moves its first byte to `i8::MIN`, and where that moves its last.
    pub(super) lanes: [[[u8; 16]; 2]; Run::MOST_WIDE_RANGES],
    members: [bool; 256],
    pub(super) wide: bool,
}

impl Run {
    pub const MOST_WIDE_RANGES: usize = 4;

    /// `ranges` are inclusive, and may wrap past 255. `wide` asks for 16 bytes at a time, which pays for large sets.
    pub const fn new(ranges: &[(u8, u8)], wide: bool) -> Self {
        let wide = wide && !ranges.is_empty() && ranges.len() <= Self::MOST_WIDE_RANGES;
        let mut run = Self { lanes: [[[0; 16]; 2]; Self::MOST_WIDE_RANGES], members: [false; 256], wide };
        let mut index = 0;
        while index < ranges.len() {
            let (mut byte, last) = ranges[index];
            run.members[last as usize] = true;
            while byte != last {
                run.members[byte as usize] = true;
                byte = byte.wrapping_add(1);
            }
            index += 1;
        }
        index = 0;
        while wide && index < Self::MOST_WIDE_RANGES {
            let (first, last) = ranges[index % ranges.len()];
            let shift = 0x80_u8.wrapping_sub(first);
            run.lanes[index] = [[shift; 16], [last.wrapping_add(shift); 16]];
            index += 1;
        }
        run
    }

    /// The offset of the first byte from `at` on that is not in the set, or the length of `bytes`.
    #[inline(always)]
    pub(super) fn skip(&self, bytes: &[u8], at: usize) -> usize {
        #[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
        let at = match super::simd::skip(self, bytes, at) {
            core::ops::ControlFlow::Break(end) => return end,
            core::ops::ControlFlow::Continue(at) => at,
        };
        self.skip_portably(bytes, at)
    }

    #[inline(always)]
    fn skip_portably(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(block) = bytes.get(at..at + 8) {
            for (offset, &byte) in block.iter().enumerate() {
                if !self.members[usize::from(byte)] {
                    return at + offset;
                }
            }
            at += 8;
        }
        while bytes.get(at).is_some_and(|&byte| self.members[usize::from(byte)]) {
            at += 1;
        }
        at
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn both_paths_stop_at_the_first_byte_outside_the_ranges() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let ranges: Vec<(u8, u8)> = (0..rng.usize(0..6)).map(|_| (rng.u8(..), rng.u8(..))).collect();
            let inside = |byte: u8| {
                ranges.iter().any(|&(first, last)| byte.wrapping_sub(first) <= last.wrapping_sub(first))
            };
            let bytes: Vec<u8> = (0..rng.usize(0..70))
                .map(|_| (0..6).map(|_| rng.u8(..)).find(|&byte| inside(byte)).unwrap_or(0))
                .collect();
            let at = rng.usize(0..=bytes.len());
            let end = (at..bytes.len()).find(|&at| !inside(bytes[at])).unwrap_or(bytes.len());
            let run = Run::new(&ranges, true);
            assert_eq!((run.skip(&bytes, at), run.skip_portably(&bytes, at)), (end, end), "{ranges:?}");
        }
    }
}
