//! Messages about the conflicts that neither precedence nor `%expect` settles.

use std::collections::BTreeMap;

use super::automaton::Item;
use super::table::{Conflict, Table};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::spec::{Expected, Spanned};
use crate::util::{Id, plural};

/// The most rules or tokens that one message lists.
const SHOWN: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce conflict",
            Self::ReduceReduce => "reduce/reduce conflict",
        }
    }

    fn expected(self, expect: &Expected) -> Option<&Spanned<usize>> {
        match self {
            Self::ShiftReduce => expect.shift_reduce.as_ref(),
            Self::ReduceReduce => expect.reduce_reduce.as_ref(),
        }
    }

    /// How many of this kind `conflict` counts for, in the grammar and in each rule that it could reduce.
    fn weight(self, conflict: &Conflict) -> usize {
        match self {
            Self::ShiftReduce => usize::from(!conflict.shifts.is_empty()),
            Self::ReduceReduce => conflict.reductions.len() - 1,
        }
    }
}

pub fn report(grammar: &Grammar, table: &Table, diagnostics: &mut Diagnostics) {
    let severity = if grammar.dialect.is_classic() { Severity::Warning } else { Severity::Error };
    for kind in [Kind::ShiftReduce, Kind::ReduceReduce] {
        let mut settles = |expect: &Expected, found: usize, owner: &str| {
            let Some(expected) = kind.expected(expect) else { return false };
            if expected.value != found {
                let message = format!("{owner} has {}, not {}", plural(found, kind.name()), expected.value);
                diagnostics.push(Diagnostic::new(severity, expected.span, message));
            }
            expected.value == found
        };
        let conflicts = || table.conflicts.iter().filter(|conflict| kind.weight(conflict) > 0);
        let (mut total, mut counts) = (0, vec![0; grammar.rules.len()]);
        for conflict in conflicts() {
            total += kind.weight(conflict);
            conflict.reductions.iter().for_each(|rule| counts[rule.index()] += kind.weight(conflict));
        }
        let rules = grammar.rules.iter().zip(counts);
        let settled: Vec<bool> =
            rules.map(|(rule, found)| settles(&rule.expect, found, "this rule")).collect();
        if settles(&grammar.expect, total, "the grammar") {
            continue;
        }
        let mut groups: BTreeMap<&[RuleId], Vec<&Conflict>> = BTreeMap::new();
        for conflict in conflicts().filter(|it| !it.reductions.iter().all(|rule| settled[rule.index()])) {
            groups.entry(&conflict.reductions).or_default().push(conflict);
        }
        for group in groups.values() {
            diagnostics.push(describe(grammar, kind, group, severity, total));
        }
    }
}

/// One message for conflicts that could all reduce the same rules.
fn describe(
    grammar: &Grammar,
    kind: Kind,
    group: &[&Conflict],
    severity: Severity,
    total: usize,
) -> Diagnostic {
    let rules = &group[0].reductions;
    let reduced = |rule: RuleId| show(grammar, Item { rule, dot: grammar.rules[rule].rhs.len() });
    let message = format!("{} on {}", kind.name(), list_tokens(grammar, group));
    let mut diagnostic = Diagnostic::new(severity, grammar.rules[rules[0]].span, message)
        .label(format!("the parser can reduce `{}`", reduced(rules[0])));
    for &rule in rules[1..].iter().take(SHOWN) {
        diagnostic = diagnostic.related(grammar.rules[rule].span, format!("or reduce `{}`", reduced(rule)));
    }
    if kind == Kind::ReduceReduce {
        return diagnostic.help(format!(
            "make the rules differ, or accept the earliest of them with `%expect-rr {total}`"
        ));
    }
    let mut shifts: Vec<Item> = group.iter().flat_map(|conflict| &conflict.shifts).copied().collect();
    shifts.sort_unstable();
    shifts.dedup();
    for &item in shifts.iter().take(SHOWN) {
        let label = format!("or shift in `{}`", show(grammar, item));
        diagnostic = diagnostic.related(grammar.rules[item.rule].span, label);
    }
    diagnostic
        .help(format!("give the rule and the token a precedence, or accept the shift with `%expect {total}`"))
}

fn list_tokens(grammar: &Grammar, group: &[&Conflict]) -> String {
    let mut tokens: Vec<TokenId> = group.iter().map(|conflict| conflict.token).collect();
    tokens.sort_unstable();
    tokens.dedup();
    let mut names: Vec<String> =
        tokens.iter().take(SHOWN).map(|&token| grammar.symbol_name(Symbol::Token(token))).collect();
    if tokens.len() > SHOWN {
        names.push(plural(tokens.len() - SHOWN, "more token"));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

/// `expr: expr • '+' expr`
fn show(grammar: &Grammar, item: Item) -> String {
    let rule = &grammar.rules[item.rule];
    let mut words: Vec<String> = rule.rhs.iter().map(|&symbol| grammar.symbol_name(symbol)).collect();
    words.insert(item.dot, "•".to_owned());
    format!("{}: {}", grammar.nonterminals[rule.lhs].name, words.join(" "))
}
