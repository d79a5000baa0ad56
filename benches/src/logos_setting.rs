//! Finds out which setting of logos this crate was really compiled with.

/// `forbid_unsafe` removes `Source::slice_unchecked`; the call then resolves to the fallback.
#[allow(unused_imports, dead_code, reason = "each setting uses only one of the two traits")]
pub fn forbids_unsafe() -> bool {
    use logos::Source;

    trait Fallback {
        unsafe fn slice_unchecked(&self, _: std::ops::Range<usize>) -> &'static [u8] {
            b"fallback"
        }
    }
    impl Fallback for &[u8] {}

    let bytes: &[u8] = b"logos";
    // SAFETY: the range is the whole slice.
    unsafe { bytes.slice_unchecked(0..bytes.len()) == b"fallback" }
}
