//! Loads a grammar while your program runs, and parses text to a tree with no compiler.
//!
//! A [`Loader`] reads `.y` and `.l` files, from disk or from memory. It gives a [`Language`], or [`Diagnostic`]s that
//! say what is wrong. A language lends a [`Parser`], which turns any text into a lossless [`gaur::Tree`].
//!
//! ```
//! use gaur_workbench::Loader;
//!
//! let grammar = "%token NUM /[0-9]+/\n%skip / +/\n%%\nsum : NUM | sum '+' NUM ;";
//! let language = Loader::in_memory().file("sum.y", grammar).load("sum.y")?;
//! let parser = language.parser();
//!
//! let tree = parser.parse("1 + 2");
//! assert_eq!(tree.root().to_string(), r#"(sum (sum (NUM "1")) "+" (NUM "2"))"#);
//! assert_eq!(tree.root().kind().name(), "sum");
//! assert_eq!(parser.parse("1 +").errors().len(), 1);
//! # Ok::<(), gaur_workbench::LoadError>(())
//! ```
//!
//! The engines are those of generated code, but no Rust action is run. [`Language::diagnostics`] has a note wherever
//! that may matter. Every type here is `Send` and `Sync`.

mod check;
mod classic;
mod generate;
mod hidden;
mod import;
mod interpreter;
#[warn(missing_docs)]
mod load;
#[cfg(test)]
#[path = "../../generator/src/testing/random_grammar.rs"]
mod random_grammar;
mod regex;
mod report;
mod sample;
mod standalone;
mod theory;
mod transform;
mod tree;

#[doc(hidden)]
#[path = "internal.rs"]
pub mod __internal;

pub use gaur_generator::{Algorithm, Limit};
pub use interpreter::Parser;
pub use load::{Diagnostic, Language, LoadError, Loader, Place, Severity};
pub use tree::Kind;
