//! Words a group of conflicts. The notes stand without the excerpt of the source, which a macro cannot show.

use super::draw::{self, MOST_NAMES};
use super::explain::{Explanation, Verdict};
use super::group::{Group, severity};
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Grammar, Origin, RuleId};
use crate::lr::Item;
use crate::spec::Algorithm;
use crate::util::plural;

pub fn describe(grammar: &Grammar, algorithm: Algorithm, group: &Group, found: &Explanation) -> Diagnostic {
    let tokens = draw::list(group.tokens().iter().map(|&it| draw::token(grammar, it)).collect(), "token");
    let message = match group.weight() {
        1 => format!("{} on {tokens}", group.kind.name()),
        count => format!("{} on {tokens}", plural(count, group.kind.name())),
    };
    let complete = |rule: RuleId| Item { rule, dot: grammar.rules[rule].rhs.len() };
    let is_complete = |item: &Item| *item == complete(item.rule);
    let mut items: Vec<Item> = found.readings.iter().map(|reading| reading.choice).collect();
    if !items.first().is_some_and(is_complete) {
        items.insert(0, complete(found.conflict.reductions[0]));
    }
    let shown = items.len().max(2);
    items.extend(group.reductions().into_iter().map(complete).chain(group.shifts()));
    let span = |item: &Item| grammar.rules[item.rule].span;
    let severity = if grammar.is_glr { Severity::Warning } else { severity(grammar) };
    let mut diagnostic = Diagnostic::new(severity, span(&items[0]), message);
    let rival = items[1..shown].iter().find(|item| span(item) == span(&items[0]));
    diagnostic.label = match rival {
        _ if is_action(grammar, items[0]) => "the parser can run this action",
        Some(item) if !is_complete(item) => "the parser can reduce this rule, or shift in it",
        _ => "the parser can reduce this rule",
    }
    .to_owned();
    let mut marked = vec![diagnostic.span];
    for item in &items {
        if marked.len() <= MOST_NAMES && !marked.contains(&span(item)) {
            marked.push(span(item));
            let label = match is_complete(item) {
                _ if is_action(grammar, *item) => "or run this action",
                true if !found.conflict.reductions.contains(&item.rule) => "likewise here",
                true => "or reduce this one",
                false => "or shift in this one",
            };
            diagnostic = diagnostic.related(span(item), label);
        }
    }
    diagnostic.note(example(grammar, algorithm, found))
}

fn is_action(grammar: &Grammar, item: Item) -> bool {
    grammar.nonterminals[grammar.rules[item.rule].lhs].origin == Origin::MidRule
}

fn example(grammar: &Grammar, algorithm: Algorithm, found: &Explanation) -> String {
    let token = draw::token(grammar, found.conflict.token);
    let mut text = match found.verdict {
        Verdict::Ambiguous => "the grammar is ambiguous: this input has two trees".to_owned(),
        Verdict::SharedPrefix => {
            format!("at the mark the parser sees only {token}, which fits both of these")
        }
        Verdict::NoSharedPrefix => {
            format!(
                "no input allows both actions, but `{}` does not tell their contexts apart",
                algorithm.name()
            )
        }
        Verdict::Unknown => {
            "the search for an example ended early; raise the limits `search` and `total-search`".to_owned()
        }
    };
    for (at, reading) in found.readings.iter().enumerate() {
        let item = draw::item(grammar, reading.choice);
        text += &match reading.reduces(grammar) {
            true if is_action(grammar, reading.choice) => "\nrun the action:".to_owned(),
            true => format!("\nreduce `{item}`:"),
            false => format!("\nshift in `{item}`:"),
        };
        let twin = (found.verdict == Verdict::Ambiguous).then(|| &found.readings[1 - at]);
        draw::tree(grammar, reading, twin).iter().for_each(|row| text += &format!("\n    {row}"));
    }
    text
}
