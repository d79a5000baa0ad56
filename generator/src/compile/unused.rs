//! Tokens and start conditions on which a lexer and its grammar do not meet.

use super::link::Linked;
use crate::diagnostic::{Diagnostic, Diagnostics, MOST_SHOWN};
use crate::grammar::{Grammar, TokenId};
use crate::lexer::{self, Lexer};
use crate::spec::SymbolName;
use crate::util::{FastSet, IdVec};

pub fn tokens(grammar: &Grammar, lexer: Option<&Lexer>, diagnostics: &mut Diagnostics) {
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
    let mut missing = 0;
    for (id, token) in grammar.tokens.lexical() {
        let name = &token.name;
        if used[id] && !yielded[id] {
            missing += 1;
            let spare = if missing <= MOST_SHOWN { &spare[..] } else { &[] };
            let warning = Diagnostic::warning(token.span, format!("the lexer never yields the token {name}"));
            let warning = warning
                .label("no input can hold it")
                .suggest_symbol(&name.to_string(), spare.iter().copied());
            let fix =
                format!("give it a rule in the lexer, or a pattern between slashes: `%token {name} /.../`");
            diagnostics.push(if warning.helps.is_empty() { warning.help(fix) } else { warning });
        } else if !used[id]
            && (yielded[id] || token.precedence.is_none())
            && token.spelling.is_none()
            && !token.is_reserved
        {
            diagnostics
                .push(Diagnostic::warning(token.span, format!("the grammar never uses the token {name}")));
        }
    }
}

/// Reports each misspelt start condition in the grammar's actions, or else each that nothing enters.
pub fn conditions(linked: &Linked, diagnostics: &mut Diagnostics) {
    let Some(lexer) = &linked.lexer else { return };
    let (mut seen, mut code) = (FastSet::default(), Vec::new());
    let before = diagnostics.error_count();
    if let Some((spec, grammar)) = &linked.grammar {
        code.extend(&spec.code);
        for action in grammar.actions.iter().filter(|action| seen.insert(action.code.span)) {
            let own = (&spec.code[..], &spec.params[..]);
            let faults = lexer::misspelt_conditions(&action.code, &action.rust.body, &lexer.spec, own);
            faults.into_iter().for_each(|fault| diagnostics.push(fault));
            code.push(&action.rust.code);
        }
    }
    if diagnostics.error_count() == before {
        lexer::check_conditions(lexer, code.into_iter(), diagnostics);
    }
}
