//! Which children the nodes of some rules can have, under which names, and how many of each.

use crate::grammar::{Grammar, NonterminalId, Origin, Role, Rule, Symbol, TokenId};
use crate::source::Span;
use crate::util::{FastMap, IndexMap, IndexSet};

/// How a child is found.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Label(String),
    /// It has no label.
    Own(Symbol),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    #[default]
    None,
    One,
    /// More than one, and no list.
    Several,
    List,
}

impl Count {
    fn and(self, other: Self) -> Self {
        if (self, other) == (Self::One, Self::One) { Self::Several } else { self.max(other) }
    }
}

#[derive(Clone, Debug)]
pub struct Child {
    pub symbols: IndexSet<Symbol>,
    pub count: Count,
    /// Its label, or else its alternative.
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Children {
    pub by_key: IndexMap<Key, Child>,
    /// Those with no label, taken together.
    unlabelled: Count,
}

impl Children {
    fn add(&mut self, other: Self, join: fn(Count, Count) -> Count) {
        self.unlabelled = join(self.unlabelled, other.unlabelled);
        other.by_key.into_iter().for_each(|(key, child)| self.add_child(key, child, join));
    }

    fn add_child(&mut self, key: Key, child: Child, join: fn(Count, Count) -> Count) {
        let known = self.by_key.entry(key).or_insert_with(|| Child { count: Count::None, ..child.clone() });
        let count = join(known.count, child.count);
        if count > known.count {
            (known.count, known.span) = (count, child.span);
        }
        known.symbols.extend(child.symbols);
    }

    fn with_role(self, role: &Role) -> Self {
        let (mut new, mut symbols) = (Self::default(), IndexSet::default());
        for (key, child) in self.by_key {
            match key {
                Key::Own(_) => symbols.extend(child.symbols),
                Key::Label(_) => new.add_child(key, child, Count::and),
            }
        }
        if let (Role::Label(label), false) = (role, symbols.is_empty()) {
            let child = Child { symbols, count: self.unlabelled, span: label.span };
            new.add_child(Key::Label(label.value.clone()), child, Count::and);
        }
        new
    }
}

/// Whether `rule` adds to a list that is its first item, and has no label for that.
pub fn extends_itself(rule: &Rule) -> bool {
    rule.rhs.first() == Some(&Symbol::Nonterminal(rule.lhs))
        && rule.roles.first().is_none_or(|role| role.0 > 0)
}

pub struct Finder<'g> {
    grammar: &'g Grammar,
    helpers: FastMap<NonterminalId, Children>,
}

impl<'g> Finder<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, helpers: FastMap::default() }
    }

    /// The children of a node that any one of `rules` has made. If it `is_list`, they include those of the lists in it.
    pub fn of_rules(&mut self, rules: &[&Rule], is_list: bool) -> Children {
        let mut all = Children::default();
        for rule in rules {
            let (mut children, repeats) = (Children::default(), is_list && extends_itself(rule));
            for (position, &symbol) in rule.rhs.iter().enumerate().skip(usize::from(repeats)) {
                let mut own = self.of_symbol(symbol);
                own.by_key
                    .iter_mut()
                    .filter(|it| matches!(it.0, Key::Own(_)))
                    .for_each(|it| it.1.span = rule.span);
                let role =
                    rule.roles.binary_search_by_key(&position, |role| role.0).map(|at| &rule.roles[at].1);
                children.add(if let Ok(role) = role { own.with_role(role) } else { own }, Count::and);
            }
            if repeats {
                children.by_key.values_mut().for_each(|child| child.count = Count::List);
                children.unlabelled = Count::List;
            }
            all.add(children, Count::max);
        }
        all
    }

    /// It recurses only as deeply as terms nest.
    fn of_symbol(&mut self, symbol: Symbol) -> Children {
        let grammar = self.grammar;
        match symbol.nonterminal().map(|id| (id, grammar.nonterminals[id].origin)) {
            Some((_, Origin::MidRule)) => Children::default(),
            None if symbol == Symbol::Token(TokenId::ERROR) => Children::default(),
            Some((id, Origin::Helper)) => {
                if !self.helpers.contains_key(&id) {
                    let rules: Vec<&Rule> =
                        grammar.nonterminals[id].rules.iter().map(|&it| &grammar.rules[it]).collect();
                    // An `%inline` rule may hold a list of itself.
                    self.helpers.insert(id, Children::default());
                    let children = self.of_rules(&rules, true);
                    self.helpers.insert(id, children);
                }
                self.helpers[&id].clone()
            }
            _ => {
                let child =
                    Child { symbols: [symbol].into_iter().collect(), count: Count::One, span: grammar.span };
                Children { by_key: [(Key::Own(symbol), child)].into_iter().collect(), unlabelled: Count::One }
            }
        }
    }
}
