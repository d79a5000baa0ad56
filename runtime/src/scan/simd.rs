//! Skips a run 16 bytes at a time with SSE2. Nothing here trusts the tables or the input: every load is of an array.
#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
};
use core::ops::ControlFlow;

use super::run::Run;

/// Breaks with the end of the run, or continues where the portable path must take over.
#[inline(always)]
pub fn skip(run: &Run, bytes: &[u8], mut at: usize) -> ControlFlow<usize, usize> {
    if run.wide {
        while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let outside = outside(run, block);
            if outside != 0 {
                return ControlFlow::Break(at + outside.trailing_zeros() as usize);
            }
            at += 16;
        }
    }
    ControlFlow::Continue(at)
}

/// A bit for each byte of `block` that is in none of the ranges.
#[inline(always)]
fn outside(run: &Run, block: &[u8; 16]) -> i32 {
    // SAFETY: this module is compiled only where SSE2 is enabled, and each load reads a `[u8; 16]`.
    unsafe {
        let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast::<__m128i>());
        let block = load(block);
        let beyond =
            |[shift, last]: &[[u8; 16]; 2]| _mm_cmpgt_epi8(_mm_add_epi8(block, load(shift)), load(last));
        let [a, b, c, d] = &run.lanes;
        _mm_movemask_epi8(_mm_and_si128(
            _mm_and_si128(beyond(a), beyond(b)),
            _mm_and_si128(beyond(c), beyond(d)),
        ))
    }
}
