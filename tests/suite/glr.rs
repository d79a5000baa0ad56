//! `%glr-parser` in generated code. The workbench compares it with Earley's algorithm and Bison on random grammars.

use gaur::{ErrorKind, Span};
use gaur_generator::Limit;
use gaur_workbench::Loader;

use splits::Statement::{Declare, Multiply};

gaur::include_module!(splits);
gaur::include_module!(split_errors);

#[test]
fn only_the_actions_that_win_run_in_every_kind_of_parser() {
    let text = "a * b; c * 2 * d; 3;";
    let values = [Declare("b".into(), Span::from(0..6)), Multiply(2), Multiply(3)];
    let mut logs: [Vec<String>; 4] = Default::default();
    assert_eq!(splits::parse(text, &mut logs[0]).unwrap(), values);
    assert_eq!(splits::parse_tokens(splits::lex(text), &mut logs[1]).unwrap(), values);
    assert_eq!(splits::parse_recovering(text, &mut logs[2]).value.unwrap(), values);
    let mut parser = splits::push_parser(&mut logs[3]);
    for (index, (token, span)) in splits::lex(text).map(Result::unwrap).enumerate() {
        parser.push(token, span).unwrap();
        if index == 1 {
            assert_eq!(
                parser.expected().iter().map(gaur::TokenName::name).collect::<Vec<_>>(),
                ["NAME", "NUM"]
            );
            assert!(parser.push(token, span).is_err());
        }
    }
    assert_eq!(parser.finish().unwrap(), values);
    assert_eq!(logs, [["kind a", "factor c", "factor d"]; 4]);
}

#[test]
fn an_error_in_a_split_is_exact_and_is_repaired() {
    let text = "a * b c; d * * e;";
    assert_eq!(
        splits::parse(text, &mut Vec::new()).unwrap_err().message(),
        "expected `*` or `;`, found NAME `c`"
    );
    let recovered = splits::parse_recovering(text, &mut Vec::new());
    assert_eq!(recovered.errors.iter().map(|it| it.span().start).collect::<Vec<_>>(), [6, 13]);
    assert_eq!(recovered.value.unwrap().last(), Some(&Declare("e".into(), Span::from(9..17))));
    assert_eq!(
        splits::parse_tree("d * * e;").to_string(),
        r#"(statements (statement (kind (NAME "d")) "*" (error "*") (NAME "e") ";"))"#
    );
}

#[test]
fn error_rules_take_over_from_a_split() {
    let recovered = split_errors::parse_tokens_recovering("w w ? w w w . w w !".split(' '));
    assert_eq!(recovered.value.unwrap(), ['?', 'e', '!']);
    assert_eq!(
        recovered.errors.iter().map(gaur::Error::message).collect::<Vec<_>>(),
        ["expected `!` or `?`, found WORD"]
    );
}

#[test]
fn hidden_left_recursion_and_long_splits_work() {
    assert_eq!(splits::parse_hidden("xyy", &mut Vec::new()), Ok(2));
    assert_eq!(splits::parse_hidden("yx", &mut Vec::new()).unwrap_err().message(), "expected `x`, found `y`");
    let numbers = "3 ".repeat(100_000);
    assert_eq!(splits::parse_long(&format!("{numbers}+"), &mut Vec::new()), Ok(300_000));
    assert_eq!(splits::parse_long(&format!("{numbers}-"), &mut Vec::new()), Ok(100_000));
}

#[test]
fn an_ambiguity_shows_both_readings_and_a_tree_holds_the_first() {
    let text = " a + b + c";
    let error = splits::parse_tied(text, &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Ambiguous, 1..10));
    assert_eq!(
        error.message(),
        "this is ambiguous: it can be read as `tied: tied '+' tied` with `a + b`, `+`, `c`, \
         or as `tied: tied '+' tied` with `a`, `+`, `b + c`"
    );
    let recovered = splits::parse_tied_recovering(text, &mut Vec::new());
    assert_eq!((recovered.value.as_deref(), &recovered.errors[..]), (Some("((a+b)+c)"), &[error][..]));
    let tree = splits::parse_tied_tree(text);
    assert_eq!(tree.errors(), recovered.errors);
    assert_eq!(tree.root().children().find(|it| !it.is_trivia()).unwrap().text(), "a + b");

    let sum = ["a"; 200].join("+");
    let recovered = splits::parse_tied_recovering(&sum, &mut Vec::new());
    assert_eq!((recovered.value.unwrap().find('a'), recovered.errors.len()), (Some(199), 1));
}

#[test]
fn a_merge_gets_every_reading_and_makes_each_shared_part_once() {
    let text = "a = 1+2+3+4";
    let all = ["(((1+2)+3)+4)", "((1+(2+3))+4)", "((1+2)+(3+4))", "(1+((2+3)+4))", "(1+(2+(3+4)))"];
    let mut log = Vec::new();
    assert_eq!(splits::parse_merged(text, &mut log).unwrap(), all);
    log.sort();
    let sums = [
        "4..11 5", "4..11 7", "4..11 9", "4..7 5", "4..9 5", "4..9 7", "6..11 7", "6..11 9", "6..9 7",
        "8..11 9",
    ];
    assert_eq!(log, [&["1", "2", "3", "4"][..], &sums].concat());
    assert_eq!(splits::parse_merged_recovering(text, &mut log).value.unwrap(), all);
    assert_eq!(splits::parse_merged_tree(text).errors(), []);
    // A reading that lacks a value leaves the merge with none.
    assert_eq!(splits::parse_merged_recovering("a = 1+2+3+", &mut log).errors.len(), 1);
    assert_eq!(splits::parse_merged(&format!("a = {}", ["1"; 25].join("+")), &mut log).unwrap().len(), 20);
}

#[test]
fn limits_bound_the_work_and_the_depth_of_a_split() {
    let grammar = "%glr-parser\n%%\ns: 'x' | s s | a '!' | b '?';\na: 'y' | 'y' a;\nb: 'y' | 'y' b;";
    for (limit, text) in [(Limit::Split, "x".repeat(100)), (Limit::Depth, "y".repeat(600) + "!")] {
        let language = Loader::in_memory().file("g.y", grammar).limit(limit, 500).load("g.y").unwrap();
        let parser = language.parser();
        let tree = parser.parse(&text);
        assert_eq!(
            tree.root().descendants().filter(|it| it.is_token()).map(gaur::Node::text).collect::<String>(),
            text
        );
        for error in [&parser.parse_valid(&text).unwrap_err(), &tree.errors()[0]] {
            assert!(matches!(error.kind(), ErrorKind::Limit { name, .. } if name == limit.name()), "{error}");
        }
    }
}

#[gaur_macros::grammar(glr_parser, expect = 1, expect_rr = 2)]
mod from_types {
    #[derive(Clone, Debug, PartialEq)]
    pub enum Sum {
        #[rule("x", dprec = 1)]
        Low,
        #[rule("x", dprec = 2)]
        High,
        #[rule(Sum "+" Sum, merge = either)]
        Add(Box<Sum>, Box<Sum>),
        Either(Box<[Sum; 2]>),
    }

    fn either(first: Sum, second: Sum) -> Sum {
        Sum::Either(Box::new([first, second]))
    }
}

#[test]
fn the_macro_has_it_too() {
    let sum = format!("{:?}", from_types::parse("x+x+x").unwrap());
    assert_eq!(sum, "Either([Add(Add(High, High), High), Add(High, Add(High, High))])");
}
