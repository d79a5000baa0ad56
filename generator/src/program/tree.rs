//! Which symbols show in a lossless tree, and under which names.

use crate::grammar::{Grammar, NonterminalId, Origin, Role, Rule, Symbol};
use crate::lexer::Lexer;
use crate::util::{Id, IndexSet, PackedLists};

/// The kinds that every tree has: each one's variant, name and documentation.
pub const COMMON_KINDS: [(&str, &str, &str); 3] = [
    ("Trivia", "trivia", " Text that the lexer skipped."),
    ("Error", "error", " A node that holds what the parser gave up."),
    ("Invalid", "invalid", " Text that the lexer refused, or that was never read."),
];

/// The role of the first label. 0 is none, and 1 is [`Role::Aside`].
const FIRST_LABEL: usize = 2;
/// A record of a tree has eleven bits for its role, and eighteen for its kind.
pub const MOST_LABELS: usize = (1 << 11) - FIRST_LABEL;

/// The runtime's `TreeTables`, but for the kinds.
#[derive(Debug)]
pub struct TreeShape {
    pub shown: Vec<bool>,
    pub soft: Vec<(u16, u16, u16)>,
    pub starts: Vec<u16>,
    pub forms: Vec<u32>,
    pub roles: PackedLists,
    /// The names that follow the nonterminals among the kinds: first those of skips, then those of alternatives.
    pub skips: Vec<String>,
    pub alternatives: IndexSet<(NonterminalId, String)>,
    labels: IndexSet<String>,
}

impl TreeShape {
    pub fn new(grammar: &Grammar, lexer: Option<&Lexer>) -> Self {
        let mut is_target = vec![false; grammar.tokens.len()];
        grammar.tokens.iter().filter_map(|token| token.fallback).for_each(|id| is_target[id.index()] = true);
        let mut soft = Vec::new();
        for (id, rule) in grammar.rules.entries() {
            for (position, symbol) in rule.rhs.iter().enumerate() {
                if let Symbol::Token(token) = symbol
                    && is_target[token.index()]
                {
                    soft.push((id.index() as u16, position as u16, token.index() as u16));
                }
            }
        }
        let mut shown: Vec<bool> =
            grammar.nonterminals.iter().map(|it| it.origin == Origin::Written).collect();
        shown[0] = false;
        grammar.starts.iter().for_each(|start| shown[start.index()] = true);
        let skips: Vec<String> =
            lexer.iter().flat_map(|lexer| lexer.skip_names()).map(str::to_owned).collect();
        let (mut alternatives, mut labels) = (IndexSet::default(), IndexSet::default());
        let first_nonterminal = COMMON_KINDS.len() + grammar.tokens.len();
        let form = |rule: &Rule| match &rule.name {
            Some(name) => {
                shown.len() + skips.len() + alternatives.insert_full((rule.lhs, name.value.clone())).0
            }
            None => rule.lhs.index(),
        };
        let mut forms: Vec<u32> =
            grammar.rules.iter().map(form).map(|form| (first_nonterminal + form) as u32).collect();
        forms.retain(|_| !alternatives.is_empty());
        let mut pair = |(position, role): &(usize, Role)| {
            let label = if let Role::Label(label) = role {
                Some(labels.insert_full(label.value.clone()).0)
            } else {
                None
            };
            [*position as u16, label.filter(|&it| it < MOST_LABELS).map_or(1, |it| FIRST_LABEL + it) as u16]
        };
        let roles = grammar
            .rules
            .iter()
            .map(|rule| rule.roles.iter().flat_map(&mut pair).collect::<Vec<u16>>())
            .collect();
        let starts = grammar.starts.iter().map(|start| start.index() as u16).collect();
        Self { shown, soft, starts, forms, roles, skips, alternatives, labels }
    }

    pub fn role_of(&self, label: &str) -> Option<usize> {
        self.labels.get_index_of(label).filter(|&index| index < MOST_LABELS).map(|index| FIRST_LABEL + index)
    }

    pub fn label_of(&self, role: u16) -> Option<&str> {
        self.labels.get_index(usize::from(role).checked_sub(FIRST_LABEL)?).map(String::as_str)
    }
}
