//! Changes to a tree's text, by node.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::Node;
use crate::span::Span;
use crate::text::Text;

/// The order of the changes at one offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    After,
    Before,
    Instead,
}

/// A set of changes to the text of a tree, from [`Tree::rewrite`](super::Tree::rewrite). Every other byte is kept.
///
/// They may come in any order. A change to a part of a node that is replaced or removed is dropped. Of two replacements
/// of the same text, the first counts. Each method panics if its node is of another tree.
#[must_use = "nothing changes until `finish` gives the new text"]
pub struct Rewrite<'t, K, T: ?Sized = str> {
    root: Node<'t, K, T>,
    changes: Vec<(Span, Place, Box<T>)>,
}

impl<'t, K: Copy, T: Text + ?Sized> Rewrite<'t, K, T> {
    pub(super) fn new(root: Node<'t, K, T>) -> Self {
        Self { root, changes: Vec::new() }
    }

    fn add(&mut self, node: Node<'t, K, T>, place: Place, text: &T) -> &mut Self {
        assert!(core::ptr::eq(node.tree, self.root.tree), "the node is of another tree");
        self.changes.push((node.span(), place, text.boxed()));
        self
    }

    /// Puts `text` in place of `node`.
    pub fn replace(&mut self, node: Node<'t, K, T>, text: impl AsRef<T>) -> &mut Self {
        self.add(node, Place::Instead, text.as_ref())
    }

    /// Removes the text of `node`. The trivia around it stays.
    pub fn remove(&mut self, node: Node<'t, K, T>) -> &mut Self {
        self.add(node, Place::Instead, node.text().slice(0..0))
    }

    /// Adds `text` at the start of `node`, inside what is added before a larger node there.
    pub fn insert_before(&mut self, node: Node<'t, K, T>, text: impl AsRef<T>) -> &mut Self {
        self.add(node, Place::Before, text.as_ref())
    }

    /// Adds `text` at the end of `node`, inside what is added after a larger node there.
    pub fn insert_after(&mut self, node: Node<'t, K, T>, text: impl AsRef<T>) -> &mut Self {
        self.add(node, Place::After, text.as_ref())
    }

    /// The new text: a `String`, or for a tree of bytes a `Vec<u8>`.
    pub fn finish(&self) -> T::Buffer {
        let mut changes: Vec<&(Span, Place, Box<T>)> = self.changes.iter().collect();
        // Each node opens from the outside in and closes from the inside out. An empty one lies between the two.
        changes.sort_by_key(|&&(Span { start, end }, place, _)| match place {
            _ if start == end => (start, 1, 0, if place == Place::After { 3 } else { place as u8 }),
            Place::After => (end, 0, end - start, 0),
            _ => (start, 2, usize::MAX - end, place as u8),
        });
        let (old, mut new) = (self.root.text(), T::Buffer::default());
        let (mut at, mut replaced) = (0, None::<Span>);
        for &(span, place, ref text) in changes {
            let is_inside = |outer: Span| match span == outer {
                true => place == Place::Instead,
                false => outer.start <= span.start && span.end <= outer.end && span.start < outer.end,
            };
            if replaced.is_some_and(is_inside) {
                continue;
            }
            let from = if place == Place::After { span.end } else { span.start };
            T::append(&mut new, &old.as_ref()[at..from]);
            T::append(&mut new, (**text).as_ref());
            at = from;
            if place == Place::Instead {
                (at, replaced) = (span.end, Some(span));
            }
        }
        T::append(&mut new, &old.as_ref()[at..]);
        new
    }
}

impl<K, T: ?Sized> fmt::Debug for Rewrite<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rewrite").field("changes", &self.changes.len()).finish_non_exhaustive()
    }
}
