//! `#[grammar]`. Its errors are in `ui/grammar`.

mod fields;
mod files;
mod hygiene;
mod lexers;
pub mod twin;
