//! Gives rules the names that messages call them by.

use super::names::Names;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Origin};
use crate::spec::GrammarSpec;

pub fn check(spec: &GrammarSpec, names: &Names<'_>, diagnostics: &mut Diagnostics) {
    for (at, (rule, _)) in spec.descriptions.iter().enumerate() {
        let error = |fault: &str| Diagnostic::error(rule.span, format!("`{}` {fault}", rule.value));
        let earlier = spec.descriptions[..at].iter().find(|(other, _)| other.value == rule.value);
        diagnostics.push(match (names.entry_named(&rule.value), earlier) {
            (None, _) => error("is not a rule").suggest(&rule.value, names.known()),
            (Some(id), _) if names.entries[id].inline => error("is inlined, so messages cannot name it"),
            (_, Some((first, _))) => error("has two names for messages").related(first.span, "the first"),
            _ => continue,
        });
    }
}

/// Every instance of a rule with parameters gets the rule's name.
pub fn apply(spec: &GrammarSpec, grammar: &mut Grammar) {
    for nonterminal in grammar.nonterminals.iter_mut().filter(|it| it.origin == Origin::Written) {
        let written = nonterminal.name.split('(').next();
        let found = spec.descriptions.iter().find(|(rule, _)| Some(rule.value.as_str()) == written);
        nonterminal.description = found.map(|(_, description)| description.clone());
    }
}
