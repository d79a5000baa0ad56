//! Small containers and helpers that know nothing of lexers or grammars.

mod bitset;
mod hash;
mod id;
mod text;

pub use bitset::BitMatrix;
pub use hash::{FastMap, FastSet};
pub(crate) use id::define_id;
pub use id::{Id, IdVec};
pub use text::{closest, escape, plural};
