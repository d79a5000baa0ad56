//! The values of tokens and rules.

use gaur::ErrorKind;

gaur::include_module!(values);
gaur::include_module!(bytes);

#[test]
fn tokens_get_values_from_their_text_or_their_action() {
    assert_eq!(values::parse("1 + 0x10"), Ok(17));
    assert_eq!(values::parse_flag("#on"), Ok(values::Flag(true)));
    let tokens: Vec<_> = values::lex("7 0xff x \"y\"").map(|item| item.unwrap().0).collect();
    assert_eq!(format!("{tokens:?}"), r#"[BYTE(7), BYTE(255), NAME("x"), STRING("y")]"#);
}

#[test]
fn actions_yield_literals_or_skip() {
    assert_eq!(values::parse_sum("(1 um plus um 2) plus 3"), Ok(6));
}

#[test]
fn a_return_in_a_closure_or_function_of_an_action_is_its_own() {
    assert_eq!(values::parse("$x $xaxax"), Ok(6));
}

#[test]
fn text_is_borrowed_from_the_input() {
    let input = " \"é\"";
    assert!(std::ptr::eq(values::parse_text(input).unwrap(), &raw const input[2..4]));
    assert_eq!(values::parse_text("word"), Ok("word"));
}

#[test]
fn a_failed_conversion_or_lexer_action_is_an_error_at_the_token() {
    let cases = [
        (
            values::parse("1 + 256").unwrap_err(),
            4..7,
            "invalid byte `256`: number too large to fit in target type",
        ),
        (values::parse_flag(" #off").unwrap_err(), 1..5, "invalid FLAG `#off`"),
        (values::parse("1 + 0xg").unwrap_err(), 4..7, "invalid digit found in string"),
    ];
    for (error, span, message) in cases {
        assert_eq!(
            (error.kind(), error.span().range(), &*error.message()),
            (ErrorKind::InvalidToken, span, message)
        );
    }
    let goes_on: Vec<bool> = values::lex("256 0xg 1").map(|item| item.is_ok()).collect();
    assert_eq!(goes_on, [false, false, true]);
}

#[test]
fn an_action_fails_with_a_message_where_no_error_type_is_named() {
    let error = values::parse("(200 + 100)").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Action, 1..10));
    assert_eq!(error.to_string(), "too large at line 1, column 2");
    assert_eq!(values::parse("-0"), Ok(0));
    assert_eq!(values::parse("-1").unwrap_err().message(), "negative");
}

#[test]
fn bytes_need_not_be_text() {
    assert_eq!(bytes::parse(b"12\0:\xff\x80"), Ok((12, &b"\xff\x80"[..])));
    assert_eq!(bytes::parse(b"\xff").unwrap_err().message(), r"expected NUM, found HIGH `\xFF`");
    assert_eq!(bytes::parse(b"70000:\xff").unwrap_err().span().range(), 0..5);
}
