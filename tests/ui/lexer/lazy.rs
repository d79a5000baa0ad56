#![deny(deprecated)]

#[derive(gaur_macros::Lexer)]
enum Token {
    #[regex("a.*?")]
    Lazy,
}

fn main() {
    _ = Token::lex("");
}
