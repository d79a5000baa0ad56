#[derive(gaur_macros::Lexer)]
#[gaur(subpattern(digit = "[0-9]", broken = "[a", digit = "0"))]
enum Token {
    #[regex("-(?&digt)+")]
    Misspelt,
    #[regex("(?&broken)")]
    NoSecondError,
}

fn main() {
    _ = Token::lex("");
}
