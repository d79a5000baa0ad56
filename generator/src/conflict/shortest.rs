//! The shortest text of each symbol, by Knuth, "A generalization of Dijkstra's algorithm" (1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivation::Node;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::{Item, Lists};
use crate::util::{BitMatrix, Id, IdVec};

/// A length in tokens.
pub type Cost = u64;

/// A shortest text can be exponentially long. A longer or larger one than this stays a nonterminal.
const LONGEST: Cost = 16;
const MOST_NODES: Cost = 256;
/// No input holds `error`, so examples avoid it.
const ERROR_COST: Cost = 8;

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    /// The length, the number of nodes and the first rule.
    best: IdVec<NonterminalId, (Cost, Cost, RuleId)>,
    /// For each nonterminal, the items with the dot before it.
    pub uses: Lists<Item>,
    /// The tokens with which each nonterminal can start.
    pub first: BitMatrix,
    /// The items before whose dot all can be empty, by the token or nonterminal after it.
    token_corners: Lists<Item>,
    corners: Lists<Item>,
}

/// The shortest texts that start with one token.
pub struct Leading {
    pub token: TokenId,
    /// The length, and the item whose dot is before the symbol that gives the token.
    best: IdVec<NonterminalId, Option<(Cost, Item)>>,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let (count, nullable) = (grammar.nonterminals.len(), grammar.nullable());
        let (mut uses, mut corners, mut token_corners) = (Vec::new(), Vec::new(), Vec::new());
        for (id, rule) in grammar.rules.entries() {
            let mut is_corner = true;
            for (dot, &symbol) in rule.rhs.iter().enumerate() {
                let item = Item { rule: id, dot };
                match symbol {
                    Symbol::Token(token) => token_corners.extend(is_corner.then_some((token.index(), item))),
                    Symbol::Nonterminal(used) => {
                        uses.push((used.index(), item));
                        corners.extend(is_corner.then_some((used.index(), item)));
                    }
                }
                is_corner &= symbol.nonterminal().is_some_and(|used| nullable[used]);
            }
        }
        let mut shortest = Self {
            grammar,
            best: vec![(0, 0, RuleId::new(0)); count].into(),
            uses: Lists::group(count, &uses),
            first: BitMatrix::new(count, grammar.tokens.len()),
            token_corners: Lists::group(grammar.tokens.len(), &token_corners),
            corners: Lists::group(count, &corners),
        };
        shortest.find_best();
        shortest.find_first();
        shortest
    }

    fn find_best(&mut self) {
        let rules = &self.grammar.rules;
        let used = |rule: RuleId| rules[rule].rhs.iter().filter_map(|symbol| symbol.nonterminal());
        let entry = |this: &Self, rule: RuleId| {
            let nodes: Cost = 1 + used(rule).map(|used| this.best[used].1).sum::<Cost>();
            Reverse((this.length(&rules[rule].rhs), nodes.min(MOST_NODES + 1), rule))
        };
        let mut missing: IdVec<RuleId, usize> = rules.ids().map(|rule| used(rule).count()).collect();
        let mut ready: BinaryHeap<_> =
            rules.ids().filter(|&rule| missing[rule] == 0).map(|rule| entry(self, rule)).collect();
        while let Some(Reverse((length, nodes, rule))) = ready.pop() {
            let lhs = rules[rule].lhs;
            if self.best[lhs].1 == 0 {
                self.best[lhs] = (length.min(LONGEST + 1), nodes, rule);
                for user in self.uses.get(lhs.index()) {
                    missing[user.rule] -= 1;
                    ready.extend((missing[user.rule] == 0).then(|| entry(self, user.rule)));
                }
            }
        }
    }

    fn find_first(&mut self) {
        for token in 0..self.grammar.tokens.len() {
            let mut pending = self.token_corners.get(token).to_vec();
            while let Some(item) = pending.pop() {
                let lhs = self.grammar.rules[item.rule].lhs.index();
                if !self.first.contains(lhs, token) {
                    self.first.insert(lhs, token);
                    pending.extend_from_slice(self.corners.get(lhs));
                }
            }
        }
    }

    /// Zero only for a symbol that can be empty.
    #[inline(always)]
    pub fn cost(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(TokenId::ERROR) => ERROR_COST,
            Symbol::Token(_) => 1,
            Symbol::Nonterminal(nonterminal) => self.best[nonterminal].0,
        }
    }

    pub fn length(&self, mut symbols: &[Symbol]) -> Cost {
        let mut sum = 0;
        while let [symbol, rest @ ..] = symbols {
            sum += self.cost(*symbol);
            symbols = rest;
        }
        sum
    }

    /// Adds the shortest tree of each symbol.
    pub fn fill(&self, symbols: &[Symbol], nodes: &mut Vec<Node>) {
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol.nonterminal().map(|nonterminal| self.best[nonterminal]) {
                Some((..=LONGEST, ..=MOST_NODES, rule)) => {
                    nodes.push(Node::Rule(rule));
                    pending.extend(self.grammar.rules[rule].rhs.iter().rev());
                }
                _ => nodes.push(Node::Leaf(symbol)),
            }
        }
    }

    pub fn leading(&self, token: TokenId) -> Leading {
        let rules = &self.grammar.rules;
        let mut best: IdVec<NonterminalId, _> = vec![None; self.best.len()].into();
        let entry = |cost: Cost, item: Item| {
            Reverse((cost + self.length(&rules[item.rule].rhs[item.dot + 1..]), item))
        };
        let mut heap: BinaryHeap<_> =
            self.token_corners.get(token.index()).iter().map(|&item| entry(1, item)).collect();
        while let Some(Reverse((cost, item))) = heap.pop() {
            let lhs = rules[item.rule].lhs;
            if best[lhs].is_none() {
                best[lhs] = Some((cost, item));
                heap.extend(self.corners.get(lhs.index()).iter().map(|&user| entry(cost, user)));
            }
        }
        Leading { token, best }
    }

    /// The length of the shortest text of `symbols` that starts with the token, and which of them gives it.
    pub fn lead(&self, symbols: &[Symbol], leading: &Leading) -> Option<(Cost, usize)> {
        let mut best: Option<(Cost, usize)> = None;
        let mut whole = None;
        for (at, &symbol) in symbols.iter().enumerate() {
            let own = match symbol {
                Symbol::Token(token) => (token == leading.token).then_some(1),
                Symbol::Nonterminal(nonterminal) => leading.best[nonterminal].map(|found| found.0),
            };
            if let Some(own) = own {
                // All before this symbol can be empty, so the rest is as long as the whole without it.
                let found =
                    (own + *whole.get_or_insert_with(|| self.length(symbols)) - self.cost(symbol), at);
                best = Some(best.map_or(found, |best| best.min(found)));
            }
            if self.cost(symbol) > 0 {
                break;
            }
        }
        best
    }

    /// Like [`Self::fill`], but starts with the token if it can. Tells whether it could.
    pub fn fill_leading<'s>(
        &'s self,
        mut symbols: &'s [Symbol],
        leading: &Leading,
        nodes: &mut Vec<Node>,
    ) -> bool {
        let Some((_, mut at)) = self.lead(symbols, leading) else {
            self.fill(symbols, nodes);
            return false;
        };
        let mut rests = Vec::new();
        loop {
            self.fill(&symbols[..at], nodes);
            rests.push(&symbols[at + 1..]);
            let Some((_, item)) = symbols[at].nonterminal().and_then(|inner| leading.best[inner]) else {
                break;
            };
            nodes.push(Node::Rule(item.rule));
            (symbols, at) = (&self.grammar.rules[item.rule].rhs, item.dot);
        }
        nodes.push(Node::Leaf(symbols[at]));
        rests.iter().rev().for_each(|rest| self.fill(rest, nodes));
        true
    }
}
