//! The escapes of quoted tokens: Rust's and C's.

use super::reader::{Read, Reader};
use super::scan::Lexeme;
use crate::diagnostic::Diagnostic;
use crate::read::cursor::Cursor;

impl Reader<'_, '_> {
    /// The text that a quoted lexeme stands for.
    pub(super) fn unquote(&mut self, quoted: Lexeme) -> Read<String> {
        let inside = quoted.inside();
        let mut cursor = Cursor::new(inside.span.file, inside.text);
        let mut text = String::new();
        while let Some(c) = cursor.bump() {
            if c != '\\' {
                text.push(c);
                continue;
            }
            let start = cursor.at - 1;
            let Some(c) = escape(&mut cursor, self.is_classic()) else {
                let escape = inside.part(start..cursor.at);
                let error =
                    Diagnostic::error(escape.span, format!("`{}` is not a valid escape", escape.text));
                return self.fail(error.help("a backslash itself is written `\\\\`"));
            };
            text.push(c);
        }
        Ok(text)
    }
}

/// Reads what follows a backslash.
fn escape(cursor: &mut Cursor, classic: bool) -> Option<char> {
    if cursor.peek()?.is_digit(8) {
        return code_point(cursor, 8, 1, 3);
    }
    Some(match cursor.bump()? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        c @ ('\\' | '\'' | '"' | '?') => c,
        'x' => code_point(cursor, 16, 1, if classic { 8 } else { 2 })?,
        'u' if cursor.eat("{") => {
            let c = code_point(cursor, 16, 1, 6);
            cursor.eat("}").then_some(c)??
        }
        'u' => code_point(cursor, 16, 4, 4)?,
        'U' => code_point(cursor, 16, 8, 8)?,
        _ => return None,
    })
}

fn code_point(cursor: &mut Cursor, radix: u32, fewest: usize, most: usize) -> Option<char> {
    let mut seen = 0;
    let digits = cursor.eat_while(|c| {
        seen += 1;
        seen <= most && c.is_digit(radix)
    });
    char::from_u32(u32::from_str_radix(digits, radix).ok().filter(|_| digits.len() >= fewest)?)
}
