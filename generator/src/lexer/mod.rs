//! From a lexer's rules to packed tables.
//!
//! 1. `bodies` reads the Rust actions, `mentions` finds what each names, and `link` joins that to the table of tokens.
//! 2. `automaton` builds one DFA for all rules, in which each state knows its winner; `checks` reads faults off it.
//! 3. `pack` relabels that DFA by outcome, takes `keywords` out, minimizes it, `widen`s its loops and lays it out.
//! 4. Under `%contextual`, `rivals` says when each rule may match, and `contextual` packs a DFA that lists them all.

mod automaton;
mod bodies;
mod checks;
mod context;
mod contextual;
mod enclosures;
mod keywords;
mod link;
mod mentions;
mod outcomes;
mod pack;
mod packed;
mod rivals;
mod spellings;
#[cfg(test)]
mod tests;
mod widen;

pub use automaton::Automaton;
pub use bodies::Bodies;
pub use checks::{check_conditions, matches_empty, show};
pub use contextual::PackedContextual;
pub use link::{Lexer, Link, RustAction, RustActionId, link};
pub use mentions::{Mention, MentionKind, conditions_in, misspelt_conditions};
pub use outcomes::Outcome;
pub use pack::{FEWEST_FOR_RUN, pack, ranges_by_size, run_ranges};
pub use packed::{PackedAutomaton, PackedContext, PackedEffect, PackedLexer};
pub use rivals::rivals;
pub use spellings::spellings;
