//! Generates Rust lexers and parsers from `.l` and `.y` files.

// The stages are public for Gaur's own command and macros only. They change without notice.
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lr;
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
