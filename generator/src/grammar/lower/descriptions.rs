//! Gives rules the names that messages call them by.

use super::names::{EntryId, Names};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Origin, TokenGroup, TokenId};
use crate::spec::{Alternative, GrammarSpec, Item, Name, Spanned, Term};

pub fn check(spec: &GrammarSpec, names: &Names<'_>, diagnostics: &mut Diagnostics) {
    for (at, (rule, _)) in spec.descriptions.iter().enumerate() {
        let error = |fault: &str| Diagnostic::error(rule.span, format!("`{}` {fault}", rule.value));
        let earlier = spec.descriptions[..at].iter().find(|(other, _)| other.value == rule.value);
        diagnostics.push(match (names.entry_named(&rule.value), earlier) {
            (None, _) => error("is not a rule").suggest(&rule.value, names.known()),
            (Some(id), _) if names.entries[id].inline && listed(spec, names, id).is_none() => {
                error("is inlined, so messages cannot name it")
                    .note("they can if each of its alternatives is one token")
            }
            (_, Some((first, _))) => error("has two names for messages").related(first.span, "the first"),
            _ => continue,
        });
    }
}

/// The rule's tokens, if each of its alternatives is just one.
fn listed(spec: &GrammarSpec, names: &Names<'_>, id: EntryId) -> Option<Vec<Spanned<TokenId>>> {
    let entry = Some(&names.entries[id]).filter(|entry| entry.first.params.is_empty())?;
    let token = |alternative: &Alternative| match &alternative.items[..] {
        [Item { term: Term::Symbol(name), span, .. }] => {
            let token = names.tokens.find(name).filter(|&token| token != TokenId::ERROR)?;
            Some(Spanned { value: token, span: *span })
        }
        _ => None,
    };
    entry.parts.iter().flat_map(|&part| &spec.definitions[part].alternatives).map(token).collect()
}

pub fn groups(spec: &GrammarSpec, names: &Names<'_>) -> Vec<TokenGroup> {
    let group = |(rule, description): &(Name, String)| {
        let tokens = listed(spec, names, names.entry_named(&rule.value)?)?;
        Some(TokenGroup { rule: rule.value.clone(), description: description.clone(), tokens })
    };
    spec.descriptions.iter().filter_map(group).collect()
}

/// Every instance of a rule with parameters gets the rule's name.
pub fn apply(spec: &GrammarSpec, grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let used = grammar.used_tokens();
    for group in &grammar.groups {
        for token in group.tokens.iter().filter(|token| !used[token.value]) {
            let message = format!("no rule in use takes {}", grammar.tokens[token.value].name);
            let label = format!("so no message will say \"{}\" for this list", group.description);
            diagnostics.push(Diagnostic::warning(token.span, message).label(label));
        }
    }
    for nonterminal in grammar.nonterminals.iter_mut().filter(|it| it.origin == Origin::Written) {
        let written = nonterminal.name.split('(').next();
        let found = spec.descriptions.iter().find(|(rule, _)| Some(rule.value.as_str()) == written);
        nonterminal.description = found.map(|(_, description)| description.clone());
    }
}
