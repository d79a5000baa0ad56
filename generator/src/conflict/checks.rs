//! Rules and precedence that have no effect on the table.

use std::collections::BTreeMap;

use super::draw;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Origin, Rule, RuleId, Symbol, TokenId};
use crate::lr::{Item, Table};
use crate::source::Span;
use crate::util::{FastSet, IdVec};

/// Warns of the rules that lose every conflict, but not of those that only such a loss cuts off.
pub fn dead_rules(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    if table.conflicts.is_empty() && table.settled.is_empty() {
        return;
    }
    let mut is_live: IdVec<RuleId, bool> = vec![false; grammar.rules.len()].into();
    for (at, &rule) in table.automaton.reductions.all().iter().enumerate() {
        is_live[rule] = is_live[rule] || table.lookaheads.row(at).iter().any(|&word| word != 0);
    }
    let followed =
        table.conflicts.iter().filter(|_| grammar.is_glr).flat_map(|conflict| &conflict.reductions);
    followed.for_each(|&rule| is_live[rule] = true);
    let entered: FastSet<_> = table.automaton.gotos.all().iter().map(|edge| edge.symbol).collect();
    for (id, rule) in
        grammar.rules.entries().filter(|(id, rule)| !is_live[*id] && entered.contains(&rule.lhs))
    {
        let message = match grammar.nonterminals[rule.lhs].origin {
            Origin::MidRule => "this action never runs".to_owned(),
            _ => {
                format!("`{}` is never reduced", draw::item(grammar, Item { rule: id, dot: rule.rhs.len() }))
            }
        };
        diagnostics
            .push(Diagnostic::warning(rule.span, message).label("conflicts are always settled against it"));
    }
}

pub fn idle_precedence(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let level = |token: Option<TokenId>| grammar.tokens[token?].precedence.map(|it| it.level);
    let (mut used, mut rules) = (FastSet::default(), FastSet::default());
    for &(rule, token) in &table.settled {
        let levels = [grammar.rules[rule].precedence, Some(token)].map(level);
        used.extend(levels);
        rules.insert(grammar.rules[rule].span);
    }
    let mut lines: BTreeMap<usize, Vec<(Span, TokenId)>> = BTreeMap::new();
    for (id, token) in grammar.tokens.entries() {
        token.precedence.into_iter().for_each(|it| lines.entry(it.level).or_default().push((it.span, id)));
    }
    for (level, mut line) in lines {
        line.sort_by_key(|entry| entry.0);
        let names = draw::list(line.iter().map(|entry| draw::token(grammar, entry.1)).collect(), "token");
        let (span, _) = line[0];
        if !used.contains(&Some(level)) {
            let warning = Diagnostic::warning(span, format!("the precedence of {names} has no effect"));
            diagnostics.push(warning.label("this line settles no conflict"));
        }
    }
    for rule in grammar.rules.iter().filter(|rule| has_prec(rule) && used.contains(&level(rule.precedence))) {
        if rules.insert(rule.span) {
            let warning = Diagnostic::warning(rule.span, "the `%prec` of this rule has no effect");
            diagnostics.push(warning.label("it settles no conflict"));
        }
    }
}

/// Whether the rule's precedence is not simply that of its last token.
fn has_prec(rule: &Rule) -> bool {
    let last = rule.rhs.iter().rev().find(|symbol| symbol.nonterminal().is_none());
    rule.precedence.is_some_and(|token| last != Some(&Symbol::Token(token)))
}
