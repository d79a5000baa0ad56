//! LL(1) tables, with LR as their oracle.

use fastrand::Rng;
use gaur::__private::v1::run_ll;

use super::*;
use crate::diagnostic::Diagnostics;
use crate::ll::{self, PackedLl};
use crate::testing::{damage, random_sentence};

fn run_predictive(packed: &PackedLl, start: usize, input: &[TokenId]) -> Outcome {
    let mut recorder = Recorder { input, at: 0, events: Vec::new() };
    run_ll(&packed.view(), start, 100 * DEPTH, &mut recorder).map_err(|_| recorder.at)?;
    Ok(recorder.events)
}

fn predictive(grammar: &Grammar) -> Option<ll::Table> {
    ll::build(grammar, &Limits::default(), &mut Diagnostics::default())
}

/// Both engines make the same shifts and reductions, or stop at the same token.
fn agree(text: &str, grammar: &Grammar, predictive: &ll::Table, rng: &mut Rng) {
    let canonical = table_by(grammar, Algorithm::Lr1);
    for chain in [false, true] {
        let packed = ll::pack(grammar, predictive, &|_| false, chain).unwrap();
        for round in 0..30 {
            let start = round % grammar.starts.len();
            let mut input = random_sentence(grammar, grammar.starts[start], rng);
            if round % 3 == 2 {
                damage(grammar, &mut input, rng);
            }
            let (ours, theirs) =
                (run_predictive(&packed, start, &input), run_plain(grammar, &canonical, start, &input));
            let names: Vec<String> =
                input.iter().map(|&token| grammar.tokens[token].name.to_string()).collect();
            assert_eq!(ours, theirs, "{text}\n{}", names.join(" "));
        }
    }
}

#[test]
fn random_grammars_parse_as_under_canonical_lr() {
    let (mut rng, mut compared) = (Rng::with_seed(7), 0);
    for (text, grammar) in random_grammars(71, grammar_count(1500)) {
        let Some(predictive) = predictive(&grammar).filter(|table| table.conflicts.is_empty()) else {
            continue;
        };
        if table_by(&grammar, Algorithm::Lr1).conflicts.is_empty() {
            agree(&text, &grammar, &predictive, &mut rng);
            compared += 1;
        }
    }
    assert!(compared > 100, "only {compared} grammars are LL(1)");
}

#[test]
fn natural_grammars_need_no_rewriting() {
    let texts = [
        "%%\nE: E '+' T | T; T: T '*' F | F; F: '(' E ')' | 'i';",
        "%nonassoc '<'\n%left '+' '-'\n%left '*'\n%precedence NEG\n%right '^'\n%precedence '!'\n%%\n\
         e: e '<' e | e '+' e | e '-' e | e '*' e | e '^' e | '-' e %prec NEG | e '!' | '(' e ')' | 'n';",
        "%%\nvar: 'n' | prefix '.' 'n' | prefix '[' var ']'; prefix: var | call | '(' var ')'; call: prefix '(' ')';",
        "%%\ns: 'n' '=' e ';' | e ';'; e: e '+' p | p; p: 'n' | 'n' '(' separated_trailing(e, ',') ')';",
        "%precedence 't'\n%precedence 'e'\n%%\ns: 'i' 't' s | 'i' 't' s 'e' s | '{' s* '}' | 'x';",
        "%precedence 't'\n%precedence 'e'\n%left '+'\n%%\ne: 'i' e 't' e | 'i' e 't' e 'e' e | e '+' e | 'n';",
    ];
    for text in texts {
        let grammar = grammar(text);
        let predictive = predictive(&grammar).unwrap();
        assert!(predictive.conflicts.is_empty(), "{text}\n{:?}", predictive.conflicts);
        agree(text, &grammar, &predictive, &mut Rng::with_seed(1));
    }
}
