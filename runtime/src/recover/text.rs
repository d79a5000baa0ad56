//! What a recovering parser asks of the scanner itself, where it reads text.

use crate::scan::glue::ScanTables;
use crate::scan::scanner::Scanner;
use crate::scan::unclosed::Unclosed;
use crate::span::Span;

pub struct Scanning<'a, V> {
    pub tables: &'a ScanTables<'a>,
    pub scanner: &'a mut Scanner<V>,
    pub bytes: &'a [u8],
}

impl<V> Scanning<'_, V> {
    /// Passes the string or comment that starts with the `refused` character, if there is one.
    pub fn pass_unclosed(self, refused: Span) -> Option<Unclosed> {
        let overrun = Some(*self.scanner.overrun()).filter(|_| self.scanner.at == refused.end)?;
        let unclosed = overrun.refused_at(self.tables, self.bytes, refused.start)?;
        self.scanner.at = unclosed.span.end.max(refused.end);
        Some(unclosed)
    }

    /// Passes the rest of the line after the `refused` character, and gives its end.
    pub fn pass_line(self, refused: Span) -> Option<usize> {
        let rest = self.bytes.get(refused.end..).filter(|_| self.scanner.at == refused.end)?;
        self.scanner.at += rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len());
        Some(self.scanner.at)
    }

    /// The string or comment that is never closed, if the token at that offset was meant to be inside one.
    pub fn unclosed_around(self, at: usize) -> Option<Unclosed> {
        self.scanner.overrun().open_around(self.tables, self.bytes, at)
    }

    pub fn shorten(self, span: Span, can_come: &dyn Fn(u16) -> bool) -> Option<(u16, Span)> {
        self.scanner.shorten(self.tables, self.bytes, span, can_come)
    }

    /// Whether the tokens depend on which can come.
    pub fn is_contextual(&self) -> bool {
        self.tables.contextual.is_some()
    }
}
