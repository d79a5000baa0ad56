//! The shift-reduce engine.

mod engine;
pub mod probe;
pub mod tables;

pub use engine::run_lr;
