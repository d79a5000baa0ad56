//! The shift-reduce engine.

mod engine;
pub mod split;
mod step;
pub mod tables;

pub use engine::{LrStack, resume_lr, run_lr};
pub use step::{feed, feed_unknown};
