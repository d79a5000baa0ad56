//! The ways to drive a parser: from text with feedback to the lexer, from tokens, and by pushing.

use gaur::{ErrorKind, Span};

gaur::include_module!(own_tokens);
gaur::include_module!(typedefs);

#[derive(Clone, Copy, Debug)]
pub enum Tok<'a> {
    Number { value: i64 },
    Word(&'a str),
    Text(&'a str),
    Plus,
    Eq,
    Unknown,
}

const LET: [Tok<'static>; 6] = [
    Tok::Word("let"),
    Tok::Word("x"),
    Tok::Eq,
    Tok::Number { value: 1 },
    Tok::Plus,
    Tok::Number { value: 2 },
];

fn names(tokens: &[gaur::TokenName]) -> Vec<&str> {
    tokens.iter().map(gaur::TokenName::name).collect()
}

#[test]
fn an_action_changes_what_the_lexer_does_next() {
    let (mut types, mut lines) = (Vec::new(), 0);
    let text = "t * a; typedef t;t * b;\nasm mov %r, * 1 ;\n";
    let statements = typedefs::parse(text, &mut types, &mut lines).unwrap();
    assert_eq!(statements, ["product a", "type t", "pointer b", "mov %r, * 1"]);
    assert_eq!(lines, 2);
}

#[test]
fn a_grammar_takes_the_tokens_of_its_own_lexer() {
    let (mut known, mut declared) = (vec!["t".to_owned()], Vec::new());
    let tokens: Vec<_> = typedefs::lex("t * a; typedef u; ?", &mut known, &mut 0).collect();
    let error = typedefs::parse_tokens(tokens.clone(), &mut declared).unwrap_err();
    assert_eq!(error.to_string(), "unexpected character `?` at line 1, column 19");
    assert_eq!(
        typedefs::parse_tokens(tokens.into_iter().flatten(), &mut declared).unwrap(),
        ["pointer a", "type u"]
    );
}

#[test]
fn the_users_tokens_come_with_or_without_places() {
    assert_eq!(own_tokens::parse_tokens(LET), Ok(("x", 3, Span::from(0..6))));
    let placed = || LET.into_iter().zip((10..).step_by(10)).map(|(token, at)| (token, at..at + 2));
    assert_eq!(own_tokens::parse_tokens(placed()), Ok(("x", 3, Span::from(10..62))));
    assert_eq!(own_tokens::parse_tokens([Tok::Text("abc"), Tok::Plus]), Ok(("+", 3, Span::from(0..1))));

    let error = own_tokens::parse_tokens(placed().take(5)).unwrap_err();
    assert_eq!(error.to_string(), "expected number, found end of input at offset 52");
    let error = own_tokens::parse_tokens([(Ok(LET[0]), 0..3), (Err(()), 4..5)]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedText, Span::from(4..5)));
    let error = own_tokens::parse_tokens([LET[0], Tok::Unknown]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, Span::from(1..2)));
}

#[test]
fn a_refused_token_leaves_a_push_parser_as_it_was() {
    let mut parser = own_tokens::push_parser();
    for (at, token) in LET.into_iter().enumerate() {
        let wrong = if at == 0 { Tok::Plus } else { Tok::Text("no") };
        assert_eq!(parser.push(wrong, Span::default()).unwrap_err().expected(), parser.expected());
        parser.push(token, Span::from(at..at + 1)).unwrap();
    }
    assert_eq!(names(&parser.expected()), ["'+'", "$end"]);
    assert_eq!(parser.finish(), Ok(("x", 3, Span::from(0..6))));
    assert_eq!(own_tokens::push_parser().finish().unwrap_err().kind(), ErrorKind::UnexpectedEnd);
}

#[test]
fn a_push_parser_runs_an_action_without_waiting_for_the_next_token() {
    let mut types = Vec::new();
    let mut parser = typedefs::push_parser(&mut types);
    for token in [typedefs::Token::Typedef, typedefs::Token::NAME("t"), typedefs::Token::Semi] {
        parser.push(token, Span::default()).unwrap();
    }
    drop(parser);
    assert_eq!(types, ["t"]);
}
