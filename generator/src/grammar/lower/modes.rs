//! Checks that `%contextual` and `%glr-parser` are there for the directives that need them, and can work.

use super::messages::find_all;
use crate::diagnostic::{Change, Diagnostic, Diagnostics, Fix};
use crate::grammar::Grammar;
use crate::source::Span;
use crate::spec::{Algorithm, GrammarSpec, SymbolName};

pub fn apply(spec: &GrammarSpec, grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let needs = |span: Span, what: &str, directive: &str| {
        let fix = Fix::new(format!("add `{directive}`"), spec.span, Change::Declare(directive.to_owned()));
        Diagnostic::error(span, format!("{what} `{directive}`")).fix(fix)
    };
    if let (Some(first), None) = (spec.reserved.first(), spec.contextual) {
        diagnostics.push(
            needs(first.span, "`%reserved` needs", "%contextual")
                .note("without it, every keyword is reserved"),
        );
    }
    let mut preferences =
        spec.definitions.iter().flat_map(|it| &it.alternatives).filter_map(|it| it.preference.span());
    if let (Some(first), None, false) = (preferences.next(), spec.glr, spec.dialect.is_classic()) {
        diagnostics.push(needs(first, "`%dprec` and `%merge` need", "%glr-parser"));
    }
    if let (Some(contextual), Some(own)) = (spec.contextual, &spec.token_type) {
        let error = Diagnostic::error(contextual, "`%contextual` needs the grammar's own lexer");
        diagnostics.push(error.related(own.span, "these tokens are made before the parser sees them"));
    }
    if let Some((glr, chosen)) = spec.glr.zip(spec.algorithm.as_ref().filter(|it| it.value == Algorithm::Ll1))
    {
        diagnostics.push(
            Diagnostic::error(glr, "`%glr-parser` needs an LR algorithm")
                .related(chosen.span, "this is none"),
        );
    }
    // A word may be reserved though no rule uses it.
    for word in &spec.reserved {
        if let SymbolName::Literal(text) = &word.value {
            let token = grammar.tokens.intern(&word.value, word.span);
            grammar.tokens[token].spelling.get_or_insert_with(|| text.clone());
        }
    }
    for token in find_all(&spec.reserved, &grammar.tokens, diagnostics).unwrap_or_default() {
        grammar.tokens[token.value].is_reserved = true;
    }
}
