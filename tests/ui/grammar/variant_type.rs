#[derive(gaur_macros::Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u8),
}

#[gaur_macros::grammar(tokens = Token)]
mod language {
    #[rule(Token::Number(_))]
    pub struct Word(pub String);
}

fn main() {
    let _ = language::parse("");
}
