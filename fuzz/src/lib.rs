//! What the targets share: the generator and the engines, on text in memory.

mod parsing;
mod scanning;
mod specification;

pub use parsing::{check_parsers, check_tree};
pub use scanning::{check_scanner, pieces};
pub use specification::{Files, session};

/// The parts of a fuzzer's bytes between NULs. The last takes the rest, and missing ones are empty.
pub fn parts<const N: usize>(data: &[u8]) -> [&[u8]; N] {
    let mut parts = data.splitn(N, |&byte| byte == 0);
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}
