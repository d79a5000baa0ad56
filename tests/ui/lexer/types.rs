#[derive(gaur_macros::Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.text().len())]
    WrongResult(Opaque),
}

struct Opaque;

fn main() {
    _ = Token::lex("");
}
