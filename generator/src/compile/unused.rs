//! Tokens on which a lexer and its grammar do not meet.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, TokenId};
use crate::lexer::Lexer;
use crate::spec::SymbolName;
use crate::util::IdVec;

pub fn check(grammar: &Grammar, lexer: Option<&Lexer>, diagnostics: &mut Diagnostics) {
    let used = grammar.used_tokens();
    let yielded: IdVec<TokenId, bool> = match lexer {
        Some(lexer) if !lexer.picks_tokens_at_run_time() => lexer.yielded(grammar.tokens.len()),
        _ => used.clone(),
    };
    let names = |wanted: &dyn Fn(TokenId) -> bool| -> Vec<&str> {
        let tokens = grammar.tokens.lexical().filter(|&(id, _)| wanted(id));
        tokens
            .filter_map(
                |(_, token)| if let SymbolName::Named(name) = &token.name { Some(&**name) } else { None },
            )
            .collect()
    };
    let spare = names(&|id| yielded[id] && !used[id]);
    for (id, token) in grammar.tokens.lexical() {
        let name = &token.name;
        if used[id] && !yielded[id] {
            let warning = Diagnostic::warning(token.span, format!("the lexer never yields the token {name}"));
            let warning =
                warning.label("no input can hold it").suggest(&name.to_string(), spare.iter().copied());
            let fix =
                format!("give it a rule in the lexer, or a pattern between slashes: `%token {name} /.../`");
            diagnostics.push(if warning.helps.is_empty() { warning.help(fix) } else { warning });
        } else if !used[id] && (yielded[id] || token.precedence.is_none()) && token.spelling.is_none() {
            diagnostics
                .push(Diagnostic::warning(token.span, format!("the grammar never uses the token {name}")));
        }
    }
}
