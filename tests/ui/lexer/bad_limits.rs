#[derive(gaur_macros::Lexer)]
#[gaur(limit(dfa_state = 50, depth = 0))]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    _ = Token::lex("");
}
