//! Whether a grammar's actions steer its lexer, as far as their text shows.

use super::types::{Lending, tokens};
use crate::grammar::Grammar;
use crate::read::code::rust_pieces;
use crate::spec::{Code, GrammarSpec, LexAction, LexerSpec, Param};

#[derive(Debug)]
pub struct Feedback {
    /// `lex`, or a mutable parameter that the actions of both name.
    pub channel: String,
    /// The lexer's actions name no mutable parameter of its own and echo nothing, so they can run twice.
    pub can_lex_again: bool,
}

impl Feedback {
    pub fn find(lexer: &LexerSpec, spec: &GrammarSpec, grammar: &Grammar) -> Option<Self> {
        let lexer_code = lexer.rules.iter().filter_map(|rule| match &rule.action {
            LexAction::Rust(code) => Some(code),
            _ => None,
        });
        let is_changed = |param: &&Param| {
            Lending::of(&tokens(&param.ty)) != Lending::Copy
                && lexer_code.clone().any(|code| names(code, &param.name.value))
        };
        let is_shared = |name: &&str| spec.params.iter().any(|param| param.name.value == *name);
        let (shared, own): (Vec<&str>, Vec<&str>) =
            lexer.params.iter().filter(is_changed).map(|param| &*param.name.value).partition(is_shared);
        let switches = Some("lex").filter(|name| lexer.conditions.len() > 1 && !is_shared(name));
        let is_named = |name: &&str| grammar.actions.iter().any(|action| names(&action.code, name));
        let channel = shared.into_iter().chain(switches).find(is_named)?.to_owned();
        let echoes = lexer_code.clone().any(|code| code.value.contains("lex.echo"));
        Some(Self { channel, can_lex_again: own.is_empty() && !echoes })
    }
}

/// Whether `code` names the variable `name`.
fn names(code: &Code, name: &str) -> bool {
    code.value.contains(name)
        && rust_pieces(&code.value)
            .windows(2)
            .any(|two| two[1].text == name && !matches!(two[0].text, "." | "$" | "@"))
}
