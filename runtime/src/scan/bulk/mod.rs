//! The bulk lexer: fills a buffer of tokens with almost no branch that depends on the input.
//!
//! The tuned loop pays for each token whose kind or length the processor guessed wrong. Here `streams` runs a DFA
//! that never stops over eight parts of a block at once, and only stores its states; `bounds` and `block` then read
//! the matches off those. What they cannot know goes to the tuned loop, and so does input on which that is faster.

mod block;
mod bounds;
mod buffer;
mod fill;
mod machine;
mod pace;
mod page;
mod places;
mod streams;

pub use buffer::TokenBuffer;
pub use fill::{Bulk, Filler};

/// How many states are read at a time: few enough for their matches to stay in the first cache.
const PAGE: usize = 2048;
