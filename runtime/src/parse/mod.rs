//! Joins a source of tokens, an engine and the user's actions into a parser.

pub mod brackets;
pub mod examples;
pub mod glue;
pub mod indentation;
pub mod items;
mod push;
mod rescan;
pub mod spelling;
pub mod split;
pub mod syntax_error;
pub mod tables;
pub mod text;
pub mod tokens;
mod wording;
