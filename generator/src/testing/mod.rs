//! What the tests of several stages share.

mod random_grammar;
mod sentences;

pub use random_grammar::random_grammar;
pub use sentences::{damage, random_sentence};

use crate::{grammar, util};
