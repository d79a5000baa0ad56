//! Joins a source of tokens, an engine and the user's actions into a parser.

pub mod glue;
mod syntax_error;
mod text;
