//! The tokens and comments in and around a node. Records are sorted by their ends, so a binary search finds the place.

use super::{LEAF, Node, Record, SKIP, TRIVIA};
use crate::text::Text;

/// Whether it is a leaf with text that the lexer did not skip.
fn is_token(record: &Record) -> bool {
    record.kind & (LEAF | SKIP) == LEAF && record.kind != TRIVIA | LEAF && record.start < record.end
}

impl<'t, K: Copy, T: Text + ?Sized> Node<'t, K, T> {
    fn token_after(self, offset: usize) -> Option<Self> {
        let from = self.tree.count_up_to(offset);
        self.tree.records[from..].iter().position(is_token).map(|index| Self::new(self.tree, from + index))
    }

    fn token_before(self, offset: usize) -> Option<Self> {
        let records = &self.tree.records[..self.tree.count_up_to(offset)];
        records.iter().rposition(is_token).map(|index| Self::new(self.tree, index))
    }

    /// The first token in it, which for a token is itself. Here and in the next three, trivia and missing tokens do not count.
    pub fn first_token(self) -> Option<Self> {
        self.token_after(self.span().start).filter(|token| token.span().end <= self.span().end)
    }

    /// The last token in it.
    pub fn last_token(self) -> Option<Self> {
        self.token_before(self.span().end).filter(|token| token.span().start >= self.span().start)
    }

    /// The first token after it, in any parent.
    pub fn next_token(self) -> Option<Self> {
        self.token_after(self.span().end)
    }

    /// The last token before it, in any parent.
    pub fn previous_token(self) -> Option<Self> {
        self.token_before(self.span().start)
    }

    /// The comments between the previous token and it. A comment is a named skip that is not all blanks.
    ///
    /// If it starts a line, this leaves out the comments that come [after](Self::comments_after) that token.
    pub fn comments_before(self) -> impl Iterator<Item = Self> {
        let (previous, start) = (self.previous_token().map(|token| token.span().end), self.span().start);
        let line_end = previous.and_then(|from| self.line_end(from, start));
        self.comments(previous.unwrap_or(0), start)
            .filter(move |it| line_end.is_none_or(|end| it.span().start > end))
    }

    /// The comments between it and the next token that start on its last line.
    pub fn comments_after(self) -> impl Iterator<Item = Self> {
        let (from, to) =
            (self.span().end, self.next_token().map_or(self.tree.root().span().end, |it| it.span().start));
        let line_end = self.line_end(from, to);
        self.comments(from, to).take_while(move |it| line_end.is_none_or(|end| it.span().start <= end))
    }

    fn line_end(self, from: usize, to: usize) -> Option<usize> {
        let between = self.tree.text.slice(from..to).as_ref();
        between.iter().position(|&byte| byte == b'\n').map(|len| from + len)
    }

    fn comments(self, from: usize, to: usize) -> impl Iterator<Item = Self> {
        let nodes = (self.tree.count_up_to(from)..self.tree.count_up_to(to))
            .map(move |index| Self::new(self.tree, index));
        nodes.filter(|node| node.tag() & SKIP != 0 && !node.text().as_ref().trim_ascii().is_empty())
    }
}
