#[derive(gaur_macros::Lexer)]
enum Token {
    #[regex("[0-9]*")]
    Number(u32),
}

fn main() {
    _ = Token::lex("");
}
