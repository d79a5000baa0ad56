//! The runtime of Gaur, lex and yacc for Rust.
#![no_std]

mod lr;

/// What generated code calls. It is no API for people.
#[doc(hidden)]
pub mod __private {
    /// Table format 1.
    pub mod v1 {
        pub use crate::lr::tables::{LrTables, Matrix, Move, RuleShape};
    }
}
