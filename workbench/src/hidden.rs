//! Finds valid text that the lexer splits wrongly, because it does not know what the parser wants.

use std::collections::VecDeque;

use gaur_generator::__internal::automata::{Dfa, DfaId};
use gaur_generator::__internal::grammar::{Spelling, Symbol, TokenId};
use gaur_generator::__internal::lexer::{show, spellings};
use gaur_generator::__internal::lr::{Action, StateId, Table};
use gaur_generator::__internal::program::{LexerAnalysis, ParserAnalysis};
use gaur_generator::__internal::spec::LexRuleId;
use gaur_generator::__internal::util::{FastSet, Id};

/// The advice to use `%contextual`, if some token hides another.
pub fn advice(
    LexerAnalysis { lexer, automaton, .. }: &LexerAnalysis,
    parser: &ParserAnalysis,
) -> Option<String> {
    let (grammar, table, dfa) = (&parser.grammar, parser.table.lr()?, &automaton.dfa);
    if grammar.is_contextual || grammar.dialect.is_classic() || lexer.spec.conditions.len() > 1 {
        return None;
    }
    let token_of =
        |rule: &LexRuleId| Some(lexer.yields(*rule)).filter(|all| all.len() == 1).map(|all| all[0].0);
    let words = |hider: TokenId, hidden: TokenId, text: &[u8]| {
        let [hider, hidden] = [hider, hidden].map(|token| &grammar.tokens[token].name);
        format!(
            "{hider} hides {hidden} in {}, even where only {hidden} can come; `%contextual` lets the parser choose",
            show(text)
        )
    };
    let spellings = spellings(lexer, automaton, grammar.tokens.len());
    let paths = dfa.explore();
    for &state in &paths.order {
        let Some((winner, losers)) = dfa.labels[state].split_first() else { continue };
        // Keywords are meant to hide names.
        let hider = token_of(winner).filter(|&token| !matches!(spellings[token], Some(Spelling::Fixed(_))));
        let mut pairs = losers.iter().filter_map(|loser| hider.zip(token_of(loser)));
        if let Some((hider, hidden)) =
            pairs.find(|&(hider, hidden)| needs_shorter(table, hider, hidden, None))
        {
            return Some(words(hider, hidden, &paths.text(state)));
        }
    }
    let text = |token: TokenId| {
        spellings[token].as_ref().map(|(Spelling::Fixed(it) | Spelling::Sample(it))| it.as_bytes())
    };
    let samples: Vec<(TokenId, &[u8])> =
        grammar.tokens.ids().filter_map(|token| Some((token, text(token)?))).collect();
    let run = |state: DfaId, text: &[u8]| text.iter().fold(state, |state, &byte| dfa.step(state, byte));
    let is_word = |byte: Option<&u8>| byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
    for &(hidden, first) in &samples {
        let after = run(dfa.starts[0], first);
        for &(next, second) in
            samples.iter().filter(|(_, second)| !(is_word(first.last()) && is_word(second.first())))
        {
            let Some((rule, rest)) = nearest_match(dfa, run(after, second)) else { continue };
            if let Some(hider) =
                token_of(&rule).filter(|&hider| needs_shorter(table, hider, hidden, Some(next)))
            {
                return Some(words(hider, hidden, &[first, second, &rest].concat()));
            }
        }
    }
    None
}

/// Whether some state refuses `hider`, and takes `hidden` and then `next`.
fn needs_shorter(table: &Table, hider: TokenId, hidden: TokenId, next: Option<TokenId>) -> bool {
    (0..table.state_count()).map(StateId::new).any(|state| {
        let after = table.automaton.successor(state, Symbol::Token(hidden));
        after.is_some_and(|after| next.is_none_or(|next| table.action(after, next) != Action::Error))
            && table.action(state, hider) == Action::Error
    })
}

/// The rule that wins first from `state` on, and the text that leads there.
fn nearest_match(dfa: &Dfa<Vec<LexRuleId>>, state: DfaId) -> Option<(LexRuleId, Vec<u8>)> {
    let mut queue = VecDeque::from_iter((state != DfaId::DEAD).then_some((state, Vec::new())));
    let mut seen = FastSet::default();
    while let Some((state, text)) = queue.pop_front() {
        if let Some(&rule) = dfa.labels[state].first() {
            return Some((rule, text));
        }
        for byte in (b'!'..=b'~').chain([b'\n']) {
            let next = dfa.step(state, byte);
            if next != DfaId::DEAD && seen.insert(next) {
                queue.push_back((next, [&text[..], &[byte]].concat()));
            }
        }
    }
    None
}
