//! A grammar's rules with none of its code, as text that both Gaur and Bison read. Other crates include this by its path.

use std::fmt::Write;

use super::grammar::{Grammar, Rule, RuleId, Symbol, TokenId};
use super::spec::Associativity;
use super::util::Id;

/// Token `tN` is declared with what `declare` gives, and each rule ends in its `action`. A `%merge` calls `keep`.
pub fn plain_text(
    grammar: &Grammar,
    declare: &dyn Fn(TokenId) -> String,
    action: &dyn Fn(RuleId) -> String,
) -> String {
    let name = |symbol: Symbol| match symbol {
        Symbol::Token(TokenId::END) => "END".to_owned(),
        Symbol::Token(token) => format!("t{}", token.index()),
        Symbol::Nonterminal(nonterminal) => format!("n{}", nonterminal.index()),
    };
    let mut text = String::from("%glr-parser\n%no-default-prec\n%token END 0\n");
    // `error` becomes a token that no input holds.
    let mut tokens: Vec<_> =
        grammar.tokens.entries().skip(1).map(|(id, token)| (token.precedence, id)).collect();
    tokens.iter().for_each(|&(_, id)| _ = writeln!(text, "%token t{} {}", id.index(), declare(id)));
    tokens.sort_by_key(|(precedence, _)| precedence.map(|it| it.level));
    for level in tokens.chunk_by(|a, b| a.0.map(|it| it.level) == b.0.map(|it| it.level)) {
        let directive = match level[0].0.map(|it| it.associativity) {
            None => continue,
            Some(Associativity::Left) => "%left",
            Some(Associativity::Right) => "%right",
            Some(Associativity::Forbidden) => "%nonassoc",
            Some(Associativity::Unspecified) => "%precedence",
        };
        let names: Vec<String> = level.iter().map(|&(_, token)| name(Symbol::Token(token))).collect();
        _ = writeln!(text, "{directive} {}", names.join(" "));
    }
    _ = writeln!(text, "%start n{}\n%%", grammar.starts[0].index());
    for (id, Rule { lhs, rhs, precedence, preference, .. }) in grammar.rules.entries().skip(1) {
        let mut words: Vec<String> = rhs.iter().copied().map(name).collect();
        words.extend(precedence.map(|token| format!("%prec {}", name(Symbol::Token(token)))));
        words.extend(preference.rank.iter().map(|rank| format!("%dprec {}", rank.value)));
        words.extend(preference.merge.iter().map(|_| "%merge <keep>".to_owned()));
        _ = writeln!(text, "n{}: {} {{ {} }};", lhs.index(), words.join(" "), action(id));
    }
    text
}
