//! Places in a tree, and walks from them.

use core::iter::successors;

use super::links::{Links, NONE};
use super::{ERROR, LEAF, MISSING, Record, TRIVIA, Tree};
use crate::span::Span;
use crate::text::Text;

/// A rule, an error or a token in a [`Tree`]. Two are equal if they are the same place in the same tree.
///
/// `Display` gives an S-expression. `Debug` adds trivia and spans.
pub struct Node<'t, K, T: ?Sized = str> {
    tree: &'t Tree<'t, K, T>,
    index: u32,
    /// It is the trivia before that record.
    is_gap: bool,
}

/// A step of [`Node::events`].
pub enum Event<'t, K, T: ?Sized = str> {
    /// A rule or an error begins.
    Enter(Node<'t, K, T>),
    /// A leaf.
    Token(Node<'t, K, T>),
    /// A rule or an error ends.
    Leave(Node<'t, K, T>),
}

impl<'t, K: Copy, T: Text + ?Sized> Node<'t, K, T> {
    pub(super) fn new(tree: &'t Tree<'t, K, T>, index: usize) -> Self {
        Self { tree, index: index as u32, is_gap: false }
    }

    /// The trivia before a record that is not the root, or if there is none, the record.
    pub(super) fn with_trivia(tree: &'t Tree<'t, K, T>, index: usize) -> Self {
        let gap = Self { is_gap: true, ..Self::new(tree, index) };
        Self { is_gap: !gap.span().is_empty(), ..gap }
    }

    fn record(self) -> Record {
        self.tree.records[self.index as usize]
    }

    fn links(self) -> Links {
        self.tree.links()[self.index as usize]
    }

    fn tag(self) -> u32 {
        if self.is_gap { TRIVIA | LEAF } else { self.record().kind }
    }

    fn follow(self, link: u32) -> Option<Self> {
        (link != NONE).then(|| Self::with_trivia(self.tree, link as usize))
    }

    /// The sibling before its record, trivia aside.
    fn record_before(self) -> Option<Self> {
        let first = self.record().first;
        (first > self.parent()?.record().first).then(|| Self::new(self.tree, first as usize - 1))
    }

    /// What it is. A missing token has the kind that it should have had.
    pub fn kind(self) -> K {
        self.tree.kinds[(self.tag() & !(LEAF | MISSING)) as usize]
    }

    /// From its first token to its last.
    pub fn span(self) -> Span {
        let Record { mut start, mut end, .. } = self.record();
        if self.is_gap {
            let before = self.record_before().map(|sibling| sibling.record().end);
            (start, end) = (before.or_else(|| Some(self.parent()?.record().start)).unwrap_or(start), start);
        }
        Span { start: start as usize, end: end as usize }
    }

    /// The text of its span.
    pub fn text(self) -> &'t T {
        self.tree.text.slice(self.span().range())
    }

    /// Whether it is a leaf: a token, trivia or invalid text. An empty rule is not.
    pub fn is_token(self) -> bool {
        self.tag() & LEAF != 0
    }

    /// Whether it is text that the lexer skipped.
    pub fn is_trivia(self) -> bool {
        self.tag() == TRIVIA | LEAF
    }

    /// Whether it holds what the parser gave up.
    pub fn is_error(self) -> bool {
        self.tag() == ERROR
    }

    /// Whether it is a token that a repair inserted. Such a one has no text.
    pub fn is_missing(self) -> bool {
        self.tag() & MISSING != 0
    }

    /// `None` for the root.
    pub fn parent(self) -> Option<Self> {
        let parent = self.links().parent;
        (parent != NONE).then(|| Self::new(self.tree, parent as usize))
    }

    /// The parent's next child, which may be trivia.
    pub fn next_sibling(self) -> Option<Self> {
        if self.is_gap { Some(Self { is_gap: false, ..self }) } else { self.follow(self.links().next) }
    }

    /// The parent's previous child, which may be trivia.
    pub fn previous_sibling(self) -> Option<Self> {
        let gap = Self::with_trivia(self.tree, self.index as usize);
        if gap.is_gap && !self.is_gap { Some(gap) } else { self.record_before() }
    }

    fn first_child(self) -> Option<Self> {
        if self.is_gap { None } else { self.follow(self.links().first_child) }
    }

    /// In the order of the text, with trivia.
    pub fn children(self) -> impl Iterator<Item = Self> {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// Itself and all below it, each node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.events().filter_map(|event| match event {
            Event::Enter(node) | Event::Token(node) => Some(node),
            Event::Leave(_) => None,
        })
    }

    /// A walk over itself and all below it, which takes no memory however deep it goes.
    pub fn events(self) -> impl Iterator<Item = Event<'t, K, T>> {
        let meet = |node: Self| if node.is_token() { Event::Token(node) } else { Event::Enter(node) };
        successors(Some(meet(self)), move |event| match *event {
            Event::Enter(node) => Some(node.first_child().map_or(Event::Leave(node), meet)),
            Event::Token(node) | Event::Leave(node) if node == self => None,
            Event::Token(node) | Event::Leave(node) => {
                node.next_sibling().map(meet).or_else(|| node.parent().map(Event::Leave))
            }
        })
    }
}

// `derive` would ask these of `K` and `T`.
impl<K, T: ?Sized> Clone for Node<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Node<'_, K, T> {}

impl<K, T: ?Sized> PartialEq for Node<'_, K, T> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && (self.index, self.is_gap) == (other.index, other.is_gap)
    }
}

impl<K, T: ?Sized> Eq for Node<'_, K, T> {}

impl<K, T: ?Sized> Clone for Event<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Event<'_, K, T> {}
