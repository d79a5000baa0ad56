//! Symbols, rules and trees as text.

use std::ops::Range;

use super::derivation::{Branch, Derivation};
use crate::grammar::{Grammar, NonterminalId, Origin, Symbol, TokenId};
use crate::lr::Item;
use crate::spec::SymbolName;
use crate::util::plural;

const MARK: &str = "•";
/// The most words on either side of the mark, brackets under a sentence, and names in a list.
const MOST_WORDS: usize = 14;
const MOST_BRACKETS: usize = 6;
pub const MOST_NAMES: usize = 4;

/// A symbol as the rules write it.
pub fn name(grammar: &Grammar, symbol: Symbol) -> String {
    match symbol {
        Symbol::Token(token) => match &grammar.tokens[token] {
            it if it.alias.is_some() && it.spelling.is_some() => {
                SymbolName::Literal(it.spelling.clone().unwrap_or_default()).to_string()
            }
            it => it.name.to_string(),
        },
        Symbol::Nonterminal(it) if grammar.nonterminals[it].origin == Origin::MidRule => "{…}".to_owned(),
        Symbol::Nonterminal(_) => grammar.symbol_name(symbol),
    }
}

pub fn token(grammar: &Grammar, token: TokenId) -> String {
    if token == TokenId::END { "the end of input".to_owned() } else { name(grammar, Symbol::Token(token)) }
}

/// "a, b and c", or "a, b, c, d and 2 more tokens".
pub fn list(mut names: Vec<String>, noun: &str) -> String {
    if names.len() > MOST_NAMES + 1 {
        let more = names.split_off(MOST_NAMES).len();
        names.push(plural(more, &format!("more {noun}")));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

/// `expr: expr • '+' expr`, with no mark at the end of a rule.
pub fn item(grammar: &Grammar, item: Item) -> String {
    let rule = &grammar.rules[item.rule];
    let mut words: Vec<String> = rule.rhs.iter().map(|&symbol| name(grammar, symbol)).collect();
    if words.is_empty() {
        words.push("%empty".to_owned());
    } else if item.dot < words.len() {
        words.insert(item.dot, MARK.to_owned());
    }
    match rule.lhs {
        NonterminalId::ACCEPT => words.join(" "),
        lhs => format!("{}: {}", name(grammar, Symbol::Nonterminal(lhs)), words.join(" ")),
    }
}

/// The sentence with its mark, and without `$end`.
pub fn words(grammar: &Grammar, reading: &Derivation) -> Vec<String> {
    let leaves = reading.leaves();
    let mut words: Vec<String> = leaves[..leaves.len() - 1].iter().map(|&leaf| name(grammar, leaf)).collect();
    words.insert(reading.point, MARK.to_owned());
    words
}

/// The sentence, over brackets for the rules that matter. `twin` is another tree of the same sentence.
pub fn tree(grammar: &Grammar, reading: &Derivation, twin: Option<&Derivation>) -> Vec<String> {
    let (words, point) = (words(grammar, reading), reading.point);
    let shown = point.saturating_sub(MOST_WORDS)..words.len().min(point + MOST_WORDS + 1);
    let mut sentence = String::from(if shown.start > 0 { "… " } else { "" });
    let mut columns = Vec::new();
    for word in &words[shown.clone()] {
        let start = sentence.chars().count();
        columns.push(start..start + word.chars().count());
        sentence += &format!("{word} ");
    }
    sentence += if shown.end < words.len() { "…" } else { "" };
    let column = |word: usize| &columns[word.clamp(shown.start, shown.end - 1) - shown.start];
    let word = |leaf: usize| leaf + usize::from(leaf >= point);
    let mut rows: Vec<String> = vec![sentence.trim_end().to_owned()];
    for Branch { rule, leaves, .. } in telling_branches(grammar, reading, twin) {
        let label = name(grammar, Symbol::Nonterminal(grammar.rules[rule].lhs));
        let (start, text) = if leaves.is_empty() {
            let is_action = grammar.nonterminals[grammar.rules[rule].lhs].origin == Origin::MidRule;
            (column(point).start, format!("└ {label}{}", if is_action { "" } else { ", empty" }))
        } else {
            let span = column(word(leaves.start)).start..column(word(leaves.end - 1)).end;
            (span.start, bracket(span, &label))
        };
        let used = rows[rows.len() - 1].chars().count();
        match rows.last_mut() {
            Some(row) if used < start => *row += &format!("{}{text}", " ".repeat(start - used)),
            _ => rows.push(format!("{}{text}", " ".repeat(start))),
        }
    }
    rows
}

fn bracket(span: Range<usize>, label: &str) -> String {
    match span.len().checked_sub(2) {
        Some(inner) if inner >= label.chars().count() + 2 => format!("└{:─^inner$}┘", format!(" {label} ")),
        Some(inner) => format!("└{}┘ {label}", "─".repeat(inner)),
        None => format!("╵ {label}"),
    }
}

/// The chosen rule, and where the trees differ; with no twin, the rule that joins it to the token.
fn telling_branches(grammar: &Grammar, reading: &Derivation, twin: Option<&Derivation>) -> Vec<Branch> {
    let (mut branches, others) = (reading.branches(grammar), twin.map(|twin| twin.branches(grammar)));
    let mut is_joined = !reading.reduces(grammar);
    branches.pop();
    branches.retain(|it| match &others {
        _ if it.node == reading.chosen => true,
        Some(others) => {
            let is_same =
                |other: &Branch| other.rule == it.rule && other.leaves == it.leaves && other.ends == it.ends;
            it.ends.len() > 1 && !it.leaves.is_empty() && !others.iter().any(is_same)
        }
        None => {
            it.node < reading.chosen
                && it.leaves.end > reading.point
                && !std::mem::replace(&mut is_joined, true)
        }
    });
    let chosen = branches.iter().position(|it| it.node == reading.chosen).unwrap_or(0);
    branches.into_iter().skip((chosen + 1).saturating_sub(MOST_BRACKETS)).take(MOST_BRACKETS).collect()
}
