#[derive(gaur_macros::Lexer)]
#[gaur(skip = "[a-c]")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("if|else")]
    Keyword,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

fn main() {
    _ = Token::lex("");
}
