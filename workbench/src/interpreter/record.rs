//! Notes what the engine does with a text, where the plain table and the whole lexer could not tell.

use std::convert::Infallible;

use gaur::__private::v1::{
    Actions, ParseTables, Reduced, Rules, ShiftText, ShiftToken, parse_text, parse_tokens, step,
};
use gaur::{Conditions, Error, Lex, Span, Step, Text};
use gaur_generator::__internal::grammar::{RuleId, TokenId};
use gaur_generator::__internal::lexer::PackedLexer;
use gaur_generator::__internal::util::Id;

use super::scan::Scanned;
use crate::theory::earley::Move;

#[derive(Default)]
pub struct Record {
    /// The tokens that were shifted.
    pub scanned: Scanned,
    pub moves: Vec<Move>,
}

impl Record {
    pub fn of_text<T: Text + ?Sized>(
        lexer: &PackedLexer,
        tables: &ParseTables<'_>,
        start: usize,
        text: &T,
    ) -> Self {
        let mut record = Self::default();
        record.scanned.error =
            lexer.with_view(|lexer| parse_text(lexer, tables, start, text, &mut record)).err();
        record
    }

    pub fn of_tokens(tables: &ParseTables<'_>, start: usize, tokens: &[TokenId]) -> Self {
        let mut record = Self::default();
        record.scanned.error = parse_tokens(tables, start, tokens.iter().copied(), &mut record).err();
        record
    }

    fn shift(&mut self, token: u16, span: Span) {
        self.scanned.tokens.push(TokenId::new(token.into()));
        self.scanned.spans.push(span);
        self.moves.push(Move::Shift);
    }
}

impl ShiftToken<TokenId> for Record {
    fn classify(token: TokenId) -> (Option<u16>, TokenId) {
        (Some(token.index() as u16), token)
    }

    fn shift_kind(&mut self, kind: u16, _: Option<TokenId>, span: Span) {
        self.shift(kind, span);
    }
}

impl Actions<Infallible> for Record {
    const SPLITS: bool = true;

    fn reduce(&mut self, rule: usize, _: &mut Conditions) -> Result<Reduced, Error> {
        self.moves.push(Move::Reduce(RuleId::new(rule)));
        Ok(None)
    }
}

impl<'input, T: ?Sized> ShiftText<'input, T, ()> for Record {
    fn shift_text(&mut self, token: u16, span: Span, _: &'input T, _: &mut Option<()>) -> Result<(), Error> {
        self.shift(token, span);
        Ok(())
    }
}

impl<'input, T: ?Sized> Rules<'input, T, ()> for Record {
    fn act(&mut self, _: usize, _: &mut Lex<'_, 'input, T, ()>) -> Step<()> {
        step(0, None)
    }
}
