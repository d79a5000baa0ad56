//! Runs a specification with no compiler: the runtime's engines, on tables in memory.
//!
//! 1. [`Interpreter::new`] analyses it, with table actions in place of the lexer's code. That is enough to lex.
//! 2. [`Interpreter::into_parser`] packs the rest into [`Tables`], which hold nothing of the analysis.
//! 3. A [`Parser`] lends those to the engines, for one start symbol.
//!
//! [`GeneralParser`] takes the place of the first two steps for a grammar that has no deterministic table.

mod general;
mod notes;
mod parser;
mod prepare;
mod record;
mod scan;
mod tables;
#[cfg(test)]
mod tests;
mod trace;

pub use general::{GeneralParser, Readings, Rejection};
pub use notes::Note;
pub use parser::Parser;
pub use prepare::{Interpreter, Part, Plain, Refusal, no_lexer};
pub use record::Record;
pub use scan::NoActions;
pub use tables::Tables;
pub use trace::Tracer;
