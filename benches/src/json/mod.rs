//! JSON (RFC 8259), as tokens and as a tree.

mod bison;
pub mod derived;
pub mod gaur;
mod hand;
mod logos;

use crate::foreign::FlexText;
use crate::lexers::{Foreign, Lexer};
use crate::measure::Entry;
use crate::parsers::{Parser, lalrpop_parser};
use crate::tokens::Visitor;

/// Numbers and strings stay as they are written, quotes included.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<Member<'a>>),
}

pub type Member<'a> = (&'a str, Value<'a>);

unsafe extern "C" {
    fn logos_default_json_checksum(text: *const u8, len: usize) -> u64;
    fn logos_default_json_visit(text: *const u8, len: usize, visitor: Visitor) -> bool;
    fn flex_json_checksum(text: *mut u8, len: usize) -> u64;
    fn flex_json_visit(text: *mut u8, len: usize, visitor: Visitor) -> bool;
}

pub fn lexers(text: &str) -> Vec<Lexer<'_>> {
    vec![
        Lexer::rust(Entry::GAUR, text, gaur::tokens(text), gaur::checksum),
        Lexer::logos_default(
            text,
            Foreign { checksum: logos_default_json_checksum, visit: logos_default_json_visit },
        ),
        Lexer::rust(Entry::LOGOS_SAFE, text, logos::tokens(text), logos::checksum),
        Lexer::flex(text, Foreign { checksum: flex_json_checksum, visit: flex_json_visit }),
    ]
}

lalrpop_parser!(json_table_driven, Value<'_>);
lalrpop_parser!(json_recursive_ascent, Value<'_>);

pub fn parsers(text: &str) -> Vec<Parser<'_, Value<'_>>> {
    let copy = FlexText::new(text);
    vec![
        Parser::rust(Entry::GAUR, text, gaur::parse),
        Parser::rust(Entry::GAUR_LL, text, gaur::parse_predictively),
        Parser::rust(Entry::LALRPOP_TABLES, text, json_table_driven),
        Parser::rust(Entry::LALRPOP_ASCENT, text, json_recursive_ascent),
        Parser::rust(Entry::HAND, text, hand::parse),
        Parser { entry: Entry::BISON, run: Box::new(move || bison::run(&copy, text)) },
    ]
}
