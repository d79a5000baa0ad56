//! Generates Rust lexers and parsers from `.l` and `.y` files.
//!
//! A build script needs one call:
//!
//! ```no_run
//! fn main() -> Result<(), gaur_generator::Error> {
//!     gaur_generator::build()
//! }
//! ```
//!
//! `gaur::include_module!(calc);` then declares the module for `src/calc.l`, `src/calc.y` or the pair of them.
//! [`Builder`] takes explicit paths and options.
#![warn(missing_docs)]
#![allow(clippy::needless_doctest_main)]

mod build;

pub use build::{Builder, Error, build};
pub use limits::Limit;
pub use spec::Algorithm;

// The stages are public for Gaur's own command and macros only. They change without notice.
#[doc(hidden)]
pub mod automata;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod conflict;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod ll;
#[doc(hidden)]
pub mod lr;
#[doc(hidden)]
pub mod progress;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod spec;
#[cfg(test)]
mod testing;
#[doc(hidden)]
pub mod util;
