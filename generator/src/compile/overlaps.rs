//! Under `%contextual`, finds two patterns that can both come next and match the same text.

use crate::conflict::draw_item;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, TokenId};
use crate::lexer::show;
use crate::limits::Limits;
use crate::lr::Contexts;
use crate::program::LexerAnalysis;
use crate::spec::LexRuleId;
use crate::util::IndexMap;

pub fn check(
    grammar: &Grammar,
    LexerAnalysis { lexer, automaton, .. }: &LexerAnalysis,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) {
    let Some(rivals) = &lexer.rivals else { return };
    let (paths, mut pairs) = (automaton.dfa.explore(), IndexMap::<[TokenId; 2], _>::default());
    for &state in &paths.order {
        let patterns: Vec<LexRuleId> =
            automaton.dfa.labels[state].iter().copied().filter(|&rule| !rivals[rule].is_literal).collect();
        for (index, &loser) in patterns.iter().enumerate() {
            // A rule that always loses has its own warning, or wins on other text.
            for &winner in
                patterns[..index].iter().filter(|&&winner| !rivals[winner].always_beats(&rivals[loser]))
            {
                let all = rivals[winner]
                    .tokens
                    .iter()
                    .flat_map(|&a| rivals[loser].tokens.iter().map(move |&b| [a, b]));
                all.filter(|[a, b]| a != b)
                    .for_each(|pair| _ = pairs.entry(pair).or_insert((state, winner, loser)));
            }
        }
    }
    let contexts =
        (!pairs.is_empty()).then(|| Contexts::new(grammar, pairs.keys().flatten().copied(), limits));
    let Some(contexts) = contexts.flatten() else { return };
    for (pair, (state, winner, loser)) in pairs {
        let Some(item) = contexts.of_both(pair) else { continue };
        let [first, second] = pair.map(|token| &grammar.tokens[token].name);
        let place = match item.dot == 0 {
            true => "at the start of the input".to_owned(),
            false => format!("in `{}`", draw_item(grammar, item)),
        };
        let message =
            format!("{first} and {second} can both come next, and both match {}", show(&paths.text(state)));
        diagnostics.push(
            Diagnostic::warning(lexer.spec.rules[loser].span, message)
                .related(lexer.spec.rules[winner].span, "this earlier pattern wins")
                .note(format!("both can come {place}"))
                .help("change one so that no text matches both; in a `.l`, `a{-}b` takes `b` out of `a`"),
        );
    }
}
