//! What `%contextual` knows of each of a lexer's rules, and which matches can hide others.

use super::link::{Lexer, Link};
use super::mentions::MentionKind;
use super::spellings::only_text;
use crate::automata::{Dfa, DfaId};
use crate::grammar::{TokenId, Tokens};
use crate::spec::{GrammarSpec, LexRule, LexRuleId, Trigger};
use crate::util::IdVec;

/// A rule matches where it `is_free`, or where one of its `tokens` can come.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rival {
    /// Sorted.
    pub tokens: Vec<TokenId>,
    /// It may skip, or yield a reserved word or a token that it does not name. Or else it `only_fails`.
    pub is_free: bool,
    pub only_fails: bool,
    /// It has one text, and was not written between slashes.
    pub is_literal: bool,
    /// It is a literal that ends in a word character.
    pub is_word: bool,
}

pub type Rivals = IdVec<LexRuleId, Rival>;

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn rivals(lexer: &Lexer, grammar: &GrammarSpec, all: &Tokens) -> Rivals {
    let rival = |(id, rule): (LexRuleId, &LexRule)| {
        let mut tokens: Vec<TokenId> = lexer.yields(id).into_iter().map(|(token, _)| token).collect();
        tokens.sort_unstable();
        tokens.dedup();
        let may_skip = match lexer.links[id] {
            Link::Skip => true,
            Link::Token(_) => false,
            Link::Rust(action) => {
                let action = &lexer.actions[action];
                action.is_open
                    || !action.body.always_returns
                    || action.mentions.iter().any(|it| it.kind == MentionKind::Skip)
            }
        };
        let is_pattern = || grammar.patterns.iter().any(|it| it.pattern.span == rule.span);
        let text = match &rule.trigger {
            Trigger::Match { pattern, context: None, .. } if !tokens.is_empty() && !is_pattern() => {
                only_text(pattern)
            }
            _ => None,
        };
        Rival {
            only_fails: !may_skip && tokens.is_empty(),
            is_free: may_skip || tokens.is_empty() || tokens.iter().any(|&token| all[token].is_reserved),
            is_literal: text.is_some(),
            is_word: text.is_some_and(|text| text.ends_with(is_word_character)),
            tokens,
        }
    };
    lexer.spec.rules.entries().map(rival).collect()
}

impl Rival {
    /// Whether it matches wherever `other` does, if both fit the text.
    pub fn always_beats(&self, other: &Self) -> bool {
        (!self.is_word || other.is_word) && self.covers(other)
    }

    fn covers(&self, other: &Self) -> bool {
        self.is_free || !other.is_free && other.tokens.iter().all(|token| self.tokens.contains(token))
    }
}

/// Whether each rule may be the whole lexer's choice where the parser needs another, which matches the same text or
/// its start.
pub fn hiders(dfa: &Dfa<Vec<LexRuleId>>, rivals: &Rivals) -> IdVec<LexRuleId, bool> {
    // For each state, up to two unlike rules that match on some way to it. More would tell nothing new.
    let mut passed: IdVec<DfaId, Vec<LexRuleId>> = vec![Vec::new(); dfa.labels.len()].into();
    let is_in_word: Vec<bool> = dfa
        .classes
        .sets
        .iter()
        .map(|set| set.bytes().all(|byte| byte.is_ascii() && is_word_character(byte.into())))
        .collect();
    let mut pending: Vec<DfaId> = dfa.labels.ids().filter(|&state| !dfa.labels[state].is_empty()).collect();
    while let Some(state) = pending.pop() {
        let before = passed[state].clone();
        for (&next, &is_in_word) in
            dfa.row(state).iter().zip(&is_in_word).filter(|(next, _)| **next != DfaId::DEAD)
        {
            let ending = dfa.labels[state].iter().filter(|&&rule| !(is_in_word && rivals[rule].is_word));
            for &rule in before.iter().chain(ending) {
                let is_alike = |&known: &LexRuleId| {
                    rivals[known].covers(&rivals[rule]) && rivals[rule].covers(&rivals[known])
                };
                if passed[next].len() < 2 && !passed[next].iter().any(is_alike) {
                    passed[next].push(rule);
                    pending.push(next);
                }
            }
        }
    }
    let mut hides: IdVec<LexRuleId, bool> = vec![false; rivals.len()].into();
    for (state, rules) in dfa.labels.entries() {
        let Some((&winner, losers)) = rules.split_first() else { continue };
        let is_rival = |&rule: &LexRuleId| !rivals[winner].covers(&rivals[rule]);
        hides[winner] |= !rivals[winner].is_free
            && (passed[state].len() > 1 || losers.iter().chain(&passed[state]).any(is_rival));
    }
    hides
}
