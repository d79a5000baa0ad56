//! Finds nonterminals that derive themselves, which gives some texts endlessly many trees.

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, Symbol};
use crate::util::IdVec;
use crate::util::graph;

pub fn report(grammar: &Grammar, severity: Severity, diagnostics: &mut Diagnostics) {
    let nullable = grammar.nullable();
    let mut edges: IdVec<NonterminalId, Vec<NonterminalId>> = vec![Vec::new(); nullable.len()].into();
    for rule in grammar.rules.iter() {
        edges[rule.lhs].extend(alone(rule, &nullable));
    }
    for members in graph::cycles(&edges) {
        let written = members.iter().find(|&&id| grammar.nonterminals[id].origin == Origin::Written);
        let nonterminal = &grammar.nonterminals[*written.unwrap_or(&members[0])];
        let mut error =
            Diagnostic::new(severity, nonterminal.span, format!("`{}` derives itself", nonterminal.name))
                .note("some texts therefore have endlessly many trees");
        if written.is_some() {
            let leads_back =
                |rule: &&Rule| alone(rule, &nullable).any(|id| members.binary_search(&id).is_ok());
            let culprit = nonterminal.rules.iter().map(|&id| &grammar.rules[id]).find(leads_back);
            error.related.extend(
                culprit.map(|rule| (rule.span, "this leads back without reading a token".to_owned())),
            );
            error = error.help("remove that alternative, or make it read a token");
        } else {
            error = error.help("what it repeats can be empty; make that read at least one token");
        }
        diagnostics.push(error);
    }
}

/// The nonterminals that can be all that is left of `rule`.
fn alone(rule: &Rule, nullable: &IdVec<NonterminalId, bool>) -> impl Iterator<Item = NonterminalId> {
    let is_solid = |symbol: &Symbol| symbol.nonterminal().is_none_or(|id| !nullable[id]);
    let candidates = match rule.rhs.iter().position(is_solid) {
        None => &rule.rhs[..],
        Some(at) if rule.rhs[at + 1..].iter().any(is_solid) => &[],
        Some(at) => &rule.rhs[at..=at],
    };
    candidates.iter().filter_map(|symbol| symbol.nonterminal())
}
