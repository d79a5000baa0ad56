//! The exact messages for the classic cases are in `docs/conflicts.md`, which is run as a test.

mod random;

use super::{Explainer, Verdict, report};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::{Limit, Limits};
use crate::lr::build;
use crate::lr::tests::{grammar, table};
use crate::spec::Algorithm;

fn diagnose(text: &str, algorithm: Algorithm) -> Vec<Diagnostic> {
    let (grammar, limits, mut diagnostics) = (grammar(text), Limits::default(), Diagnostics::default());
    let table = build(&grammar, algorithm, &limits, &mut diagnostics).unwrap();
    report(&grammar, &table, algorithm, &limits, &mut diagnostics);
    diagnostics.sorted().into_iter().cloned().collect()
}

/// The text under each diagnostic, and its message.
fn said(text: &str) -> Vec<String> {
    let show = |it: &Diagnostic| format!("{} => {}", &text[it.span.range()], it.message);
    diagnose(text, Algorithm::Ielr).iter().map(show).collect()
}

fn first_example(text: &str, limits: &Limits) -> (Verdict, String) {
    let grammar = grammar(text);
    let table = table(&grammar);
    let found = &Explainer::new(&grammar, &table, limits).explain_all()[0];
    (found.verdict, found.example(&grammar))
}

#[test]
fn ten_operators_are_one_message() {
    let rules: String = "+-*/%^&|<>".chars().map(|sign| format!("| e '{sign}' e ")).collect();
    assert_eq!(
        said(&format!("%%\ne: 'n' {rules};")),
        ["e '+' e => 100 shift/reduce conflicts on '+', '-', '*', '/' and 6 more tokens"]
    );
}

#[test]
fn tokens_read_the_rules_write_them() {
    let text = "%token ARROW \"->\" NUM \"number\"\n%%\ne: NUM | e \"->\" e ;";
    assert_eq!(first_example(text, &Limits::default()).1, r#"NUM "->" NUM • "->" NUM"#);
}

#[test]
fn an_exponential_sentence_stays_a_nonterminal() {
    for last in ["'x'", "%empty"] {
        let doubling: String = (0..80).map(|n| format!("d{n}: d{0} d{0} ;\n", n + 1)).collect();
        let text = format!("%%\ne: '(' d0 | e '+' e ;\n{doubling}d80: {last} ;");
        let expected = (Verdict::Ambiguous, "e '+' e • '+' e".to_owned());
        assert_eq!(first_example(&text, &Limits::default()), expected);
    }
}

#[test]
fn a_search_that_runs_out_claims_nothing() {
    for limit in [Limit::Search, Limit::TotalSearch] {
        let mut limits = Limits::default();
        limits.force(limit, 1);
        assert_eq!(first_example("%%\ne: 'n' | e '+' e ;", &limits), (Verdict::Unknown, String::new()));
    }
}

#[test]
fn weak_look_aheads_are_told_from_real_conflicts() {
    let text = "%%\ns: l '=' r | r ;\nl: '*' r | 'n' ;\nr: l ;";
    for algorithm in [Algorithm::Lr0, Algorithm::Slr] {
        let [found] = &diagnose(text, algorithm)[..] else { panic!() };
        assert!(found.notes[0].starts_with("no input allows both"), "{found:?}");
        assert_eq!(found.helps, ["use IELR, which has no such conflict: `%algorithm ielr`"]);
    }
    let real = diagnose("%%\ne: 'n' | e '+' e ;", Algorithm::Slr);
    assert_eq!(real[0].helps, ["add `%left '+'` to reduce, or `%right` to shift"]);
}

#[test]
fn inlining_is_advised_only_if_it_helps() {
    let text = "%%\ns: a 'x' 'y' | b 'x' 'z' ;\na: 'n' | 'n' a ;\nb: 'n' | 'n' b ;";
    let helps: Vec<String> = diagnose(text, Algorithm::Ielr).into_iter().flat_map(|it| it.helps).collect();
    let [expect, glr] = &helps[..] else { panic!("{helps:?}") };
    assert!(expect.starts_with("`%expect-rr") && glr.contains("`%glr-parser`"), "{helps:?}");
}

#[test]
fn precedence_without_effect_is_reported() {
    let sum = "%%\ne: 'n' | e '+' e";
    assert_eq!(said(&format!("%left '+'\n{sum};")), [""; 0]);
    assert_eq!(
        said(&format!("%left '+'\n%left 'n'\n{sum};")),
        ["'n' => the precedence of 'n' has no effect"]
    );
    assert_eq!(
        said(&format!("%left '+'\n%right '!'\n{sum} | '!' e;")),
        [""; 0],
        "yacc has always given prefix operators `%right`"
    );
    let found = said(&format!("%left '+'\n{sum} | '(' e ')' %prec '+';"));
    assert!(
        matches!(&found[..], [one] if one.starts_with("'(' e ')'") && one.contains("`%prec`")),
        "{found:?}"
    );
}

#[test]
fn a_rule_that_precedence_kills_is_reported() {
    let text = "%right 'a'\n%%\ns: x 'a' | 'a' 'a' 'b' ;\nx: 'a' ;";
    assert_eq!(said(text), ["'a' => `x: 'a'` is never reduced"]);
}
