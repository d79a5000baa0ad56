//! How a lexer's rules spell each token, for messages and for the text that a repair inserts.

use std::ops::Range;

use regex_syntax::hir::Class;

use super::automaton::Automaton;
use super::link::Lexer;
use crate::grammar::{Spelling, TokenId};
use crate::spec::{LexRuleId, PatternKind, Trigger};
use crate::util::IdVec;

/// A token with a longer text is no keyword or sign.
const LONGEST: usize = 64;

pub fn spellings(lexer: &Lexer, automaton: &Automaton, tokens: usize) -> IdVec<TokenId, Option<Spelling>> {
    let mut spellings: IdVec<TokenId, Option<Spelling>> = vec![None; tokens].into();
    let mut varies: IdVec<TokenId, bool> = vec![false; tokens].into();
    let yields: IdVec<LexRuleId, _> = lexer.links.ids().map(|rule| lexer.yields(rule)).collect();
    for (id, rule) in lexer.spec.rules.entries() {
        let Trigger::Match { pattern, .. } = &rule.trigger else { continue };
        let text = only_text(pattern);
        for &(token, has_value) in &yields[id] {
            match text.clone().filter(|text| !text.is_empty() && !has_value && yields[id].len() == 1) {
                Some(text) => _ = spellings[token].get_or_insert(Spelling::Fixed(text)),
                None => varies[token] = true,
            }
        }
    }
    varies.ids().filter(|&token| varies[token]).for_each(|token| spellings[token] = None);
    let paths = automaton.dfa.explore();
    let matches = |ranks: Range<usize>| {
        paths.order.iter().flat_map(move |&state| {
            automaton.dfa.labels[state]
                .iter()
                .take(ranks.end)
                .skip(ranks.start)
                .map(move |&rule| (state, rule))
        })
    };
    // Under `%contextual`, a rule that never wins a tie matches all the same.
    let last_rank = if lexer.rivals.is_some() { usize::MAX } else { 1 };
    for (state, winner) in matches(0..1).chain(matches(1..last_rank)) {
        let is_whole = matches!(lexer.spec.rules[winner].trigger, Trigger::Match { context: None, .. });
        let reads_on =
            matches!(lexer.links[winner], super::Link::Rust(action) if lexer.actions[action].reads_ahead);
        if let [(token, _), ..] = yields[winner][..]
            && spellings[token].is_none()
            && is_whole
            && !reads_on
        {
            spellings[token] = String::from_utf8(paths.text(state)).ok().map(Spelling::Sample);
        }
    }
    spellings
}

/// The one text that `pattern` matches, in whatever case. It gives `None` if there are several.
pub fn only_text(pattern: &PatternKind) -> Option<String> {
    let mut bytes = Vec::new();
    write_only_text(pattern, &mut bytes).and_then(|()| String::from_utf8(bytes).ok())
}

fn write_only_text(pattern: &PatternKind, text: &mut Vec<u8>) -> Option<()> {
    match pattern {
        PatternKind::Literal(bytes) => text.extend(bytes),
        PatternKind::Class(class) => text.push(only_letter(class)?),
        PatternKind::Sequence(items) => items.iter().try_for_each(|item| write_only_text(item, text))?,
        PatternKind::Choice(items) if items.len() == 1 => write_only_text(&items[0], text)?,
        _ => return None,
    }
    (text.len() <= LONGEST).then_some(())
}

/// The one ASCII character of a class, or its one letter in both cases.
fn only_letter(class: &Class) -> Option<u8> {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => {
            class.iter().take(4).map(|it| (it.start().into(), it.end().into())).collect()
        }
        Class::Bytes(class) => class.iter().take(4).map(|it| (it.start().into(), it.end().into())).collect(),
    };
    let singles: Vec<u32> =
        ranges.iter().map(|&(start, end)| (start == end).then_some(start)).collect::<Option<_>>()?;
    let ascii = |code: u32| u8::try_from(code).ok().filter(u8::is_ascii);
    match singles[..] {
        [only] => ascii(only),
        // Unicode folds one more character to each of `k` and `s`.
        [upper, lower] | [upper, lower, 0x17F | 0x212A] => {
            ascii(lower).filter(|lower| u32::from(lower.to_ascii_uppercase()) == upper)
        }
        _ => None,
    }
}
