//! Lossless syntax trees.
//!
//! A tree is one vector in post-order, which is the order in which a parser finishes things. Trivia is not stored:
//! it is the gap between two siblings. The links that walking needs are made on first use.

pub mod build;
pub mod glue;
mod links;
mod nearby;
mod node;
mod print;
mod reach;
mod rewrite;
#[cfg(feature = "rowan")]
mod rowan;
mod skips;
mod views;
mod with_values;

use alloc::boxed::Box;
use alloc::vec::Vec;
#[cfg(not(feature = "std"))]
use core::cell::OnceCell as Once;
use core::ops::{Deref, Range};
#[cfg(feature = "std")]
use std::sync::OnceLock as Once;

use crate::error::Error;
use crate::text::Text;
use links::Links;
pub use node::{Event, Node};
pub use rewrite::Rewrite;

/// The kinds that every tree has. The grammar's tokens follow them, then its nonterminals, the names of skips, and the
/// named alternatives.
const TRIVIA: u32 = 0;
const ERROR: u32 = 1;
const INVALID: u32 = 2;
const FIRST_TOKEN: u32 = 3;
/// The bits of a record's kind, and above them those of its role in its parent.
const KIND: u32 = (1 << ROLE_SHIFT) - 1;
const ROLE_SHIFT: u32 = 18;
const ROLE: u32 = SKIP - 1 - KIND;
/// The role of a child that no accessor gives, such as the separator of a list. Labels have the later numbers, and an
/// item with none has 0.
const ASIDE: u16 = 1;
/// Flags beside those.
const LEAF: u32 = 1 << 31;
const MISSING: u32 = 1 << 30;
const SKIP: u32 = 1 << 29;

#[derive(Clone, Copy, Debug)]
struct Record {
    kind: u32,
    start: u32,
    /// It never falls from one record to the next.
    end: u32,
    /// The index of its first descendant, or with none, its own.
    first: u32,
}

enum Held<'a, T: ?Sized> {
    Lent(&'a T),
    Own(Box<T>),
}

impl<T: ?Sized> Deref for Held<'_, T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self {
            Self::Lent(lent) => lent,
            Self::Own(own) => own,
        }
    }
}

/// What the nodes of either kind of tree point to.
struct Store<'a, K, T: ?Sized> {
    text: Held<'a, T>,
    kinds: Held<'a, [K]>,
    /// The root is last.
    records: Vec<Record>,
    rings: Once<Vec<u32>>,
    /// Only a step up or back needs these.
    parents: Once<Vec<u32>>,
    errors: Vec<Error>,
}

/// A syntax tree that holds every byte of its text, whether that is valid or not. `K` is the generated `TreeKind`.
///
/// It prints as its [root](Self::root) does.
pub struct Tree<'a, K, T: ?Sized = str> {
    text: &'a T,
    store: Store<'a, K, T>,
}

/// A [`Tree`] with its own copy of the text, from [`Tree::into_owned`]. It is `Send`, and with the feature `std`, `Sync`.
pub struct OwnedTree<K: 'static, T: ?Sized + 'static = str> {
    store: Store<'static, K, T>,
}

impl<'a, K: Copy, T: Text + ?Sized> Tree<'a, K, T> {
    /// The start symbol. It alone takes in the trivia at its ends, so it spans the whole text.
    pub fn root(&self) -> Node<'_, K, T> {
        self.store.root()
    }

    /// The text that was parsed.
    pub fn text(&self) -> &'a T {
        self.text
    }

    /// Every error, in the order of the text, each with its [`repair`](Error::repair).
    pub fn errors(&self) -> &[Error] {
        &self.store.errors
    }

    /// The token or trivia that holds the byte at `offset`.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        self.store.token_at(offset)
    }

    /// The smallest node that holds all of `range`, unless that leaves the text. An empty range counts as the byte after
    /// it, and at the end of the text gives the root.
    pub fn covering(&self, range: Range<usize>) -> Option<Node<'_, K, T>> {
        self.store.covering(range)
    }

    /// Starts a set of changes to the text.
    pub fn rewrite(&self) -> Rewrite<'_, K, T> {
        Rewrite::new(self.root())
    }

    /// The same tree with a copy of the text, to be stored or sent to another thread.
    pub fn into_owned(self) -> OwnedTree<K, T>
    where
        K: 'static,
    {
        let Store { text, kinds, records, rings, parents, errors } = self.store;
        let (text, kinds) = (Held::Own(text.boxed()), Held::Own(Box::from(&*kinds)));
        OwnedTree { store: Store { text, kinds, records, rings, parents, errors } }
    }
}

impl<K: Copy, T: Text + ?Sized> OwnedTree<K, T> {
    /// As [`Tree::root`].
    pub fn root(&self) -> Node<'_, K, T> {
        self.store.root()
    }

    /// As [`Tree::text`].
    pub fn text(&self) -> &T {
        &self.store.text
    }

    /// As [`Tree::errors`].
    pub fn errors(&self) -> &[Error] {
        &self.store.errors
    }

    /// As [`Tree::token_at`].
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        self.store.token_at(offset)
    }

    /// As [`Tree::covering`].
    pub fn covering(&self, range: Range<usize>) -> Option<Node<'_, K, T>> {
        self.store.covering(range)
    }

    /// As [`Tree::rewrite`].
    pub fn rewrite(&self) -> Rewrite<'_, K, T> {
        Rewrite::new(self.root())
    }
}

impl<K: Copy, T: Text + ?Sized> Store<'_, K, T> {
    fn root(&self) -> Node<'_, K, T> {
        Node::new(self, self.records.len() - 1)
    }

    /// How many records end at or before `offset`.
    fn count_up_to(&self, offset: usize) -> usize {
        self.records.partition_point(|record| record.end as usize <= offset)
    }

    fn token_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        let mut index = self.count_up_to(offset);
        let found = *self.records.get(index)?;
        if found.start as usize <= offset {
            return Some(Node::new(self, index));
        }
        // The gap lies before the largest node that starts here.
        loop {
            let parent = self.parents()[index] as usize;
            if (self.records[parent].start as usize) <= offset {
                return Some(Node::with_trivia(self, index));
            }
            index = parent;
        }
    }

    fn covering(&self, Range { start, end }: Range<usize>) -> Option<Node<'_, K, T>> {
        let first = self.token_at(start).unwrap_or(self.root());
        core::iter::once(first).chain(first.ancestors()).find(|node| start <= end && end <= node.span().end)
    }

    #[inline]
    fn links(&self) -> Links<'_> {
        Links { records: &self.records, rings: self.rings.get_or_init(|| links::rings(&self.records)) }
    }

    fn parents(&self) -> &[u32] {
        self.parents.get_or_init(|| self.links().parents())
    }
}
