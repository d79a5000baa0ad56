//! The tokens of Lua 5.4.

mod bracket;
pub mod gaur;
mod logos;

use crate::lexers::{Foreign, Lexer};
use crate::measure::Entry;
use crate::tokens::Visitor;

unsafe extern "C" {
    fn logos_default_lua_checksum(text: *const u8, len: usize) -> u64;
    fn logos_default_lua_visit(text: *const u8, len: usize, visitor: Visitor) -> bool;
    fn flex_lua_checksum(text: *mut u8, len: usize) -> u64;
    fn flex_lua_visit(text: *mut u8, len: usize, visitor: Visitor) -> bool;
}

pub fn lexers(text: &str) -> Vec<Lexer<'_>> {
    vec![
        Lexer::rust(Entry::GAUR, text, gaur::tokens(text), gaur::checksum),
        Lexer::logos_default(
            text,
            Foreign { checksum: logos_default_lua_checksum, visit: logos_default_lua_visit },
        ),
        Lexer::rust(Entry::LOGOS_SAFE, text, logos::tokens(text), logos::checksum),
        Lexer::flex(text, Foreign { checksum: flex_lua_checksum, visit: flex_lua_visit }),
    ]
}
