#[derive(gaur_macros::Lexer)]
enum Token {
    A,
}

fn main() {
    _ = Token::lex("");
}
