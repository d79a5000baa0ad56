//! Generics, parameters, bytes, `%error`, `%include` and two start symbols in one grammar, under each drive.

use everything::{Token, TooBig};
use gaur::Span;

gaur::include_module!(everything);

#[test]
fn from_text() {
    let (mut seen, mut blanks) = (Vec::new(), 0);
    assert_eq!(everything::parse::<u32, 200>(b"200 + 100", &mut seen, &mut blanks), Ok(300));
    assert_eq!((&seen[..], blanks), (&[200, 100][..], 2));
    let error = everything::parse_sum::<u32, 9>(b"1+10", &mut seen, &mut blanks).unwrap_err();
    assert_eq!((error.user(), error.span()), (Some(&TooBig(10)), Span::from(2..4)));
    let marks = everything::parse_marks::<u32, 0>(b"\xff \x80", &mut seen, &mut blanks);
    assert_eq!(marks.unwrap(), [b"\xff", b"\x80"]);
}

#[test]
fn from_tokens() {
    let (mut seen, tokens) = (Vec::new(), [Token::NUM(3), Token::Plus, Token::NUM(4)]);
    assert_eq!(everything::parse_tokens::<u64, 4>(tokens, &mut seen), Ok(7));
    let error = everything::parse_sum_tokens::<u64, 3>(tokens, &mut seen).unwrap_err();
    assert_eq!(error.into_user(), Ok(TooBig(4)));
    let marks =
        everything::parse_marks_tokens::<u64, 0>(everything::lex(b"\x81", &mut 0), &mut seen).unwrap();
    assert_eq!(marks, [b"\x81"]);
}

#[test]
fn by_pushing() {
    let mut seen = Vec::new();
    let mut parser = everything::push_parser::<i16, 5>(&mut seen);
    for token in [Token::NUM(5), Token::Plus, Token::NUM(1)] {
        parser.push(token, Span::default()).unwrap();
    }
    assert_eq!(parser.finish(), Ok(6));
    let mut parser = everything::push_sum_parser::<i16, 5>(&mut seen);
    assert_eq!(parser.push(Token::NUM(6), Span::default()).unwrap_err().user(), Some(&TooBig(6)));
    assert!(parser.finish().is_err());
    let mut parser = everything::push_marks_parser::<i16, 5>(&mut seen);
    parser.push(Token::HIGH(b"\x90"), Span::default()).unwrap();
    assert_eq!(parser.finish().unwrap(), [b"\x90"]);
}
