//! The lexer and parser that grmtools makes from `json.lrlex` and `json.lrpar`.

use std::sync::LazyLock;

use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef};

use super::Value;

include!(concat!(env!("OUT_DIR"), "/json_lrlex.rs"));
include!(concat!(env!("OUT_DIR"), "/json_lrpar.rs"));

/// Its patterns are compiled at run time, in the first parse, which is not timed.
static LEXER: LazyLock<LRNonStreamingLexerDef<DefaultLexerTypes<u32>>> = LazyLock::new(lexer::lexerdef);

#[inline(never)]
pub fn parse(text: &str) -> Option<Value<'_>> {
    let (value, errors) = parser::parse(&LEXER.lexer(text));
    value.filter(|_| errors.is_empty())
}
