//! The tokens of C.

pub mod derived;
pub mod gaur;
mod logos;

use crate::lexers::{Foreign, Lexer};
use crate::measure::Entry;
use crate::tokens::Visitor;

unsafe extern "C" {
    fn logos_default_c_checksum(text: *const u8, len: usize) -> u64;
    fn logos_default_c_visit(text: *const u8, len: usize, visitor: Visitor) -> bool;
    fn flex_c_checksum(text: *mut u8, len: usize) -> u64;
    fn flex_c_visit(text: *mut u8, len: usize, visitor: Visitor) -> bool;
}

pub fn lexers(text: &str) -> Vec<Lexer<'_>> {
    vec![
        Lexer::rust(Entry::GAUR, text, gaur::tokens(text), gaur::checksum),
        Lexer::logos_default(
            text,
            Foreign { checksum: logos_default_c_checksum, visit: logos_default_c_visit },
        ),
        Lexer::rust(Entry::LOGOS_SAFE, text, logos::tokens(text), logos::checksum),
        Lexer::flex(text, Foreign { checksum: flex_c_checksum, visit: flex_c_visit }),
    ]
}

/// Replaces each comment with a space, as C's translation does.
pub fn without_comments(text: &str) -> String {
    let (mut result, mut end) = (String::new(), 0);
    for token in logos::tokens(text).flatten() {
        let mut gap = &text[end..token.start];
        while let Some((before, comment)) = gap.split_once('/') {
            result.extend([before, " "]);
            gap = match comment.strip_prefix('*') {
                Some(body) => body.split_once("*/").map_or("", |(_, rest)| rest),
                None => comment.find('\n').map_or("", |newline| &comment[newline..]),
            };
        }
        result.extend([gap, &text[token.start..token.end]]);
        end = token.end;
    }
    result
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_comments_go() {
        let text = "a/*/ x */b / \"/* c */\" // d /*\n/**/e";
        assert_eq!(super::without_comments(text), "a b / \"/* c */\"  \n e");
    }
}
