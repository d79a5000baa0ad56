#[derive(gaur_macros::Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u8),
}

#[gaur_macros::grammar(tokens = Token)]
mod language {
    #[rule(Token::Numbr(_))]
    pub struct Word(pub u8);
}

fn main() {
    let _ = language::parse("");
}
