//! Rules that make a lexer back up.

use logos::Logos;

gaur::include_module!(backup);

#[derive(Logos)]
enum Token {
    #[token("-")]
    Dash,
    #[regex("[-~]+>")]
    Arrow,
}

/// The number of tokens, if there is no error.
#[inline(never)]
pub fn gaur_count(text: &str) -> Option<usize> {
    backup::lex(text).try_fold(0, |count, item| item.ok().map(|_| count + 1))
}

#[inline(never)]
pub fn logos_count(text: &str) -> Option<usize> {
    Token::lexer(text).try_fold(0, |count, item| item.ok().map(|_| count + 1))
}
