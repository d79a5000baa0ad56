//! Lines and columns.

use alloc::vec::Vec;
use core::fmt;

use crate::span::Span;

/// A line and a column, both from 1. A line ends after `\n`, and a column is one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position at the end of `bytes`, which start at this one.
    pub(crate) fn after(self, bytes: &[u8]) -> Self {
        let lines = count(bytes, |byte| byte == b'\n');
        let newline = if lines == 0 { None } else { bytes.iter().rposition(|&byte| byte == b'\n') };
        let (column, last_line) = newline.map_or((self.column, bytes), |at| (1, &bytes[at + 1..]));
        Self { line: self.line + lines, column: column + count(last_line, |byte| byte & 0xC0 != 0x80) }
    }
}

/// Sums in bytes, which the compiler turns into wide vector code.
fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    let sum = |block: &[u8]| block.iter().fold(0_u8, |sum, &byte| sum + u8::from(wanted(byte)));
    bytes.chunks(192).map(|block| usize::from(sum(block))).sum()
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into lines and columns, for text with LF or CRLF line ends.
///
/// ```
/// let lines = gaur::LineIndex::new("one\r\ntwo π!");
/// assert_eq!(lines.position(11), gaur::Position { line: 2, column: 6 });
/// assert_eq!(lines.line(1), Some(gaur::Span { start: 0, end: 3 }));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'input> {
    text: &'input [u8],
    line_starts: Vec<usize>,
    /// The position at every multiple of `STRIDE`, so that a long line costs no more than a short one.
    marks: Vec<Position>,
}

impl<'input> LineIndex<'input> {
    const STRIDE: usize = 256;

    /// Reads `text` once.
    pub fn new(text: &'input (impl AsRef<[u8]> + ?Sized)) -> Self {
        let text = text.as_ref();
        let ends = text.iter().enumerate().filter(|&(_, &byte)| byte == b'\n').map(|(at, _)| at + 1);
        let mut marks = alloc::vec![Position::START];
        for block in text.chunks_exact(Self::STRIDE) {
            marks.push(marks[marks.len() - 1].after(block));
        }
        Self { text, line_starts: [0].into_iter().chain(ends).collect(), marks }
    }

    /// Where `offset` is. An offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        self.marks[offset / Self::STRIDE].after(&self.text[offset - offset % Self::STRIDE..offset])
    }

    /// The text of a line, from 1, without its line end.
    pub fn line(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let text = &self.text[start..self.line_starts.get(line).copied().unwrap_or(self.text.len())];
        let text = text.strip_suffix(b"\r\n").or_else(|| text.strip_suffix(b"\n")).unwrap_or(text);
        Some(Span { start, end: start + text.len() })
    }
}

/// Finds positions in a window that moves over the input, in linear time if they are asked for in order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineCursor {
    window_start: Position,
    /// The last answer, by its offset in the window.
    last: (usize, Position),
}

impl LineCursor {
    pub(crate) const START: Self = Self { window_start: Position::START, last: (0, Position::START) };

    pub(crate) fn position(&mut self, window: &[u8], at: usize) -> Position {
        let at = at.min(window.len());
        let (from, known) = if self.last.0 <= at { self.last } else { (0, self.window_start) };
        self.last = (at, known.after(&window[from..at]));
        self.last.1
    }

    /// Makes `at` the start of the window.
    pub(crate) fn slide(&mut self, window: &[u8], at: usize) {
        self.window_start = self.position(window, at);
        self.last.0 = 0;
    }
}
