//! The tokens of `lua.l`, for logos.

use logos::{Lexer, Skip};

use super::bracket::past_closer;

#[rustfmt::skip]
#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(subpattern escape = r"\\([^z]|\r\n|\n\r|z[ \t\r\n\f\v]*)")]
#[logos(skip r"[ \t\r\n\f\v]+")]
#[logos(skip(r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?", allow_greedy = true))]
#[logos(skip(r"--\[=*\[", long_comment))]
pub enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    #[regex(r"\[=*\[", |lexer| close(lexer, 2))]
    String,
    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Amp,
    #[token("~")] Tilde,
    #[token("|")] Pipe,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("==")] Eq,
    #[token("~=")] Ne,
    #[token("<=")] Le,
    #[token(">=")] Ge,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("=")] Assign,
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token("::")] ColonColon,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
}

/// Adds the rest of a long bracket to its opener, which has `marks` bytes besides its `=`.
fn close(lexer: &mut Lexer<Token>, marks: usize) -> Result<(), ()> {
    lexer.bump(past_closer(lexer.remainder(), lexer.span().len() - marks).ok_or(())?);
    Ok(())
}

fn long_comment(lexer: &mut Lexer<Token>) -> Result<Skip, ()> {
    close(lexer, 4).map(|()| Skip)
}

crate::tokens::logos_loops!(Token);
