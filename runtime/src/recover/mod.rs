//! Parsing on after errors.
//!
//! `driver` tries each token before it takes it, so an error finds the stack as the last good token left it. In a
//! grammar with `error` rules it then does as yacc does. In any other it asks `search` for the cheapest repair, and
//! failing that, `fallback` gives up text until parsing can go on. What is built is up to a `Host`.

mod budget;
pub mod driver;
mod fallback;
mod fill;
pub mod glue;
mod lookahead;
mod search;
pub mod source;
mod values;
mod yacc;

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::error::Error;

/// The result of parsing on after errors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered<T, E = Infallible> {
    /// The value, unless it would need something that the input does not hold.
    pub value: Option<T>,
    /// Every error, in the order of the input, each with its [`repair`](Error::repair).
    pub errors: Vec<Error<E>>,
}

/// What a grammar's action knows as `recovery`: the controls of yacc's `error` token.
#[derive(Clone, Debug, Default)]
pub struct Recovery {
    /// How many tokens must still be shifted before a new error is reported.
    quiet: u8,
    clear: bool,
}

impl Recovery {
    /// Reports the next error however soon it comes, like `yyerrok`.
    pub fn ok(&mut self) {
        self.quiet = 0;
    }

    /// Drops the token that has been read and not shifted, like `yyclearin`.
    pub fn clear(&mut self) {
        self.clear = true;
    }

    /// Whether fewer than three tokens have been shifted since `error`, like `YYRECOVERING()`.
    pub fn is_recovering(&self) -> bool {
        self.quiet > 0
    }
}
