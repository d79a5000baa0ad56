//! From plain BNF to LR tables.
//!
//! [`build`] gives the plain [`Table`], which is what Bison's report describes. [`pack()`] tunes it for the
//! runtime's engine.

mod automaton;
mod conflicts;
mod digraph;
mod lalr;
mod lists;
mod lr0;
mod pack;
mod resolve;
mod table;
#[cfg(test)]
mod tests;

pub use automaton::{Automaton, Edge, Item, StateId};
pub use lists::Lists;
pub use pack::{PackedLr, PackedMatrix, pack};
pub use table::{Action, Conflict, Table};

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::spec::Algorithm;

/// Gives a table even if it reports conflicts, and `None` only past the limit on states.
pub fn build(
    grammar: &Grammar,
    algorithm: Algorithm,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Table> {
    let automaton = lr0::build(grammar, limits).map_err(|error| diagnostics.push(*error)).ok()?;
    let lookaheads = match algorithm {
        Algorithm::Lalr => lalr::lookaheads(grammar, &automaton),
    };
    let table = resolve::resolve(grammar, &automaton, lookaheads);
    conflicts::report(grammar, &table, diagnostics);
    Some(table)
}
