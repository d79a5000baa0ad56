//! Gaur with no build script: a lexer from an enum, and a parser from its syntax tree.
//!
//! The macros only translate attributes into the generator's specification. They get the same automata, engines
//! and diagnostics as `.l` and `.y` files do.
#![warn(missing_docs)]

mod pattern;
mod places;
mod report;
mod runtime;
