//! GLR: following every choice of a conflict at once.
//!
//! From a conflict on, the stack is a `graph` with no values, and a `forest` records how each symbol was made. Once a
//! single stack is left, a `script` lists the moves that led to it, and the parser makes those as if it had known.

pub mod apart;
mod forest;
mod graph;
mod layout;
pub mod merge;
pub mod script;

pub use graph::Graph;

use super::tables::{LrTables, Splits};
use crate::engine::stack::{Stack, Turn};
use crate::lists::Lists;

impl Splits<'_> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self =
        Self { choices: Lists::EMPTY, ranks: &[], mergers: &[], symbols: &[], texts: "", limit: 0, trial };
}

fn trial(tables: &LrTables<'_>, stack: &mut dyn Stack, token: u16) -> (Turn, usize) {
    let mut graph = Graph::for_trial();
    (graph.step(tables, stack, token), graph.steps)
}
