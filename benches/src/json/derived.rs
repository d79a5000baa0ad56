//! The tokens of `json.l`, for Gaur's derive.

#[rustfmt::skip]
#[derive(gaur_macros::Lexer)]
#[gaur(skip = r"[ \t\r\n]+")]
#[repr(u16)]
#[expect(dead_code, reason = "the text is made, as in the twin, but not read")]
pub enum Token<'a> {
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'a str),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'a str),
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
}

crate::lexers::derived_loop!(Token);
