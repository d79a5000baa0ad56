//! The predictive engine.
//!
//! Its stack holds what is still to come: tokens, goals, and marks that say where a rule of the grammar as written
//! ends. So it makes the very shifts and reductions of the LR engine, in the same order, and all else is shared.

mod engine;
mod step;
pub mod tables;

pub use engine::run_ll;
pub use step::{feed, next_needed};
