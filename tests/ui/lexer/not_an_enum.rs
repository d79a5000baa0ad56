#[derive(gaur_macros::Lexer)]
struct Token;

fn main() {
    _ = Token::lex("");
}
