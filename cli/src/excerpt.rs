//! Shows pieces of the input: short whatever its size, and with nothing in them that a terminal would act on.

use std::fmt::Write;

use gaur::Span;
use unicode_width::UnicodeWidthStr;

use crate::console::{Console, ERROR, MARGIN};
use crate::input::Places;

/// The most bytes shown of a token, and of its line on either side.
const REACH: usize = 48;

/// Shows an error in rustc's style.
pub fn show(places: &Places<'_>, message: &str, span: Span, help: Option<&str>, console: &mut Console<'_>) {
    let position = places.position(span);
    let width = position.line.to_string().len();
    let margin = |number: &str, sign: &str| console.paint(MARGIN, &format!("{number:>width$}{sign}"));
    let bar = margin("", " |");
    let mut text = format!("{} {}:{position}\n{bar}\n", margin("", "-->"), places.name);
    // The input often ends on an empty line, which alone would show nothing.
    let last = places.bytes.trim_ascii_end().len();
    if span.start == places.bytes.len() && last > 0 {
        let end = Span::from(last..last);
        let line = places.position(end).line;
        if line < position.line {
            _ = writeln!(text, "{} {}", margin(&line.to_string(), " |"), cut(places, end)[0]);
        }
    }
    let [before, marked, after] = cut(places, span);
    let line = format!("{} {before}{marked}{after}", margin(&position.line.to_string(), " |"));
    let carets = console.paint(ERROR, &"^".repeat(marked.width().max(1)));
    _ = writeln!(text, "{}\n{bar} {}{carets}", line.trim_end(), " ".repeat(before.width()));
    if let Some(help) = help {
        _ = writeln!(text, "{} help: {help}", margin("", " ="));
    }
    console.error(message);
    console.say(&(text + "\n"));
}

/// The line where `span` starts: what is before the span, in it, and after it.
fn cut(places: &Places<'_>, span: Span) -> [String; 3] {
    let line = places.lines().line(places.position(span).line).unwrap_or(span);
    let start = span.start.min(line.end);
    let end = span.end.min(line.end);
    let shown = |bytes: &[u8]| {
        escaped(bytes, |c| match c {
            '\t' => Some("    "),
            _ => None,
        })
    };
    let before = &places.bytes[line.start..start];
    let from = boundary(before, before.len().saturating_sub(REACH));
    let ahead = |bytes: &[u8]| {
        let (head, dots) = head(bytes);
        shown(head) + dots
    };
    let dots = if from > 0 { "..." } else { "" };
    [
        dots.to_owned() + &shown(&before[from..]),
        ahead(&places.bytes[start..end]),
        ahead(&places.bytes[end..line.end]),
    ]
}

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
