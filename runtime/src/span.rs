//! Places in the input.

use core::ops::Range;

/// A half-open range of byte offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Span {
    /// The span as a range, to slice the input with.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The number of bytes.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether it holds no byte.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// From the start of this span to the end of a later one. An empty span never stretches the result.
    #[inline]
    #[must_use]
    pub const fn to(self, later: Self) -> Self {
        if later.is_empty() {
            self
        } else if self.is_empty() {
            later
        } else {
            Self { start: self.start, end: later.end }
        }
    }

    #[inline]
    pub(crate) const fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.range()
    }
}
