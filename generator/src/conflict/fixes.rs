//! The advice on conflicts, as changes to the grammar's text.

use super::draw;
use super::explain::Kind;
use crate::diagnostic::{Change, Fix};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::source::Span;

/// A declaration such as `%left '+' '-'`.
pub fn line(grammar: &Grammar, directive: &str, tokens: &[TokenId]) -> String {
    let names: Vec<String> = tokens.iter().map(|&it| draw::name(grammar, Symbol::Token(it))).collect();
    format!("{directive} {}", names.join(" "))
}

pub fn ielr_line(grammar: &Grammar) -> &'static str {
    if grammar.dialect.is_classic() { "%define lr.type ielr" } else { "%algorithm ielr" }
}

pub fn use_ielr(grammar: &Grammar) -> Fix {
    Fix::new("use IELR", grammar.span, Change::Algorithm { name: "ielr", line: ielr_line(grammar) })
}

pub fn expect_line(kind: Kind, count: usize) -> String {
    format!("{} {count}", if kind == Kind::ShiftReduce { "%expect" } else { "%expect-rr" })
}

/// Accepts all `count` conflicts of this kind.
pub fn expect(grammar: &Grammar, kind: Kind, count: usize) -> Fix {
    let line = expect_line(kind, count);
    let declared =
        if kind == Kind::ShiftReduce { &grammar.expect.shift_reduce } else { &grammar.expect.reduce_reduce };
    let title = format!("accept with `{line}`");
    match declared {
        Some(number) => Fix::new(title, number.span, Change::Replace(count.to_string())),
        None => Fix::new(title, grammar.span, Change::Declare(line)),
    }
}

pub fn inline(grammar: &Grammar, names: &[NonterminalId], title: String) -> Fix {
    let changes = names.iter().map(|&name| (grammar.nonterminals[name].span, Change::AddInline));
    Fix { title, changes: changes.collect() }
}

/// Gathers the lines and the `%prec`s that settle one group of conflicts.
pub struct Ranking<'g> {
    grammar: &'g Grammar,
    /// The new levels, which go below all others.
    lines: Vec<String>,
    steps: Vec<String>,
    changes: Vec<(Span, Change)>,
}

impl<'g> Ranking<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, lines: Vec::new(), steps: Vec::new(), changes: Vec::new() }
    }

    /// Adds a level that binds more tightly than all so far.
    pub fn tightest(&mut self, line: String) {
        self.steps.push(format!("`{line}`"));
        self.lines.push(line);
    }

    /// Adds a level that binds less tightly than any of `tokens` that has a level, or else the tightest.
    pub fn looser_than(&mut self, line: String, tokens: &[TokenId]) {
        let levels = tokens.iter().filter_map(|&token| self.grammar.tokens[token].precedence);
        let Some(loosest) = levels.min_by_key(|it| it.level) else { return self.tightest(line) };
        self.steps.push(format!("`{line}`"));
        self.changes.push((loosest.span, Change::DeclareAbove(line)));
    }

    /// Gives the levels of `tokens` another directive.
    pub fn associate(&mut self, directive: &'static str, tokens: &[TokenId]) {
        self.steps.push(format!("`{}`", line(self.grammar, directive, tokens)));
        let levels = tokens.iter().filter_map(|&token| self.grammar.tokens[token].precedence);
        self.changes.extend(levels.map(|level| (level.span, Change::Directive(directive))));
    }

    pub fn prec(&mut self, name: &str, rules: &[RuleId]) {
        self.steps.push(format!("`%prec {name}`"));
        let places = rules.iter().map(|&rule| self.grammar.rules[rule].span);
        self.changes.extend(places.map(|span| (span, Change::Prec(name.to_owned()))));
    }

    pub fn finish(mut self) -> Fix {
        if !self.lines.is_empty() {
            self.changes.push((self.grammar.span, Change::Declare(self.lines.join("\n"))));
        }
        Fix { title: format!("add {}", draw::list(self.steps, "line")), changes: self.changes }
    }
}
