//! Plain BNF, and the passes that lower a specification to it.
//!
//! A *token* is a terminal. A *rule* is one nonterminal and one sequence of symbols, as Bison counts them.

mod lookahead;
mod lower;
mod tokens;
mod value;
mod wording;

pub use lower::{
    Ebnf, derives_nothing, lower, lower_cyclic, lower_unfolding, report_cycles, report_empties,
    without_mistakes,
};
pub use tokens::{Precedence, Token, TokenId, Tokens};
pub use value::{Action, ActionCode, ActionId, Argument, Build, Reference, ReferenceKind, Type};
pub use wording::{Example, LentWording, Spelling, Wording, in_words};

use crate::source::Span;
use crate::spec::{Dialect, Expected, Name, Preference, Spanned, WrongExample};
use crate::util::{IdVec, define_id};

define_id!(NonterminalId);
define_id!(RuleId);

impl NonterminalId {
    /// The left side of `$accept: start $end`.
    pub const ACCEPT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Token(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

/// A grammar in which every nonterminal is reachable and derives some text.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The start of the file, for messages about all of it.
    pub span: Span,
    pub dialect: Dialect,
    pub tokens: Tokens,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// First `$accept: start $end` for each start symbol, then the rest in the order written.
    pub rules: IdVec<RuleId, Rule>,
    pub starts: Vec<NonterminalId>,
    pub actions: IdVec<ActionId, Action>,
    pub expect: Expected,
    pub groups: Vec<TokenGroup>,
    /// `%avoid-insert`
    pub avoided: Vec<TokenId>,
    pub examples: Vec<WrongExample<TokenId>>,
    /// The terms of EBNF that are nonterminals only because writing them out in place takes many rules.
    pub folded: Vec<Span>,
    /// `%recovery search`: no rule is reduced before the next token is read, so an error finds its symbols stacked.
    pub always_looks_ahead: bool,
    /// `%contextual`
    pub is_contextual: bool,
    /// `%glr-parser`
    pub is_glr: bool,
}

/// A rule that only lists tokens, and has a name for messages. It may be inlined, or never used.
#[derive(Clone, Debug)]
pub struct TokenGroup {
    pub rule: String,
    pub description: String,
    pub tokens: Vec<Spanned<TokenId>>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// As the user would write it: `expr`, `expr+`, `list(expr, ',')`.
    pub name: String,
    /// What messages about the input call it.
    pub description: Option<String>,
    pub span: Span,
    pub origin: Origin,
    pub ty: Type,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The user defined it, perhaps with parameters.
    Written,
    /// Made for EBNF or a standard list. Trees show its children in its place.
    Helper,
    /// Made for a mid-rule action. Trees leave it out.
    MidRule,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// The label of each position that has one, in order.
    pub labels: Vec<(usize, Name)>,
    /// The role in a tree of each position that has one, in order.
    pub roles: Vec<(usize, Role)>,
    /// The name of its alternative, from `%as`.
    pub name: Option<Name>,
    /// The alternative that it came from.
    pub span: Span,
    /// The token whose precedence the rule has: that of `%prec`, or else its last.
    pub precedence: Option<TokenId>,
    pub expect: Expected,
    /// The message of `%mistake`.
    pub mistake: Option<String>,
    /// It is empty without `%glr-parser`.
    pub preference: Preference,
    /// For a mid-rule action, the symbols before it in its rule. Positions in `build` count from these.
    pub context: Vec<Symbol>,
    pub build: Build,
}

/// What a child is to its parent in a tree. Unlike a label in a message, the innermost counts.
#[derive(Clone, Debug)]
pub enum Role {
    /// The separator of a list, or a literal that a group leaves out of its value.
    Aside,
    /// An item's label, or the name of the `%inline` rule that the item calls.
    Label(Name),
}

impl Grammar {
    pub fn symbol_name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) => self.tokens[token].name.to_string(),
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].name.clone(),
        }
    }

    /// `expr: expr[left] '+' term`
    pub fn rule_text(&self, rule: &Rule) -> String {
        let item = |(position, &symbol): (usize, &Symbol)| {
            let label = rule.labels.iter().find(|label| label.0 == position);
            format!(
                " {}{}",
                self.symbol_name(symbol),
                label.map_or(String::new(), |it| format!("[{}]", it.1.value))
            )
        };
        let items: String = rule.rhs.iter().enumerate().map(item).collect();
        format!("{}:{}", self.nonterminals[rule.lhs].name, if items.is_empty() { " %empty" } else { &items })
    }

    pub fn symbol_type(&self, symbol: Symbol) -> &Type {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].ty,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].ty,
        }
    }

    /// Which tokens stand in some rule, or fall back to one that does.
    pub fn used_tokens(&self) -> IdVec<TokenId, bool> {
        let mut used: IdVec<TokenId, bool> = vec![false; self.tokens.len()].into();
        for symbol in self.rules.iter().flat_map(|rule| &rule.rhs) {
            if let Symbol::Token(token) = *symbol {
                used[token] = true;
            }
        }
        for (id, token) in self.tokens.entries() {
            used[id] |= token.fallback.is_some_and(|target| used[target]);
        }
        used
    }

    pub fn has_error_rules(&self) -> bool {
        self.used_tokens()[TokenId::ERROR]
    }

    /// Which nonterminals derive the empty string.
    pub fn nullable(&self) -> IdVec<NonterminalId, bool> {
        self.deriving(|_| false)
    }

    /// Which nonterminals derive a string that holds only `allowed` tokens.
    fn deriving(&self, allowed: impl Fn(TokenId) -> bool) -> IdVec<NonterminalId, bool> {
        let mut derives: IdVec<NonterminalId, bool> = vec![false; self.nonterminals.len()].into();
        let mut missing: IdVec<RuleId, usize> = self.rules.iter().map(|rule| rule.rhs.len()).collect();
        let mut uses: IdVec<NonterminalId, Vec<RuleId>> = vec![Vec::new(); derives.len()].into();
        for (id, rule) in self.rules.entries() {
            for symbol in &rule.rhs {
                match *symbol {
                    Symbol::Nonterminal(used) => uses[used].push(id),
                    Symbol::Token(token) => missing[id] -= usize::from(allowed(token)),
                }
            }
        }
        let mut ready: Vec<RuleId> = missing.ids().filter(|&rule| missing[rule] == 0).collect();
        while let Some(rule) = ready.pop() {
            let lhs = self.rules[rule].lhs;
            if !std::mem::replace(&mut derives[lhs], true) {
                for &user in &uses[lhs] {
                    missing[user] -= 1;
                    if missing[user] == 0 {
                        ready.push(user);
                    }
                }
            }
        }
        derives
    }
}
