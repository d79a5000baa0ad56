//! The user's Rust: how it is spelt never matters, and what Gaur accepts compiles or fails at the user's own line.

pub mod batch;
mod cases;
mod pool;
mod respell;
mod views;
