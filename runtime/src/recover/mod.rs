//! Parsing on after errors.
//!
//! `driver` tries each token before it takes it, so an error finds the stack as the last good token left it. In a
//! grammar with `error` rules it then does as `yacc` or `catch` says. In any other it looks for a `repair`, and
//! failing that, `fallback` gives up text until parsing can go on. What is built is up to a `Host`.

mod budget;
mod catch;
mod controls;
pub mod driver;
mod fallback;
mod feeder;
mod fill;
mod fix;
pub mod glue;
pub mod log;
mod lookahead;
mod merge;
pub mod prefix;
mod repair;
pub mod replay;
pub mod source;
mod split;
pub mod text;
mod unclosed;
pub mod values;
mod yacc;

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::error::Error;
pub use controls::{Caught, Recovery};

/// The result of parsing on after errors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered<T, E = Infallible> {
    /// The value, unless it would need something that the input does not hold.
    pub value: Option<T>,
    /// Every error, in the order of the input, each with its [`repair`](Error::repair).
    pub errors: Vec<Error<E>>,
}
