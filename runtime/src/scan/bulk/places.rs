//! Turns bit masks into lists of the places of their ones, with no branch.

use super::PAGE;

/// A count that is a `u8` cannot leave a window of this length, even with eight places written at a time.
const WINDOW: usize = 256 + 8;

pub struct Places(pub [u16; PAGE + 1 + WINDOW]);

impl Places {
    pub const NEW: Self = Self([0; PAGE + 1 + WINDOW]);

    /// Adds the places of the ones in `mask`, each plus `offset`, after the first `len`. Gives the new length.
    #[inline(always)]
    pub fn put(&mut self, len: usize, mask: u64, offset: usize) -> usize {
        let (window, mut lanes) = (&mut self.0[len..][..WINDOW], [offset as u16; 8]);
        // Each byte counts the ones up to and including the same byte of `mask`.
        let pairs = mask - (mask >> 1 & 0x5555_5555_5555_5555);
        let fours = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
        let sums = ((fours + (fours >> 4)) & 0x0F0F_0F0F_0F0F_0F0F).wrapping_mul(0x0101_0101_0101_0101);
        for byte in 0..8 {
            let (ones, at) = (
                &ONES.0[usize::from((mask >> (8 * byte)) as u8)],
                usize::from((sums << 8 >> (8 * byte)) as u8),
            );
            let places: [u16; 8] = core::array::from_fn(|lane| ones[lane] + lanes[lane]);
            window[at..at + 8].copy_from_slice(&places);
            lanes = lanes.map(|lane| lane + 8);
        }
        len + (sums >> 56) as usize
    }

    /// The places of `wanted` among the first `len` of `values`. The rest of `values` is spoilt.
    #[inline(never)]
    pub fn of_equal(&mut self, values: &mut [u16; PAGE + 64], len: usize, wanted: u16) -> &[u16] {
        values[len..len + 64].fill(!wanted);
        let mut count = 0;
        for (index, values) in values[..len + 63].as_chunks::<64>().0.iter().enumerate() {
            let flags: [u8; 64] = core::array::from_fn(|at| if values[at] == wanted { 0xFF } else { 0 });
            count = self.put(count, high_and_zero(&flags).0, 64 * index);
        }
        &self.0[..count]
    }
}

/// A bit for each byte whose top bit is set, and one for each byte that is 0.
#[inline(always)]
pub fn high_and_zero(bytes: &[u8; 64]) -> (u64, u64) {
    #[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
    return crate::scan::simd::high_and_zero(bytes);
    #[allow(unreachable_code)]
    by_words(bytes)
}

#[inline(always)]
fn by_words(bytes: &[u8; 64]) -> (u64, u64) {
    const LOW: u64 = u64::from_le_bytes([0x7F; 8]);
    let gather = |bits: u64| (bits & !LOW).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    bytes.as_chunks::<8>().0.iter().rev().fold((0, 0), |(high, zero), word| {
        let word = u64::from_le_bytes(*word);
        (high << 8 | gather(word), zero << 8 | gather(!(((word & LOW) + LOW) | word)))
    })
}

#[repr(align(16))]
struct Aligned([[u16; 8]; 256]);

/// For each mask of eight bits, the places of its ones.
static ONES: Aligned = Aligned(ones());

const fn ones() -> [[u16; 8]; 256] {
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

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn masks_and_places_are_those_of_a_plain_search() {
        let (mut rng, mut places) = (fastrand::Rng::with_seed(2), Places::NEW);
        for _ in 0..500 {
            let bytes: [u8; 64] = core::array::from_fn(|_| [0, 0, 1, 0x7F, 0x80, 0xFF][rng.usize(..6)]);
            let find = |test: fn(u8) -> bool| (0..64).filter(move |&at| test(bytes[usize::from(at)]));
            let mask = |test| find(test).fold(0, |mask, at: u16| mask | 1_u64 << at);
            let expected = (mask(|byte| byte >= 0x80), mask(|byte| byte == 0));
            assert_eq!((high_and_zero(&bytes), by_words(&bytes)), (expected, expected));
            let len = places.put(3, expected.0, 100);
            assert_eq!(places.0[3..len], find(|byte| byte >= 0x80).map(|at| at + 100).collect::<Vec<u16>>());
        }
    }
}
