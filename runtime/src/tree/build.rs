//! Makes a tree's records from a parser's shifts, reductions and repairs.

use alloc::vec::Vec;

use super::glue::TreeTables;
use super::{
    ASIDE, ERROR, FIRST_TOKEN, Held, INVALID, KIND, LEAF, MISSING, Once, ROLE, ROLE_SHIFT, Record, Store,
    TRIVIA, Tree, skips,
};
use crate::engine::tables;
use crate::error::Error;
use crate::parse::tables::ParseTables;
use crate::scan::glue::push;
use crate::scan::skips::NamedSkip;
use crate::span::Span;
use crate::text::Text;

/// The most bytes, and the most records.
pub const MOST: usize = u32::MAX as usize - 1;
/// The start of a symbol that holds no text.
const EMPTY: u32 = u32::MAX;

/// A symbol on the parser's stack. Its records reach up to those of the next, but for errors between them.
#[derive(Clone, Copy)]
struct Symbol {
    first: u32,
    start: u32,
}

/// A builder's state at a time when nothing waits to become an error.
#[derive(Default)]
pub struct Checkpoint {
    records: usize,
    stack: Vec<Symbol>,
    end: u32,
}

pub struct Builder<'a, T: ?Sized> {
    pub text: &'a T,
    records: Vec<Record>,
    stack: Vec<Symbol>,
    /// Where the last leaf in `records` ends.
    end: u32,
    /// Leaves that were given up. They wait for the next shift, so that the rules before them end without them.
    skipped: Vec<Record>,
    /// The first record of the symbols that were given up, until an error holds them.
    popped: Option<u32>,
    /// How many records the last checkpoint has, and those of them that have got a role since.
    saved: usize,
    changed: Vec<u32>,
    /// The kind of the start symbol's record, once that is accepted.
    root: Option<u32>,
}

impl<'a, T: Text + ?Sized> Builder<'a, T> {
    pub fn new(text: &'a T) -> Self {
        // A low estimate, which saves the first reallocations.
        let records = Vec::with_capacity((text.as_ref().len() / 8).min(1 << 20));
        Self {
            text,
            records,
            stack: Vec::new(),
            end: 0,
            skipped: Vec::new(),
            popped: None,
            saved: 0,
            changed: Vec::new(),
            root: None,
        }
    }

    #[inline(always)]
    fn next(&self) -> u32 {
        self.records.len() as u32
    }

    /// The user's spans may overlap, leave the text or split a character.
    pub fn confine(&self, span: Span) -> Span {
        let confine = |at: usize| self.text.boundary_before(at.min(self.text.as_ref().len()));
        Span { start: confine(span.start), end: confine(span.end) }
    }

    #[inline(always)]
    pub fn shift(&mut self, token: u16, span: Span) {
        self.leaf(FIRST_TOKEN + u32::from(token), span);
    }

    #[inline(always)]
    fn leaf(&mut self, kind: u32, span: Span) {
        let (first, record) = (self.next(), leaf_after(self.end, kind, span));
        push(&mut self.records, Record { first, ..record });
        push(
            &mut self.stack,
            Symbol { first, start: if record.start < record.end { record.start } else { EMPTY } },
        );
        self.end = record.end;
    }

    #[inline(always)]
    pub fn reduce<K>(&mut self, parse: &ParseTables<'_>, tree: &TreeTables<'_, K>, rule: usize) {
        let shape = parse.shape(rule);
        if shape.len == 0 {
            let first = self.next();
            push(&mut self.stack, Symbol { first, start: EMPTY });
        }
        let bottom = self.stack.len() - usize::from(shape.len).max(1);
        if !tree.soft.is_empty() {
            self.rename(tree.soft, rule, bottom);
        }
        if let Some(roles) = &tree.roles {
            for pair in roles.get(rule).chunks_exact(2) {
                let symbol = bottom + usize::from(pair[0]);
                let end = self.stack.get(symbol + 1).map_or(self.next(), |next| next.first);
                self.give_role(self.stack[symbol].first, end, pair[1]);
            }
        }
        let Symbol { first, mut start } = self.stack[bottom];
        if start == EMPTY {
            start = self.settle(first);
            self.stack[bottom].start = start;
        }
        self.stack.truncate(bottom + 1);
        // With no record of its own, a helper's children fall to its parent.
        if tree.shown[usize::from(shape.nonterminal)] {
            let plain = FIRST_TOKEN + parse.tokens.len() as u32 + u32::from(shape.nonterminal);
            let kind = tree.forms.get(rule).copied().unwrap_or(plain);
            push(&mut self.records, Record { kind, start: start.min(self.end), end: self.end, first });
        }
    }

    /// Gives `role` to each outermost record from `first` up to `end` that has none.
    #[inline(always)]
    fn give_role(&mut self, first: u32, mut end: u32, role: u16) {
        while end > first {
            let record = &mut self.records[end as usize - 1];
            if record.kind & ROLE == 0 && record.kind != ERROR {
                record.kind |= u32::from(role) << ROLE_SHIFT;
                if end as usize <= self.saved {
                    push(&mut self.changed, end - 1);
                }
            }
            end = record.first;
        }
    }

    /// Gives each soft keyword in `rule` the kind of the token that it stood for.
    fn rename(&mut self, soft: &[(u16, u16, u16)], rule: usize, bottom: usize) {
        let from = soft.partition_point(|entry| usize::from(entry.0) < rule);
        for &(_, position, token) in soft[from..].iter().take_while(|entry| usize::from(entry.0) == rule) {
            let record = &mut self.records[self.stack[bottom + usize::from(position)].first as usize];
            record.kind = record.kind & !KIND | (FIRST_TOKEN + u32::from(token));
        }
    }

    /// Where the text of the records from `first` on starts. The empty ones before it move there, past any trivia.
    fn settle(&mut self, first: u32) -> u32 {
        let records = &mut self.records[first as usize..];
        let Some(count) = records.iter().position(|record| record.start < record.end) else { return EMPTY };
        let start = records[count].start;
        records[..count].iter_mut().for_each(|record| (record.start, record.end) = (start, start));
        start
    }

    /// Call it before a shift.
    #[inline(always)]
    pub fn close_skipped(&mut self) {
        if self.popped.is_some() || !self.skipped.is_empty() {
            self.close_error();
        }
    }

    /// Call it before a reduction.
    #[inline(always)]
    pub fn close_popped(&mut self) {
        if self.popped.is_some() {
            self.close_error();
        }
    }

    /// Makes one error of all that was given up.
    #[cold]
    fn close_error(&mut self) -> Symbol {
        let first = self.popped.take().unwrap_or(self.next());
        for leaf in self.skipped.drain(..) {
            self.records.push(Record { first: self.records.len() as u32, ..leaf });
            self.end = leaf.end;
        }
        let start = self.settle(first);
        self.records.push(Record { kind: ERROR, start: start.min(self.end), end: self.end, first });
        Symbol { first, start }
    }

    pub fn shift_missing(&mut self, token: u16) {
        if token == tables::ERROR {
            let error = self.close_error();
            return self.stack.push(error);
        }
        self.close_skipped();
        self.leaf(MISSING | (FIRST_TOKEN + u32::from(token)), Span::default());
    }

    pub fn skip(&mut self, token: Option<u16>, span: Span) {
        let kind = token.map_or(INVALID, |token| FIRST_TOKEN + u32::from(token));
        let leaf =
            leaf_after(self.skipped.last().map_or(self.end, |last| last.end), kind, self.confine(span));
        match self.skipped.last_mut() {
            _ if leaf.start == leaf.end => {}
            Some(last) if token.is_none() && (last.kind, last.end) == (leaf.kind, leaf.start) => {
                last.end = leaf.end
            }
            _ => self.skipped.push(leaf),
        }
    }

    pub fn pop(&mut self) -> Span {
        let Some(Symbol { first, start }) = self.stack.pop() else { return Span::empty(self.end as usize) };
        // yacc pops `error` and shifts it again for each token that it drops. That is one error, not a nest of them.
        if self.records.last().is_some_and(|last| (last.kind, last.first) == (ERROR, first)) {
            self.records.pop();
        }
        let top = self.popped.replace(first).map_or(self.records.len(), |above| above as usize);
        let last = top.checked_sub(1).and_then(|last| self.records.get(last));
        let end = last.map_or(self.end, |record| record.end);
        Span { start: start.min(end) as usize, end: end as usize }
    }

    /// Forgets the symbol on top, whose tokens will come again.
    pub fn take_back(&mut self) {
        if let Some(symbol) = self.stack.pop() {
            self.records.truncate(symbol.first as usize);
            self.end = self.records.last().map_or(0, |last| last.end);
        }
    }

    /// Where the symbol at that index from the bottom starts, unless it is empty.
    pub fn start_of(&self, symbol: usize) -> Option<usize> {
        Some(self.stack[symbol].start).filter(|&start| start != EMPTY).map(|start| start as usize)
    }

    /// The text of the symbol on top.
    pub fn top(&self) -> Span {
        let start = self.stack.last().map_or(EMPTY, |symbol| symbol.start);
        Span { start: start.min(self.end) as usize, end: self.end as usize }
    }

    pub fn save(&mut self, checkpoint: &mut Checkpoint) {
        self.saved = self.records.len();
        self.changed.clear();
        (checkpoint.records, checkpoint.end) = (self.records.len(), self.end);
        checkpoint.stack.clone_from(&self.stack);
    }

    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        self.records.truncate(checkpoint.records);
        self.changed.drain(..).for_each(|index| self.records[index as usize].kind &= !ROLE);
        self.stack.clone_from(&checkpoint.stack);
        self.end = checkpoint.end;
        // Empty records may have been moved up to a later token.
        let moved = self.records.iter_mut().rev().take_while(|record| record.start == record.end);
        moved.for_each(|record| (record.start, record.end) = (self.end, self.end));
    }

    /// The start symbol makes way for the root, which also holds the errors around it.
    pub fn accept(&mut self) {
        self.close_skipped();
        let mut end = self.records.len();
        while end > 0 && self.records[end - 1].kind == ERROR {
            end = self.records[end - 1].first as usize;
        }
        if let Some(index) = end.checked_sub(1) {
            self.root = Some(self.records.remove(index).kind);
            self.records[index..].iter_mut().for_each(|record| record.first -= 1);
        }
    }

    /// The parse stopped, and the text up to `end` is in no symbol.
    pub fn give_up(&mut self, end: usize) {
        self.skip(None, Span { start: 0, end });
        self.close_error();
        // The symbols that are left were never made parts of the root's rule.
        self.give_role(0, self.next(), ASIDE);
    }

    pub fn finish<K>(
        mut self,
        (parse, tree): (&ParseTables<'_>, &TreeTables<'a, K>),
        start: usize,
        named: &[NamedSkip],
        errors: Vec<Error>,
    ) -> Tree<'a, K, T> {
        let len = self.text.as_ref().len();
        if len.max(self.records.len() + named.len() + 2) > MOST {
            let error = Error::limit("the input is too large for a tree", "tree-size", MOST, Span::default());
            return Self::new(self.text.slice(0..0)).finish((parse, tree), start, &[], alloc::vec![error]);
        }
        let first_nonterminal = FIRST_TOKEN + parse.tokens.len() as u32;
        if !named.is_empty() {
            self.records = skips::merge(&self.records, named, first_nonterminal + tree.shown.len() as u32);
            self.end = self.records.last().map_or(0, |last| last.end);
        }
        let (first, end) = (self.next(), len as u32);
        self.records.extend((self.end < end).then_some(Record {
            kind: TRIVIA | LEAF,
            start: self.end,
            end,
            first,
        }));
        let kind = self.root.unwrap_or(first_nonterminal + u32::from(tree.starts[start]));
        self.records.push(Record { kind, start: 0, end, first: 0 });
        self.records.shrink_to_fit();
        let (text, kinds, records) = (Held::Lent(self.text), Held::Lent(tree.kinds), self.records);
        Tree {
            text: self.text,
            store: Store { text, kinds, records, rings: Once::new(), parents: Once::new(), errors },
        }
    }

    /// Ends a recovering parse. If that was not accepted, it has read up to `read_to`.
    pub fn conclude(&mut self, is_accepted: bool, read_to: usize) {
        if is_accepted { self.accept() } else { self.give_up(read_to) }
    }
}

/// A leaf for what `span` has beyond `from`. An empty one goes right there, so that it stretches no rule.
#[inline(always)]
fn leaf_after(from: u32, kind: u32, span: Span) -> Record {
    let (start, end) = ((span.start as u32).max(from), span.end as u32);
    let (start, end) = if start < end { (start, end) } else { (from, from) };
    Record { kind: kind | LEAF, start, end, first: 0 }
}
