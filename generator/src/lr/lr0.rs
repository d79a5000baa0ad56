//! The LR(0) automaton (Knuth, "On the Translation of Languages from Left to Right", 1965).

use super::automaton::{Automaton, Edge, Item, StateId};
use super::lists::Lists;
use super::size::{Meter, Passed};
use crate::grammar::{Grammar, NonterminalId, Symbol, TokenId};
use crate::limits::Limits;
use crate::util::{BitMatrix, FastMap, Id};

pub fn build(grammar: &Grammar, limits: &Limits) -> Result<Automaton, Passed> {
    let items = Items::new(grammar);
    let mut builder = Builder::new(grammar, &items);
    for start in 0..grammar.starts.len() {
        builder.kernels.intern(&[items.first[start]]);
    }
    let (mut state, mut meter) = (0, Meter::new(grammar, limits));
    while state < builder.kernels.lists.count() {
        builder.close(state);
        builder.advance();
        meter.add_state(&builder.automaton, state)?;
        meter.check_states(builder.kernels.lists.count())?;
        state += 1;
    }
    Ok(builder.automaton)
}

/// Stands after the last symbol of a rule.
const COMPLETE: usize = usize::MAX;

/// All items, numbered so that moving the dot adds one.
struct Items {
    items: Vec<Item>,
    /// The symbol after the dot. Nonterminals are numbered after the tokens.
    next: Vec<usize>,
    /// The first item of each rule.
    first: Vec<usize>,
    /// The first items of each nonterminal's rules.
    predictions: Lists<usize>,
}

impl Items {
    fn new(grammar: &Grammar) -> Self {
        let (mut items, mut next, mut first, mut owners) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (id, rule) in grammar.rules.entries() {
            first.push(items.len());
            owners.push((rule.lhs.index(), items.len()));
            items.extend((0..=rule.rhs.len()).map(|dot| Item { rule: id, dot }));
            next.extend(rule.rhs.iter().map(|symbol| match symbol {
                Symbol::Token(token) => token.index(),
                Symbol::Nonterminal(nonterminal) => grammar.tokens.len() + nonterminal.index(),
            }));
            next.push(COMPLETE);
        }
        Self { items, next, first, predictions: Lists::group(grammar.nonterminals.len(), &owners) }
    }
}

/// The states found so far, by their kernels.
struct Kernels {
    lists: Lists<usize>,
    /// Most edges lead to a kernel of one item, which needs no hashing.
    single: Vec<Option<StateId>>,
    several: FastMap<Vec<usize>, StateId>,
}

impl Kernels {
    fn intern(&mut self, kernel: &[usize]) -> StateId {
        let fresh = StateId::new(self.lists.count());
        if let [item] = *kernel {
            if let Some(state) = self.single[item] {
                return state;
            }
            self.single[item] = Some(fresh);
        } else {
            if let Some(&state) = self.several.get(kernel) {
                return state;
            }
            self.several.insert(kernel.to_vec(), fresh);
        }
        self.lists.close(kernel);
        fresh
    }
}

struct Builder<'a> {
    items: &'a Items,
    tokens: usize,
    kernels: Kernels,
    automaton: Automaton,
    /// The items of the state in hand.
    closure: BitMatrix,
    /// The symbols after their dots.
    symbols: BitMatrix,
    /// The kernel that each of those symbols leads to.
    successors: Vec<Vec<usize>>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &Grammar, items: &'a Items) -> Self {
        let (count, symbols) = (items.items.len(), grammar.tokens.len() + grammar.nonterminals.len());
        Self {
            items,
            tokens: grammar.tokens.len(),
            kernels: Kernels {
                lists: Lists::default(),
                single: vec![None; count],
                several: FastMap::default(),
            },
            automaton: Automaton::default(),
            closure: BitMatrix::new(1, count),
            symbols: BitMatrix::new(1, symbols),
            successors: vec![Vec::new(); symbols],
        }
    }

    /// Fills `closure` and `symbols`.
    fn close(&mut self, state: usize) {
        self.closure.row_mut(0).fill(0);
        self.symbols.row_mut(0).fill(0);
        let (kernel, next) = (self.kernels.lists.get(state), self.items.next.as_slice());
        for &item in kernel {
            self.automaton.kernels.push(self.items.items[item]);
        }
        self.automaton.kernels.close(&[]);
        let mut pending = vec![kernel];
        while let Some(items) = pending.pop() {
            for &item in items {
                self.closure.insert(0, item);
                let symbol = next[item];
                if symbol != COMPLETE && !self.symbols.contains(0, symbol) {
                    self.symbols.insert(0, symbol);
                    if symbol >= self.tokens {
                        pending.push(self.items.predictions.get(symbol - self.tokens));
                    }
                }
            }
        }
    }

    /// Adds the edges and reductions of the state in hand.
    fn advance(&mut self) {
        let (next, successors) = (self.items.next.as_slice(), self.successors.as_mut_slice());
        let Automaton { shifts, gotos, reductions, .. } = &mut self.automaton;
        for item in self.closure.ones(0) {
            match next[item] {
                COMPLETE => reductions.push(self.items.items[item].rule),
                symbol => successors[symbol].push(item + 1),
            }
        }
        for symbol in self.symbols.ones(0) {
            let target = self.kernels.intern(successors[symbol].as_slice());
            successors[symbol].clear();
            if symbol < self.tokens {
                shifts.push(Edge { symbol: TokenId::new(symbol), target });
            } else {
                gotos.push(Edge { symbol: NonterminalId::new(symbol - self.tokens), target });
            }
        }
        shifts.close(&[]);
        gotos.close(&[]);
        reductions.close(&[]);
    }
}
