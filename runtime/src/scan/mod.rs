//! The lexer's engine.
//!
//! `fast` finds nearly every match. It keeps no record of the last accepting state, so whatever needs one goes to
//! `backtrack`: backing up, errors and the edge of the input. `scanner` turns matches into tokens.

pub mod action;
mod backtrack;
pub mod bulk;
#[allow(missing_docs)]
mod class;
pub mod conditions;
mod context;
#[allow(missing_docs)]
pub mod contextual;
mod direct;
pub mod failure;
#[allow(missing_docs)]
mod fast;
#[allow(missing_docs)]
pub mod glue;
pub mod journal;
#[allow(missing_docs)]
mod keywords;
pub mod lexer;
mod memo;
pub mod rewind;
#[allow(missing_docs)]
mod run;
#[allow(missing_docs)]
pub mod scanner;
#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
mod simd;
#[allow(missing_docs)]
pub mod skips;
mod slow_path;
pub mod stream;
#[allow(missing_docs)]
mod tables;
#[allow(missing_docs)]
pub mod unclosed;
