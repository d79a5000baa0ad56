//! Places in a tree, and walks from them.

use core::iter::successors;

use super::links::{After, Links, Stop};
use super::{ERROR, KIND, LEAF, MISSING, Record, SKIP, Store, TRIVIA};
use crate::span::Span;
use crate::text::Text;

/// A rule, an error or a token in a [`Tree`](super::Tree). Two are equal if they are the same place in the same tree.
///
/// `Display` gives an S-expression. `Debug` adds trivia and spans.
pub struct Node<'t, K, T: ?Sized = str> {
    pub(super) tree: &'t Store<'t, K, T>,
    pub(super) index: u32,
    /// If it is the trivia before that record, where that starts. Otherwise [`NO_GAP`].
    gap: u32,
}

const NO_GAP: u32 = u32::MAX;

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
    pub(super) fn new(tree: &'t Store<'t, K, T>, index: usize) -> Self {
        Self { tree, index: index as u32, gap: NO_GAP }
    }

    /// The trivia before a record, or if there is none, the record.
    pub(super) fn with_trivia(tree: &'t Store<'t, K, T>, index: usize) -> Self {
        let node = Self::new(tree, index);
        let before = node.record_before().map(|sibling| sibling.record().end);
        before.or_else(|| Some(node.parent()?.record().start)).map_or(node, |from| node.arrive(index, from))
    }

    /// The trivia between the offset `from` and the record `index`, or if there is none, that record.
    #[inline(always)]
    fn arrive(self, index: usize, from: u32) -> Self {
        let gap = if from < self.tree.records[index].start { from } else { NO_GAP };
        Self { gap, ..Self::new(self.tree, index) }
    }

    fn is_gap(self) -> bool {
        self.gap != NO_GAP
    }

    fn record(self) -> Record {
        self.tree.records[self.index as usize]
    }

    pub(super) fn tag(self) -> u32 {
        if self.is_gap() { TRIVIA | LEAF } else { self.record().kind }
    }

    /// The sibling before its record, trivia aside.
    fn record_before(self) -> Option<Self> {
        let first = self.record().first;
        (first > self.parent()?.record().first).then(|| Self::new(self.tree, first as usize - 1))
    }

    /// What it is. A missing token has the kind that it should have had.
    pub fn kind(self) -> K {
        self.tree.kinds[(self.tag() & KIND) as usize]
    }

    /// From its first token to its last.
    pub fn span(self) -> Span {
        let Record { start, end, .. } = self.record();
        let (start, end) = if self.is_gap() { (self.gap, start) } else { (start, end) };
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

    /// Whether it is text that the lexer skipped, with a name or without.
    pub fn is_trivia(self) -> bool {
        self.tag() == TRIVIA | LEAF || self.tag() & SKIP != 0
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
        let parent = *self.tree.parents().get(self.index as usize)?;
        Some(Self::new(self.tree, parent as usize))
    }

    /// Its parent, the parent of that, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(self.parent(), |node| node.parent())
    }

    /// The parent's next child, which may be trivia.
    pub fn next_sibling(self) -> Option<Self> {
        match self.step_on(self.tree.links())? {
            Event::Enter(sibling) | Event::Token(sibling) => Some(sibling),
            Event::Leave(_) => None,
        }
    }

    /// The parent's previous child, which may be trivia.
    pub fn previous_sibling(self) -> Option<Self> {
        let gap = Self::with_trivia(self.tree, self.index as usize);
        if gap.is_gap() && !self.is_gap() { Some(gap) } else { self.record_before() }
    }

    #[inline(always)]
    fn first_child(self, links: Links<'_>) -> Option<Self> {
        let child = if self.is_gap() { None } else { links.first_child(self.index as usize) }?;
        Some(self.arrive(child, self.record().start))
    }

    /// The event of coming to it.
    #[inline(always)]
    fn meet(self) -> Event<'t, K, T> {
        if self.is_token() { Event::Token(self) } else { Event::Enter(self) }
    }

    /// The event after its last: the next sibling begins, or the parent ends.
    #[inline(always)]
    fn step_on(self, links: Links<'_>) -> Option<Event<'t, K, T>> {
        if self.is_gap() {
            return Some(Self { gap: NO_GAP, ..self }.meet());
        }
        Some(match links.after(self.index as usize)? {
            After::Sibling(sibling) => self.arrive(sibling, self.record().end).meet(),
            After::Parent(parent) => Event::Leave(Self::new(self.tree, parent)),
        })
    }

    /// In the order of the text, with trivia.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let links = self.tree.links();
        let first = if self.is_gap() { None } else { links.first_child(self.index as usize) };
        let next = first.map(|index| Stop { index, from: self.record().start });
        Walk { tree: self.tree, next, step: move |index| links.next_sibling(index) }
    }

    /// Itself and all below it, each node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let (links, top) = (self.tree.links(), self.index as usize);
        let next = Some(Stop { index: top, from: self.span().start as u32 });
        let walk = Walk { tree: self.tree, next, step: move |index| links.next_below(index, top) };
        // Trivia shares its index with the record after it, which is not below it.
        walk.take(if self.is_gap() { 1 } else { usize::MAX })
    }

    /// A walk over itself and all below it, which takes no memory however deep it goes.
    pub fn events(self) -> impl Iterator<Item = Event<'t, K, T>> {
        let links = self.tree.links();
        successors(Some(self.meet()), move |event| match *event {
            Event::Enter(node) => Some(node.first_child(links).map_or(Event::Leave(node), Self::meet)),
            Event::Token(node) | Event::Leave(node) if node == self => None,
            Event::Token(node) | Event::Leave(node) => node.step_on(links),
        })
    }
}

/// The records that `step` leads to, each after the trivia before it.
///
/// The next record does not depend on whether there is trivia, so the processor need not wait to learn that.
struct Walk<'t, K, T: ?Sized, F> {
    tree: &'t Store<'t, K, T>,
    next: Option<Stop>,
    step: F,
}

impl<'t, K: Copy, T: Text + ?Sized, F: Fn(usize) -> Option<Stop>> Iterator for Walk<'t, K, T, F> {
    type Item = Node<'t, K, T>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Stop { index, from } = self.next?;
        let node = Node::new(self.tree, index);
        let start = self.tree.records[index].start;
        if from < start {
            self.next = Some(Stop { index, from: start });
            return Some(Node { gap: from, ..node });
        }
        self.next = (self.step)(index);
        Some(node)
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
        core::ptr::eq(self.tree, other.tree) && (self.index, self.gap) == (other.index, other.gap)
    }
}

impl<K, T: ?Sized> Eq for Node<'_, K, T> {}

impl<K, T: ?Sized> Clone for Event<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Event<'_, K, T> {}
