#[derive(gaur_macros::Lexer)]
#[gaur(limit(dfa_states = 50))]
enum Token {
    #[regex("[ab]*a[ab]{9}")]
    Large,
}

fn main() {
    _ = Token::lex("");
}
