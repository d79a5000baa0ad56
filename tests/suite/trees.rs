//! Lossless trees from generated code.

use std::fmt::Display;

use gaur::{ErrorKind, Event, Node, Text, Tree};

gaur::include_module!(blocks);
gaur::include_module!(bytes);
gaur::include_module!(ebnf);
gaur::include_module!(mended);
gaur::include_module!(params);
gaur::include_module!(soft);
gaur::include_module!(yacc_errors);

/// Checks what holds for every tree.
pub fn check<K: Copy + Display, T: Text + ?Sized>(tree: &Tree<'_, K, T>) {
    let mut walked = Vec::new();
    walk(tree.root(), &mut walked);
    let events = tree.root().events().map(|event| match event {
        Event::Enter(node) => ('(', node),
        Event::Token(node) => ('t', node),
        Event::Leave(node) => (')', node),
    });
    assert_eq!(events.collect::<Vec<_>>(), walked);
    let mut text = Vec::new();
    for leaf in tree.root().descendants().filter(|node| node.is_token()) {
        text.extend_from_slice(leaf.text().as_ref());
        leaf.span().range().for_each(|offset| assert_eq!(tree.token_at(offset), Some(leaf), "{tree:?}"));
    }
    assert_eq!((&text[..], tree.token_at(text.len())), (tree.text().as_ref(), None));
    let is_damaged = tree.root().descendants().any(|node| node.is_error() || node.is_missing());
    assert_eq!(is_damaged, !tree.errors().is_empty(), "{tree:?}");
}

/// The obvious walk. On its way it checks that children tile their parent, and that the links agree.
fn walk<'t, K: Copy + Display, T: Text + ?Sized>(
    node: Node<'t, K, T>,
    steps: &mut Vec<(char, Node<'t, K, T>)>,
) {
    if node.is_token() {
        return steps.push(('t', node));
    }
    steps.push(('(', node));
    let (mut at, mut before) = (node.span().start, None);
    for child in node.children() {
        assert_eq!((child.span().start, child.parent(), child.previous_sibling()), (at, Some(node), before));
        (at, before) = (child.span().end, Some(child));
        walk(child, steps);
    }
    assert_eq!(at, node.span().end, "{node:?}");
    let leaves: Vec<_> = node.descendants().filter(|it| it.is_token() && !it.span().is_empty()).collect();
    let ends_in_trivia = [leaves.first(), leaves.last()].iter().flatten().any(|leaf| leaf.is_trivia());
    assert!(node.parent().is_none() || !ends_in_trivia, "{node:?}");
    steps.push((')', node));
}

#[test]
fn any_text_has_a_lossless_tree() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = |words: &str| -> String {
        let words: Vec<&str> = words.split(' ').chain([" ", "  ", "é"]).collect();
        (0..random.usize(..14)).map(|_| words[random.usize(..words.len())]).collect()
    };
    for _ in 0..300 {
        check(&blocks::parse_tree(&text("{ } var pub x = 1 ; ;")));
        check(&mended::parse_tree(&text("f ( ) , ; - 1 999")));
        check(&yacc_errors::parse_tree(&text("< > [ ] 1")));
        check(&ebnf::parse_lists_tree(&text("[ ] , 1 x")));
        check(&soft::parse_tree(&text("let end = x")));
        check(&bytes::parse_tree(text("1 : \0").as_bytes()));
        let input = text("{ } var x ;");
        assert_eq!(blocks::parse_tree(&input).to_rowan().to_string(), input);
    }
}

#[test]
fn empty_rules_stretch_nothing_and_helpers_are_spliced() {
    let tree = blocks::parse_tree(" { var x ;} ");
    let expected = concat!(
        r#"(block 0..12 (trivia 0..1 " ") ("'{'" 1..2 "{") (trivia 2..3 " ") (item 3..10 (decl 3..8 (vis 3..3) "#,
        r#"("\"var\"" 3..6 "var") (trivia 6..7 " ") (NAME 7..8 "x") (init 8..8)) (trivia 8..9 " ") "#,
        r#"("';'" 9..10 ";")) ("'}'" 10..11 "}") (trivia 11..12 " "))"#
    );
    assert_eq!(format!("{tree:?}"), expected);
    assert_eq!(tree.token_at(7).unwrap().parent().unwrap().kind(), blocks::TreeKind::Decl);
}

#[test]
fn what_is_given_up_or_missing_has_a_node() {
    let tree = mended::parse_tree("f(1) @@ ; g()");
    let calls = r#"(calls (call (NAME "f") "(" (value (NUM "1")) ")" (error (invalid "@@")) ";") "#;
    assert_eq!(tree.to_string(), format!(r#"{calls}(call (NAME "g") "(" ")" (missing "';'")))"#));
    assert_eq!(tree.errors().last().unwrap().repair()[0].to_string(), "insert `;`");
    let popped = r#"(block "{" (item (error (vis) "var" "=" (NUM "1")) ";") "}")"#;
    assert_eq!(blocks::parse_tree("{ var = 1; }").to_string(), popped);
}

#[test]
fn a_soft_keyword_has_the_kind_that_it_stood_for() {
    assert_eq!(
        soft::parse_tree("let let = end").to_string(),
        r#"(binding "let" (NAME "let") "=" (NAME "end"))"#
    );
}

#[allow(deprecated, reason = "the lexer only writes to the parameter that it shares")]
#[test]
fn the_lexers_actions_run_once_and_the_grammars_do_not() {
    let mut log = Vec::new();
    check(&params::parse_tree("7 ?", &mut log, 10));
    assert_eq!(log, ["lex 7"]);
}

#[test]
fn a_million_levels_are_built_walked_printed_and_dropped() {
    const LEVELS: usize = 1_000_000;
    let text = "1".to_owned() + &"+1".repeat(LEVELS);
    let tree = ebnf::parse_expr_tree(&text);
    assert_eq!(std::iter::successors(tree.token_at(0), |node| node.parent()).count(), LEVELS + 2);
    assert_eq!(
        tree.to_string().len(),
        r#"(expr (NUM "1"))"#.len() + LEVELS * r#"(expr  "+" (expr (NUM "1")))"#.len()
    );
}

#[test]
fn text_beyond_the_depth_limit_is_kept() {
    let text = "{ ".repeat(200);
    let tree = blocks::parse_tree(&text);
    check(&tree);
    assert!(matches!(tree.errors()[0].kind(), ErrorKind::Limit { name: "depth", .. }));
    assert_eq!(tree.token_at(399).unwrap().kind(), blocks::TreeKind::Invalid);
}
