#[derive(gaur_macros::Lexer)]
#[gaur(exclusive(COMMENT), end(when(*)), end(when(COMMENT)))]
enum Token {
    #[token("a", push(COMENT))]
    Misspelt,
    #[token("b", when(STRING))]
    Undeclared,
    #[token("c", |_, state| *state += 1)]
    NoState,
}

fn main() {
    _ = Token::lex("");
}
