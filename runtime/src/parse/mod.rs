//! Joins a source of tokens, an engine and the user's actions into a parser.

pub mod glue;
mod push;
pub mod stack;
mod syntax_error;
mod tables;
mod text;
pub mod tokens;
