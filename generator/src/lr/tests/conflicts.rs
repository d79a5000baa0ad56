//! Figures, and what is said about them. The figures are those of Bison 3.8's reports.

use super::{grammar, table};
use crate::diagnostic::{Diagnostics, Severity};
use crate::limits::{Limit, Limits};
use crate::lr::build;
use crate::source::Sources;
use crate::spec::{Algorithm, Dialect};

const SUM: &str = "%%\nsum: 'n'\n | sum '+' sum ;\n";
const TWINS: &str = "%%\ntop: a | b | c ;\na: 'x' ;\nb: 'x' ;\nc: 'x' ;\n";

/// States, shift/reduce and reduce/reduce.
fn figures(text: &str) -> [usize; 3] {
    let table = table(&grammar(text));
    [table.state_count(), table.shift_reduce(), table.reduce_reduce()]
}

/// `line: message` for each diagnostic, which must have `severity`.
fn messages(text: &str, dialect: Dialect, limits: &Limits, severity: Severity) -> Vec<String> {
    let (mut grammar, mut diagnostics, mut sources) =
        (grammar(text), Diagnostics::default(), Sources::default());
    sources.add("test.y", text.as_bytes());
    grammar.dialect = dialect;
    if let Some(table) = build(&grammar, Algorithm::Lalr, limits, &mut diagnostics) {
        crate::conflict::report(&grammar, &table, Algorithm::Lalr, limits, &mut diagnostics);
    }
    let sorted = diagnostics.sorted();
    assert!(sorted.iter().all(|found| found.severity == severity));
    sorted.iter().map(|found| format!("{}: {}", sources.position(found.span).line, found.message)).collect()
}

fn errors(text: &str) -> Vec<String> {
    messages(text, Dialect::Gaur, &Limits::default(), Severity::Error)
}

#[test]
fn conflicts_count_as_in_bison() {
    assert_eq!(figures(SUM), [6, 1, 0]);
    assert_eq!(figures(&format!("%left '+'\n{SUM}")), [6, 0, 0]);
    assert_eq!(figures(&format!("%precedence '+'\n{SUM}")), [6, 1, 0]);
    assert_eq!(figures(TWINS), [7, 0, 2]);
}

#[test]
fn states_that_precedence_cuts_off_do_not_count() {
    let rules = "%%\ntop: none 'a' | 'a' sum ;\nnone: %empty %prec 'a' ;\nsum: 'n' | sum '+' sum ;\n";
    assert_eq!(figures(&format!("%right 'a'\n{rules}")), [10, 1, 0]);
    assert_eq!(figures(&format!("%left 'a'\n{rules}")), [5, 0, 0]);
}

#[test]
fn a_conflict_is_reported_at_its_rule() {
    assert_eq!(errors(SUM), ["3: shift/reduce conflict on '+'"]);
    assert_eq!(errors(TWINS), ["3: 2 reduce/reduce conflicts on the end of input"]);
    let classic = messages(SUM, Dialect::Classic(None), &Limits::default(), Severity::Warning);
    assert_eq!(classic, errors(SUM));
}

#[test]
fn expect_settles_only_the_exact_number() {
    assert_eq!(errors(&format!("%expect 1\n{SUM}")), [""; 0]);
    let twins =
        messages(&format!("%expect-rr 2\n{TWINS}"), Dialect::Gaur, &Limits::default(), Severity::Warning);
    assert_eq!(twins, ["5: `b: 'x'` is never reduced", "6: `c: 'x'` is never reduced"]);
    assert_eq!(errors("%%\nsum: 'n' | sum '+' sum %expect 1 ;"), [""; 0]);
    assert_eq!(
        errors(&format!("%expect 2\n{SUM}")),
        ["1: the grammar has 1 shift/reduce conflict, not 2", "4: shift/reduce conflict on '+'"]
    );
    assert_eq!(errors("%%\ntop: 'n' %expect 1 ;"), ["2: this rule has 0 shift/reduce conflicts, not 1"]);
}

#[test]
fn the_state_limit_names_the_rule_at_fault() {
    let text = "%%\ntop: 'a' | long ;\nlong: 'b' 'b' 'b' 'b' 'b' 'b' 'b' 'b' 'b' ;\n";
    let limited = |states| {
        let mut limits = Limits::default();
        limits.force(Limit::LrStates, states);
        messages(text, Dialect::Gaur, &limits, Severity::Error)
    };
    assert_eq!(limited(13), ["3: `long` needs too many parser states: the `lr-states` limit is 13"]);
    assert_eq!(limited(14), [""; 0]);
}
