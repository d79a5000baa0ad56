//! Repeats a parse on the plain table, to show its steps.

use std::io::{self, Write};

use gaur::{Error, ErrorKind, Text};
use gaur_generator::__internal::grammar::Grammar;
use gaur_generator::__internal::program::Table;

use super::parser::Parser;
use super::record::Record;
use super::scan::Scanned;
use crate::theory::earley::Move;
use crate::theory::trace::Run;

pub struct Tracer {
    pub grammar: Grammar,
    pub(super) table: Table,
}

impl Tracer {
    /// The moves up to the end or the first error, which go to `out` as a table too. `error` is what `parser` gave.
    pub fn moves<T: Text + ?Sized>(
        &self,
        parser: &Parser<'_, T>,
        text: &T,
        error: Option<&Error>,
        out: Option<&mut dyn Write>,
    ) -> io::Result<Vec<Move>> {
        let (grammar, mut record) = (&self.grammar, Record::default());
        if grammar.is_contextual || grammar.is_glr {
            record = Record::of_text(&parser.tables.lexer, &parser.parse_tables(), parser.start, text);
        }
        let scanned =
            if grammar.is_contextual { record.scanned } else { Scanned::new(&parser.tables.lexer, text) };
        // Where the engine met a limit, the plain table might go on for ever.
        let limit = error.filter(|error| matches!(error.kind(), ErrorKind::Limit { .. }));
        let count = scanned.spans.partition_point(|span| limit.is_none_or(|it| span.start < it.span().start));
        let is_whole = scanned.error.is_none() && limit.is_none();
        Run { grammar, tokens: &scanned.tokens[..count], is_whole, winning: &record.moves, out }
            .moves(&self.table, parser.start)
    }
}
