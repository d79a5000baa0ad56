//! Takes keywords out of the DFA, into the perfect hash that the runtime's `keywords` module explains.
//!
//! A keyword is a rule of a few fixed words that would all fall to one other outcome, the *host*. Its states get
//! the host's label, and minimization then folds them into the host's own.

use std::collections::BTreeMap;

use gaur::__private::v1::{Keyword, Keywords};
use regex_syntax::hir::Class;

use super::link::Lexer;
use super::outcomes::{Outcome, Outcomes};
use super::packed::{PackedKeywords, PackedWord};
use crate::automata::{Dfa, DfaId};
use crate::spec::{LexRuleId, Pattern, PatternKind, Trigger};
use crate::util::{FastSet, IdVec};

/// With fewer, the hash costs every name more than the states do.
const FEWEST: usize = 4;

/// The DFA by outcome, and the keywords that it no longer tells from their host.
pub fn extract(
    lexer: &Lexer,
    dfa: &Dfa<Vec<LexRuleId>>,
    outcomes: &Outcomes,
) -> (Dfa<Outcome>, PackedKeywords) {
    let words_of = |(id, rule): (LexRuleId, &crate::spec::LexRule)| match &rule.trigger {
        Trigger::Match { pattern, context: None, .. } => words(pattern, outcomes.of_rule[id]),
        _ => None,
    };
    let candidates: IdVec<LexRuleId, Option<Vec<PackedWord>>> =
        lexer.spec.rules.entries().map(words_of).collect();
    let mut taken: IdVec<LexRuleId, bool> = vec![false; candidates.len()].into();
    let keywords = choose(dfa, outcomes, &candidates).and_then(|(host, rules)| {
        let words = rules.iter().flat_map(|&rule| candidates[rule].iter().flatten().cloned()).collect();
        let keywords = hash(host, words)?;
        rules.iter().for_each(|&rule| taken[rule] = true);
        Some(keywords)
    });
    let keywords = keywords.unwrap_or_default();
    let label = |_, rules: &Vec<LexRuleId>| match rules.first() {
        Some(&winner) if taken[winner] => Outcome(keywords.host),
        Some(&winner) => outcomes.of_rule[winner],
        None => Outcome::default(),
    };
    (dfa.relabel(label), keywords)
}

/// The host with the most keywords, and those of its keywords for which the hash is always right.
fn choose(
    dfa: &Dfa<Vec<LexRuleId>>,
    outcomes: &Outcomes,
    candidates: &IdVec<LexRuleId, Option<Vec<PackedWord>>>,
) -> Option<(Outcome, Vec<LexRuleId>)> {
    let mut guests: BTreeMap<Outcome, Vec<LexRuleId>> = BTreeMap::new();
    for rules in
        dfa.labels.iter().filter(|rules| rules.first().is_some_and(|&rule| candidates[rule].is_some()))
    {
        if let Some(&host) = rules.iter().find(|&&rule| candidates[rule].is_none()) {
            guests.entry(outcomes.of_rule[host]).or_default().push(rules[0]);
        }
    }
    // Blanks are passed without a look at the hash.
    guests.remove(&outcomes.skip);
    let (host, mut rules) = guests.into_iter().max_by_key(|(_, rules)| rules.len())?;
    rules.sort_unstable();
    rules.dedup();
    let folds = rules.iter().flat_map(|&rule| candidates[rule].iter().flatten()).any(|word| word.ignore_case);
    let mut keys: FastSet<Vec<u8>> = FastSet::default();
    rules.retain(|&rule| {
        candidates[rule].iter().flatten().all(|word| {
            // Where the keyword's rule does not apply, its text may be a plain name.
            let is_name =
                |&state: &DfaId| dfa.labels[state].first().is_some_and(|&r| outcomes.of_rule[r] == host);
            let key = word.text.iter().map(|&byte| if folds { byte | 0x20 } else { byte }).collect();
            !reached(dfa, word).iter().any(is_name) && keys.insert(key)
        })
    });
    (rules.len() >= FEWEST).then_some((host, rules))
}

/// The states that `word` leads to, in any case that it allows and from any start.
fn reached<L>(dfa: &Dfa<L>, word: &PackedWord) -> Vec<DfaId> {
    word.text.iter().fold(dfa.starts.clone(), |states, &byte| {
        let cases = [byte, if word.ignore_case { byte.to_ascii_uppercase() } else { byte }];
        let mut next: Vec<DfaId> =
            states.iter().flat_map(|&state| cases.map(|byte| dfa.step(state, byte))).collect();
        next.sort_unstable();
        next.dedup();
        next
    })
}

fn words(pattern: &Pattern, outcome: Outcome) -> Option<Vec<PackedWord>> {
    match &**pattern {
        PatternKind::Choice(items) => {
            Some(items.iter().map(|item| words(item, outcome)).collect::<Option<Vec<_>>>()?.concat())
        }
        PatternKind::Sequence(items) if items.len() == 1 => words(&items[0], outcome),
        _ => {
            let mut letters: Vec<(u8, bool)> = Vec::new();
            spell(pattern, &mut letters)?;
            let ignore_case = letters.iter().any(|&(_, either)| either);
            let uniform =
                letters.iter().all(|&(byte, either)| either == ignore_case || !byte.is_ascii_alphabetic());
            let text: Vec<u8> = letters.iter().map(|&(byte, _)| byte).collect();
            // The runtime returns a token of one byte at once, with no look-up.
            (uniform && text.len() > 1)
                .then(|| vec![PackedWord { text, ignore_case, outcome: outcome.0 as u16 }])
        }
    }
}

/// Adds each byte of `pattern`, and whether it is a letter in either case.
fn spell(pattern: &Pattern, letters: &mut Vec<(u8, bool)>) -> Option<()> {
    match &**pattern {
        PatternKind::Literal(bytes) => letters.extend(bytes.iter().map(|&byte| (byte, false))),
        PatternKind::Sequence(items) => items.iter().try_for_each(|item| spell(item, letters))?,
        PatternKind::Class(class) => {
            let class = match class {
                Class::Unicode(class) => class.to_byte_class()?,
                Class::Bytes(class) => class.clone(),
            };
            let bytes: Vec<u8> = class.iter().flat_map(|range| range.start()..=range.end()).take(3).collect();
            letters.push(match bytes[..] {
                [only] => (only, false),
                [upper @ b'A'..=b'Z', lower] if lower == upper | 0x20 => (lower, true),
                _ => return None,
            });
        }
        _ => return None,
    }
    (letters.len() <= Keyword::LONGEST).then_some(())
}

/// Tries multipliers from a fixed sequence, in ever larger tables, until no two words share a slot.
fn hash(host: Outcome, words: Vec<PackedWord>) -> Option<PackedKeywords> {
    const TRIES: usize = 400;
    const MOST_BITS: u32 = 15;
    let folds = words.iter().any(|word| word.ignore_case);
    let keys: Vec<Keyword> = words.iter().map(PackedWord::view).collect();
    let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
    for bits in (2 * keys.len()).next_power_of_two().ilog2()..=MOST_BITS {
        let mut slots: Vec<u16> = vec![0; 1 << bits];
        let mut filled_in: Vec<usize> = vec![usize::MAX; slots.len()];
        for attempt in 0..TRIES {
            multiplier =
                multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F) | 1;
            let table = Keywords { multiplier, folds, slots: &slots, ..Keywords::NONE };
            let is_free = |slot: &usize| std::mem::replace(&mut filled_in[*slot], attempt) != attempt;
            let places: Vec<usize> = keys.iter().map(|key| table.slot_of(key)).take_while(is_free).collect();
            if places.len() == keys.len() {
                places.iter().enumerate().for_each(|(word, &slot)| slots[slot] = word as u16);
                return Some(PackedKeywords { host: host.0, folds, multiplier, slots, words });
            }
        }
    }
    None
}
