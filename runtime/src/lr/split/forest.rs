//! Every way in which the symbols of a split were made: a shared packed parse forest.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter::successors;

use crate::lr::tables::Splits;

/// A place between two leaves. The leaves are the symbols that were on the stack at the conflict, and then the tokens.
pub type Position = u32;

/// Ends a linked list.
pub const NONE: u32 = u32::MAX;

/// A symbol: a leaf, or an index into [`Forest::symbols`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Label(pub u32);

impl Label {
    const LEAF: u32 = 1 << 31;

    #[inline(always)]
    pub fn leaf(start: Position) -> Self {
        Self(start | Self::LEAF)
    }

    /// `Err` has the start of a leaf.
    #[inline(always)]
    pub fn symbol(self) -> Result<usize, Position> {
        if self.0 & Self::LEAF == 0 { Ok(self.0 as usize) } else { Err(self.0 & !Self::LEAF) }
    }
}

/// A nonterminal over some text.
#[derive(Clone, Copy, Debug)]
struct Symbol {
    end: Position,
    /// Its latest derivation.
    derivation: Derivation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub rule: u16,
    /// The link of its first child.
    children: u32,
    /// An index into `earlier`.
    earlier: u32,
}

/// The derivations that count for a symbol.
pub enum Choice {
    One(Derivation),
    /// The preferred one is first, here and below.
    Merged(Vec<Derivation>),
    Ambiguous([Derivation; 2]),
}

#[derive(Debug, Default)]
pub struct Forest {
    symbols: Vec<Symbol>,
    earlier: Vec<Derivation>,
    /// A child, and the link of the next. Derivations share their last children.
    links: Vec<(Label, u32)>,
}

impl Forest {
    #[inline]
    pub fn clear(&mut self) {
        self.symbols.clear();
        self.earlier.clear();
        self.links.clear();
    }

    /// Puts `child` before the children that start at the link `rest`.
    #[inline(always)]
    pub fn link(&mut self, child: Label, rest: u32) -> u32 {
        self.links.push((child, rest));
        self.links.len() as u32 - 1
    }

    #[inline(always)]
    pub fn add_symbol(&mut self, end: Position, rule: u16, children: u32) -> Label {
        self.symbols.push(Symbol { end, derivation: Derivation { rule, children, earlier: NONE } });
        Label(self.symbols.len() as u32 - 1)
    }

    pub fn add_derivation(&mut self, symbol: Label, rule: u16, children: u32) {
        let new = Derivation { rule, children, earlier: self.earlier.len() as u32 };
        self.earlier.push(core::mem::replace(&mut self.symbols[symbol.0 as usize].derivation, new));
    }

    #[inline(always)]
    pub fn end(&self, label: Label) -> Position {
        label.symbol().map_or_else(|start| start + 1, |symbol| self.symbols[symbol].end)
    }

    #[inline(always)]
    pub fn children(&self, derivation: Derivation) -> impl Iterator<Item = Label> + '_ {
        let link = |index: u32| self.links.get(index as usize);
        successors(link(derivation.children), move |&&(_, next)| link(next)).map(|&(child, _)| child)
    }

    #[inline(always)]
    pub fn choose(&self, splits: &Splits<'_>, symbol: usize) -> Choice {
        let latest = self.symbols[symbol].derivation;
        if latest.earlier == NONE { Choice::One(latest) } else { self.choose_among(splits, latest) }
    }

    /// By Bison's rules: the highest `%dprec` wins if all have one, and equals merge if all have the same `%merge`.
    fn choose_among(&self, splits: &Splits<'_>, latest: Derivation) -> Choice {
        let of_rule = |table: &[u16], it: &Derivation| table.get(usize::from(it.rule)).copied().unwrap_or(0);
        let (rank, merger) = (|it: &_| of_rule(splits.ranks, it), |it: &_| of_rule(splits.mergers, it));
        let mut all: Vec<Derivation> =
            successors(Some(latest), |it| self.earlier.get(it.earlier as usize).copied()).collect();
        // With one rule, the longest first child is preferred, so `a + b + c` is `(a + b) + c`.
        let ends = |it: &Derivation| self.children(*it).map(|child| Reverse(self.end(child)));
        all.sort_by(|a, b| (rank(b), a.rule).cmp(&(rank(a), b.rule)).then_with(|| ends(a).cmp(ends(b))));
        let best = all[0];
        all.retain(|it| rank(it) == rank(&best) || rank(it) == 0);
        let is_rival =
            |it: &&Derivation| rank(it) != rank(&best) || merger(it) != merger(&best) || merger(it) == 0;
        match all[1..].iter().find(is_rival) {
            Some(&rival) => Choice::Ambiguous([best, rival]),
            None if all.len() > 1 => Choice::Merged(all),
            None => Choice::One(best),
        }
    }
}
