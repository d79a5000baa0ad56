//! Shows pieces of the input: short whatever its size, and with nothing in them that a terminal would act on.

use std::fmt::Write;

/// The most bytes shown of a token.
const REACH: usize = 48;

/// The start of `bytes` between two `quote`s.
pub fn quoted(bytes: &[u8], quote: char) -> String {
    let (head, dots) = head(bytes);
    let text = escaped(head, |c| match c {
        '"' if quote == '"' => Some("\\\""),
        '\\' if quote == '"' => Some("\\\\"),
        _ => None,
    });
    format!("{quote}{text}{quote}{dots}")
}

fn head(bytes: &[u8]) -> (&[u8], &'static str) {
    if bytes.len() <= REACH { (bytes, "") } else { (&bytes[..boundary(bytes, REACH)], "...") }
}

/// Backs up from `at` to the start of its character.
fn boundary(bytes: &[u8], at: usize) -> usize {
    let starts = |&at: &usize| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    (at.saturating_sub(3)..=at).rev().find(starts).unwrap_or(at)
}

fn escaped(bytes: &[u8], special: impl Fn(char) -> Option<&'static str>) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match special(c) {
                Some(replacement) => text += replacement,
                None if matches!(c, ' '..='~') => text.push(c),
                None => text.extend(c.escape_debug()),
            }
        }
        chunk.invalid().iter().for_each(|byte| _ = write!(text, "\\x{byte:02X}"));
    }
    text
}
