//! Tokens from a derived lexer.

#[derive(gaur_macros::Lexer, Debug)]
#[gaur(skip = " +")]
enum Token<'a> {
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[regex("[0-9]+")]
    Number(u8),
    #[regex("[a-z]+")]
    Name(&'a str),
}

#[gaur_macros::grammar(tokens = Token, start(Let, Sum), token("=" = Token::Equals), left(Token::Plus))]
mod lets {
    #[derive(Debug, PartialEq)]
    #[rule(Token::Let Token::Name(_) "=" Sum)]
    pub struct Let<'a>(pub &'a str, pub Sum);

    pub type Sum = u8;

    #[rule(Sum "+" Sum)]
    fn add(left: Sum, right: Sum) -> Sum {
        left + right
    }

    #[rule(Token::Number(_) Token::Name?)]
    fn number(value: u8) -> Sum {
        value
    }
}

#[test]
fn text_tokens_and_pushing_all_work() {
    assert_eq!(lets::parse("let x = 1 + 2 cm + 3"), Ok(lets::Let("x", 6)));
    assert_eq!(lets::parse_sum("4 + 4"), Ok(8));
    assert_eq!(lets::parse_sum_tokens([Token::Number(1), Token::Plus, Token::Number(2)]), Ok(3));
    let mut parser = lets::push_sum_parser();
    assert!(parser.push(Token::Equals, gaur::Span::default()).is_err());
    parser.push(Token::Number(9), gaur::Span::default()).unwrap();
    assert_eq!(parser.finish(), Ok(9));
}

#[test]
fn errors_come_from_the_lexer_and_the_parser() {
    assert_eq!(lets::parse("let x = 300").unwrap_err().span().range(), 8..11);
    let error = lets::parse("let x +").unwrap_err();
    assert!(error.message().contains("expected `=`"), "{error}");
}

#[test]
fn recovery_and_trees_use_the_derived_lexer() {
    let recovered = lets::parse_recovering("let x 1");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(lets::Let("x", 1)), 1));
    let tree = lets::parse_sum_tree(" 1 + 300 ? 2");
    crate::trees::check(&tree);
    assert_eq!((tree.root().kind(), tree.errors().len()), (lets::TreeKind::Sum, 2));
}

#[test]
fn a_tree_keeps_its_text_whatever_spans_the_tokens_have() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let token = |index| if index % 2 == 0 { Token::Number(1) } else { Token::Plus };
        let tokens = (0..5).map(|index| (token(index), random.usize(..12)..random.usize(..12)));
        crate::trees::check(&lets::parse_sum_tokens_tree("é + 語 1", tokens));
    }
}
