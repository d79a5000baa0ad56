//! Types, values and references.

use super::*;
use crate::grammar::ReferenceKind::{Result, ResultSpan, Span, Value};
use crate::grammar::lower::types::describe;

#[test]
fn no_action_means_the_first_item() {
    assert_eq!(builds(&grammar("s: t A; t -> u8: N B;")), ["()", "#0"]);
    assert_eq!(builds(&grammar("s -> T: N? B | N*;")), ["None", "Some(#0)", "[]", "#0", "[]+#0", "#0+#1"]);
}

#[test]
fn terms_have_the_types_of_their_values() {
    let cases = [
        ("N?", "Option<u8>"),
        ("(N ',' A u)*", "Vec<(u8, &str)>"),
        ("('(' N ')' | N)", "u8"),
        ("('+' | \"minus\")", "&str"),
        ("('+' '+')?", "Option<()>"),
        ("list(N, ',')", "Vec<u8>"),
        ("after(',', N)", "Vec<X> with X = u8"),
    ];
    for (term, ty) in cases {
        let grammar = grammar(&format!("s: {term} {{ f($1) }}; u: B; after(S, X) -> Vec<X>: (S X)+;"));
        assert_eq!(describe(&grammar.actions.first().unwrap().arguments[0]), ty, "{term}");
    }
}

#[test]
fn standard_lists_leave_their_separators_out() {
    let grammar = grammar("s -> T: separated_trailing(N, ',');");
    assert_eq!(builds(&grammar), ["[]", "#0", "#0", "[]+#0", "#0+#2"]);
    assert_eq!(rules(&grammar)[2], "s: separated1(N, ',') ','");
}

#[test]
fn inlining_shifts_positions_and_keeps_every_action() {
    let inline = "%inline i -> u8: B N { $2 } | { 0 };";
    assert_eq!(
        builds(&grammar(&format!("s -> u8: A i N {{ $2 + $3 }}; {inline}"))),
        [
            "act(()@0..1, act(()@1..2, #2@2..3)@1..3@1..3, #3@3..4)@0..4",
            "act(()@0..1, act()@1..1@1..1, #1@1..2)@0..2"
        ]
    );
    assert_eq!(builds(&grammar(&format!("s: A i; {inline}")))[1], "keep[](act()@1..1)");
    assert_eq!(builds(&grammar(&format!("s -> u8: N i; {inline}")))[1], "keep[0](#0, act()@1..1)");
    let mid = builds(&grammar(&format!("s: i N {{ f(&$2) }} A; {inline}")));
    assert_eq!(mid[..2], ["act(()@0..2, #2@2..3)@0..3", "act(()@0..0, #0@0..1)@0..1"]);
}

#[test]
fn each_live_instance_has_its_own_action() {
    let grammar = grammar("s: b(N) b(A) b(N); dead: b(B) { f() }; b(X) -> Box<X>: X { Box::new($X) };");
    let results: Vec<_> = grammar.actions.iter().map(|action| describe(&action.result)).collect();
    assert_eq!(results, ["Box<X> with X = &str", "Box<X> with X = u8"]);
}

#[test]
fn references_are_found_only_where_rust_has_no_meaning() {
    let action = r#"{ $s = f($1, $n, $[B], @C, @2, @$, @s, $$, "$9", '$', $1.0); /* $9 */
        match 1 { x @ 1..=5 | n@Some(_) | n@1.. | n@-1 | n@[..] => {} }
        macro_rules! m { (@go $($x:expr),*) => { $($x)* + $3 } } $n }"#;
    let grammar = grammar(&format!("s -> T: A N[n] B? C+ {action};"));
    let references = &grammar.actions.first().unwrap().references;
    let found: Vec<_> = references.iter().map(|it| (&action[it.range.clone()], it.kind)).collect();
    let expected = [
        ("$s", Result),
        ("$1", Value(0)),
        ("$n", Value(1)),
        ("$[B]", Value(2)),
        ("@C", Span(3)),
        ("@2", Span(1)),
        ("@$", ResultSpan),
        ("@s", ResultSpan),
        ("$$", Result),
        ("$1", Value(0)),
        ("$3", Value(2)),
        ("$n", Value(1)),
    ];
    assert_eq!(found, expected);
}
