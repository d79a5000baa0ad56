//! The calculator of `examples/calc`, written with LALRPOP and logos for the `build` suite.

use std::collections::HashMap;

use logos::{FilterResult, Lexer, Logos};

lalrpop_util::lalrpop_mod!(calc);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'a> {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    #[regex(r"0x[0-9a-f]+", |lex| u32::from_str_radix(&lex.slice()[2..], 16).ok().map(f64::from))]
    Number(f64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
    #[token("/*", comment)]
    Comment,
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// Skips the rest of a comment, which may nest.
fn comment<'a>(lex: &mut Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    let (rest, mut depth, mut at) = (lex.remainder().as_bytes(), 1, 0);
    while depth > 0 {
        match rest.get(at..at + 2) {
            Some(b"/*") => (depth, at) = (depth + 1, at + 2),
            Some(b"*/") => (depth, at) = (depth - 1, at + 2),
            Some(_) => at += 1,
            None => return FilterResult::Error(()),
        }
    }
    lex.bump(at);
    FilterResult::Skip
}

fn main() -> std::io::Result<()> {
    let mut vars = HashMap::new();
    for line in std::io::stdin().lines() {
        let line = line?;
        let tokens = Token::lexer(&line).spanned().map(|(token, span)| match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(()) => Err(format!("unexpected text at byte {}", span.start)),
        });
        match calc::ProgramParser::new().parse(&mut vars, tokens) {
            Ok(values) => values.iter().for_each(|value| println!("{value}")),
            Err(error) => eprintln!("error: {}", error.map_token(|token| format!("{token:?}"))),
        }
    }
    Ok(())
}
