#[derive(gaur_macros::Lexer)]
enum Token {
    #[regex("[0-9]+(a|b")]
    Unclosed,
    #[regex(r"é\p{Nothing}")]
    Property,
    #[regex(r"if\b")]
    Assertion,
    #[token("")]
    Empty,
    #[token(b"x")]
    Bytes,
    #[token(7)]
    Number,
}

fn main() {
    _ = Token::lex("");
}
