//! What an error says, and what a failed parse leaves behind.

use std::rc::Rc;

use gaur::{ErrorKind, TokenName};

gaur::include_module!(orders);
gaur::include_module!(owners);
gaur::include_module!(nested);
gaur::include_module!(narrowed);

#[test]
fn a_syntax_error_has_its_place_and_its_tokens() {
    let error = orders::parse("from\n  é ü").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::UnexpectedToken, 10..12));
    assert_eq!(error.position().map(|at| (at.line, at.column)), Some((2, 5)));
    assert_eq!(error.found().map(TokenName::name), Some("NAME"));
    assert_eq!(error.to_string(), "expected `to`, found name `ü` at line 2, column 5");
}

#[test]
fn exactly_the_possible_tokens_are_expected() {
    let cases: [(&str, &[&str]); 4] = [
        ("go home", &["'!'"]),
        ("from a to b !", &["'?'"]),
        ("", &["\"go\"", "\"from\""]),
        ("go a ! !", &["$end"]),
    ];
    for (text, expected) in cases {
        let error = orders::parse(text).unwrap_err();
        assert_eq!(error.expected().iter().map(TokenName::name).collect::<Vec<_>>(), expected, "{text}");
    }
}

#[test]
fn errors_outlive_their_input_and_cross_threads() {
    fn run(text: &str) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        Ok(orders::parse(&text.to_lowercase())?)
    }
    assert_eq!(run("GO").unwrap_err().to_string(), "expected name, found end of input at line 1, column 3");
}

#[test]
fn an_action_fails_with_the_named_type_at_its_rule() {
    let error = owners::parse("1 ( ) 2", &Rc::new(())).unwrap_err();
    assert_eq!((error.span().range(), error.to_string()), (2..5, "refused at line 1, column 3".to_owned()));
    assert_eq!(error.into_user(), Ok(owners::Refused));
}

#[test]
fn every_value_is_dropped_once_however_a_parse_ends() {
    let (owner, deep) = (Rc::new(()), "(1 ".repeat(50));
    let cases = [
        ("1 (2 <3 4 5", ErrorKind::UnexpectedToken),
        ("1 (2 <3", ErrorKind::UnexpectedEnd),
        ("1 (2 €", ErrorKind::UnexpectedText),
        ("1 (2 999", ErrorKind::InvalidToken),
        ("$f (2 $g", ErrorKind::InvalidToken),
        ("1 (2 ! 3 4)", ErrorKind::Action),
    ];
    for (text, kind) in cases {
        assert_eq!(
            (owners::parse(text, &owner).unwrap_err().kind(), Rc::strong_count(&owner)),
            (kind, 1),
            "{text}"
        );
    }
    let kind = owners::parse(&deep, &owner).unwrap_err().kind();
    assert!(matches!(kind, ErrorKind::Limit { name: "depth", limit: 40, .. }), "{kind:?}");
    let kept = owners::parse("1 (2 3) <4 5>", &owner).unwrap();
    assert_eq!((kept.len(), Rc::strong_count(&owner)), (3, 4));
}

#[test]
fn the_stack_of_start_conditions_reports_both_its_ends() {
    let show = |text| -> Vec<String> {
        nested::lex(text)
            .map(|item| item.map_or_else(|error| error.to_string(), |(token, _)| format!("{token:?}")))
            .collect()
    };
    assert_eq!(show("a([(b)])c"), ["WORD(\"a\")", "WORD(\"c\")"]);
    for text in ["())a", "[]]a"] {
        assert_eq!(show(text), ["this closes nothing that is open at line 1, column 3", "WORD(\"a\")"]);
    }
    for text in ["((((", "[[[["] {
        assert_eq!(
            show(text),
            ["start conditions nest too deeply: the `depth` limit is 3 at line 1, column 4"]
        );
    }
}

#[test]
fn a_lexers_action_can_blame_a_part_of_its_text() {
    let (text, backwards) = ("aa<b\né>a", std::ops::Range { start: 2, end: 1 });
    for (part, span, line) in [
        (1..2, 3..4, 1),
        (4..5, 5..7, 2),
        (3..4, 5..7, 2),
        (5..usize::MAX, 7..8, 2),
        (9..9, 8..8, 2),
        (backwards, 4..4, 1),
    ] {
        let streamed = narrowed::lex_reader(text.as_bytes(), part.clone()).find_map(Result::err).unwrap();
        for error in [narrowed::parse(text, part).unwrap_err(), streamed] {
            assert_eq!((error.span().range(), error.position().unwrap().line), (span.clone(), line));
        }
    }
    let tree = narrowed::parse_tree(text, 1..2);
    let invalid = tree.root().descendants().find(|node| node.kind() == narrowed::TreeKind::Invalid).unwrap();
    assert_eq!((invalid.text(), &*tree.errors()[0].repair()[0].to_string()), ("<b\né>", "skip 6 bytes"));
}
