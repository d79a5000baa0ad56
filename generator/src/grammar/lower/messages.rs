//! Finds the tokens that `%message` and `%avoid-insert` name.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, TokenId, Tokens};
use crate::spec::{GrammarSpec, Spanned, SymbolName, WrongExample};

pub fn apply(spec: &GrammarSpec, grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let avoided = find_all(&spec.avoided, &grammar.tokens, diagnostics).unwrap_or_default();
    grammar.avoided = avoided.into_iter().map(|token| token.value).collect();
    for WrongExample { message, tokens } in &spec.examples {
        let tokens = find_all(tokens, &grammar.tokens, diagnostics);
        grammar.examples.extend(tokens.map(|tokens| WrongExample { message: message.clone(), tokens }));
    }
}

pub fn find_all(
    names: &[Spanned<SymbolName>],
    tokens: &Tokens,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Spanned<TokenId>>> {
    let find = |Spanned { value: name, span }: &Spanned<SymbolName>| {
        let found = tokens.find(name).map(|value| Spanned { value, span: *span });
        if found.is_none() {
            let written = name.to_string();
            let known: Vec<String> = tokens.lexical().map(|(_, token)| token.name.to_string()).collect();
            let error = Diagnostic::error(*span, format!("{written} is not a token of this grammar"));
            diagnostics.push(error.suggest(&written, known.iter().map(String::as_str)));
        }
        found
    };
    // Each is looked up, so that each fault is reported.
    names.iter().map(find).collect::<Vec<_>>().into_iter().collect()
}
