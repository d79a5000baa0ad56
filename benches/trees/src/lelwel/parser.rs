//! lelwel looks for this file and `lexer.rs` beside its grammar.
#![allow(clippy::all, dead_code, unused)]

use logos::Logos;

use super::lexer::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = String;
    type Context = ();

    fn create_tokens(_: &mut (), text: &'a str, _: &mut Vec<String>) -> (Vec<Token>, Vec<Span>) {
        Token::lexer(text).spanned().map(|(token, span)| (token.unwrap_or(Token::Error), span)).unzip()
    }

    fn create_diagnostic(&self, _: Span, message: String) -> String {
        message
    }
}
