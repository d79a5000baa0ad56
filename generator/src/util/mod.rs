//! Small containers and helpers that know nothing of lexers or grammars.

mod bitset;
pub mod graph;
mod hash;
mod id;
mod lists;
mod stack;
mod text;

pub use bitset::BitMatrix;
pub use hash::{FastMap, FastSet, IndexMap, IndexSet};
pub(crate) use id::define_id;
pub use id::{Id, IdMap, IdVec};
pub use lists::PackedLists;
pub use stack::with_large_stack;
pub use text::{closest, escape, plural};
