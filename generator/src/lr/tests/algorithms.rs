//! IELR(1) against canonical LR(1), by what their parsers do.

use fastrand::Rng;

use super::{grammar, grammar_count, random_grammars, run_packed, run_plain, table_by, try_grammar};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::limits::{Limit, Limits};
use crate::lr::{Action, StateId, Table, build, pack};
use crate::spec::Algorithm::{self, Ielr, Lalr, Lr1};
use crate::testing::{damage, random_grammar, random_sentence};
use crate::util::{FastSet, Id};

const PAINT: &str = r#"%token NUM
%%
line: paint '.'; paint: "red" warm | "red" cool '!' | "blue" cool | "blue" warm '!'; warm: NUM; cool: NUM;"#;

/// Walks both tables in step: wherever `canonical` has an action, `other` must have the same.
fn acts_alike(grammar: &Grammar, canonical: &Table, other: &Table) -> bool {
    let (mut pending, mut seen) = (vec![(StateId::new(0), StateId::new(0))], FastSet::default());
    while let Some((ours, theirs)) = pending.pop() {
        if !seen.insert((ours, theirs)) {
            continue;
        }
        for token in grammar.tokens.ids() {
            let is_forbidden = canonical.forbidden.get(ours.index()).contains(&token);
            match (canonical.action(ours, token), other.action(theirs, token)) {
                (Action::Shift(ours), Action::Shift(theirs)) => pending.push((ours, theirs)),
                (Action::Error, Action::Reduce(_)) if !is_forbidden => {}
                (ours, theirs) if ours == theirs => {}
                _ => return false,
            }
        }
        for edge in canonical.automaton.gotos.get(ours.index()) {
            pending.push((edge.target, other.goto(theirs, edge.symbol).unwrap()));
        }
    }
    true
}

/// Compares tables, and then parses of random and damaged sentences. Tells whether LALR would have differed.
fn compare(text: &str, grammar: &Grammar, rng: &mut Rng) -> bool {
    let [canonical, ielr, lalr] = [Lr1, Ielr, Lalr].map(|algorithm| table_by(grammar, algorithm));
    assert!(acts_alike(grammar, &canonical, &ielr), "{text}");
    let packed = pack(grammar, &ielr, &|_| false).unwrap();
    let soft = crate::lr::fallback::pairs(grammar);
    for round in 0..12 {
        let mut input = random_sentence(grammar, grammar.starts[0], rng);
        for token in &mut input {
            let pair = rng.choice(&soft).filter(|pair| pair.1 == *token);
            *token = pair.map_or(*token, |pair| pair.0);
        }
        if round % 2 == 1 {
            damage(grammar, &mut input, rng);
        }
        let expected = run_plain(grammar, &canonical, 0, &input);
        assert_eq!(run_plain(grammar, &ielr, 0, &input), expected, "{text}{input:?}");
        assert_eq!(run_packed(&packed, 0, &input), expected, "{text}{input:?}");
    }
    !acts_alike(grammar, &canonical, &lalr)
}

#[test]
fn ielr_parses_as_canonical_lr_does() {
    let (mut rng, grammars) = (Rng::with_seed(6), random_grammars(7, grammar_count(400)));
    let beyond_lalr = grammars.iter().filter(|(text, grammar)| compare(text, grammar, &mut rng)).count();
    assert!(beyond_lalr > grammars.len() / 50, "{beyond_lalr}");
}

#[test]
fn ielr_falls_back_as_canonical_lr_does() {
    let (mut rng, mut beyond_lalr, count) = (Rng::with_seed(8), 0, grammar_count(400));
    for _ in 0..count {
        let keywords = ["'b'", "'b' 'c'"][rng.usize(..2)];
        let text = format!("%token 'a' 'b' 'c'\n%fallback 'a' {keywords}\n{}", random_grammar(&mut rng));
        if let Ok(grammar) = try_grammar(&text) {
            beyond_lalr += usize::from(compare(&text, &grammar, &mut rng));
        }
    }
    assert!(beyond_lalr > count / 50, "{beyond_lalr}");
}

fn accepts(grammar: &Grammar, algorithm: Algorithm, text: &str) -> bool {
    let named = |c, id| grammar.symbol_name(Symbol::Token(id)) == format!("'{c}'");
    let input: Vec<TokenId> =
        text.chars().map(|c| grammar.tokens.ids().find(|&id| named(c, id)).unwrap()).collect();
    let packed = pack(grammar, &table_by(grammar, algorithm), &|_| false).unwrap();
    run_packed(&packed, 0, &input).is_ok()
}

#[test]
fn a_merged_lookahead_does_not_rob_a_keyword_of_its_fallback() {
    let grammar =
        grammar("%token 'n' 'k'\n%fallback 'n' 'k'\n%%\ntop: '1' a 'k' | '2' a '.';\na: 'x' | 'x' 'n';");
    assert_eq!([Lalr, Ielr, Lr1].map(|algorithm| accepts(&grammar, algorithm, "2xk.")), [false, true, true]);
    assert_eq!(["1xk", "1xnk", "1xkk"].map(|text| accepts(&grammar, Ielr, text)), [true, true, false]);
    assert_eq!(table_by(&grammar, Ielr).conflicts, []);
}

#[test]
fn a_keyword_is_forbidden_where_its_target_is() {
    let grammar = grammar("%token '~' 'k'\n%nonassoc '~'\n%fallback '~' 'k'\n%%\nnear: near '~' near | 'p';");
    assert_eq!(["pkp", "p~pkp"].map(|text| accepts(&grammar, Ielr, text)), [true, false]);
}

#[test]
fn an_lr1_grammar_has_no_conflict_under_ielr() {
    let [lalr, ielr] = [Lalr, Ielr].map(|algorithm| table_by(&grammar(PAINT), algorithm));
    assert_eq!((lalr.reduce_reduce(), ielr.conflicts.len()), (2, 0));
    assert_eq!(ielr.state_count(), lalr.state_count() + 1);
}

#[test]
fn splitting_past_the_limit_is_refused_with_advice() {
    let (grammar, mut limits) = (grammar(PAINT), Limits::default());
    let most = table_by(&grammar, Lalr).state_count();
    limits.force(Limit::LrStates, most);
    for (algorithm, name, advice) in [(Lr1, "canonical LR(1)", "use IELR(1)"), (Ielr, "IELR(1)", "lalr")] {
        let mut diagnostics = Diagnostics::default();
        assert!(build(&grammar, algorithm, &limits, &mut diagnostics).is_none());
        let error = &diagnostics.sorted()[0];
        assert_eq!(
            error.message,
            format!("{name} needs too many parser states: the `lr-states` limit is {most}")
        );
        assert!(grammar.rules.iter().skip(1).any(|rule| rule.span == error.span));
        assert!(error.helps.iter().any(|help| help.contains(advice)));
    }
}
