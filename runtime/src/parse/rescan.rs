//! Scans the input again after an error, since the tuned loop keeps no record of its tokens.
//!
//! No action runs: the journal says what they did. A token that an action yielded is not known, and counts as `error`.

use alloc::vec::Vec;

use super::brackets::Brackets;
use super::tables::ParseTables;
use crate::engine::stack::{Fed, Silent};
use crate::engine::tables::{END, ERROR};
use crate::scan::action::{Lex, Step};
use crate::scan::glue::{Rules, ScanTables, step};
use crate::scan::journal::Change;
use crate::scan::scanner::{Scanner, Stop};
use crate::span::Span;
use crate::text::Text;

pub struct Rescan<'a, T: ?Sized> {
    pub lexer: &'a ScanTables<'a>,
    pub tables: &'a ParseTables<'a>,
    /// The index of the start symbol.
    pub start: usize,
    pub input: &'a T,
    pub journal: &'a [(usize, Change)],
    /// The text at fault.
    pub until: Span,
}

impl<T: Text + ?Sized> Rescan<'_, T> {
    /// The brackets that are open, unless an action may have yielded one.
    pub fn brackets(&self) -> Option<Brackets> {
        let mut open = Brackets::default();
        self.run(self.lexer.contextual.is_some(), |token, span| {
            open.shifted(self.tables, token, span, Some(self.input.as_ref()));
            token != ERROR || !may_be_bracket(self.tables, self.input.slice(span.range()).as_ref())
        })?;
        Some(open)
    }

    /// The parser's stack, unless some action ran.
    pub fn stack(&self) -> Option<Vec<u16>> {
        self.run(true, |_, _| true)
    }

    /// Gives `take` each token before the fault, and if it `parses` them, gives the stack. It fails if `take` refuses
    /// one, or the scan does not meet the fault.
    fn run(&self, parses: bool, mut take: impl FnMut(u16, Span) -> bool) -> Option<Vec<u16>> {
        let (tables, mut stack) = (self.tables, self.tables.first_stack(self.start));
        let Self { lexer, input, mut journal, until, .. } = *self;
        let mut scanner = Scanner::new(lexer);
        scanner.follow(&mut journal);
        loop {
            let can_come = |token: u16| tables.can_come(&stack, token);
            let (token, mut span) = match scanner.next_for_parser(lexer, &mut Unrun, input, can_come) {
                Ok(next) => next,
                Err(Stop::Error(error)) => return (error.span() == until).then_some(stack),
                Err(Stop::End | Stop::NeedInput) => (END, Span::empty(input.as_ref().len())),
            };
            let end = scanner.follow(&mut journal);
            if token == ERROR {
                span.end = end;
            }
            if token == END || (span.start >= until.start && span.end >= until.end) {
                let is_in_step =
                    span.end == until.end && journal.first().is_none_or(|change| change.0 >= until.start);
                return is_in_step.then_some(stack);
            }
            let fits = !parses
                || token != ERROR && tables.feed(&mut stack, Some(token), &mut Silent) == Ok(Fed::Taken);
            (fits && take(token, span)).then_some(())?;
        }
    }
}

/// Whether an action that matched `text` may have yielded a bracket.
fn may_be_bracket(tables: &ParseTables<'_>, text: &[u8]) -> bool {
    let brackets = (0..).zip(tables.wording.closers).filter(|&(_, &closer)| closer != END);
    let mut spellings = brackets.filter_map(|(token, _)| tables.literal(token).map(str::as_bytes));
    (text.len() <= 2 && text.iter().any(|byte| b"()[]{}".contains(byte)))
        || spellings.any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// Stands in for a lexer's actions: each yields `error`.
struct Unrun;

impl<'input, T: ?Sized> Rules<'input, T, ()> for Unrun {
    fn act(&mut self, _: usize, _: &mut Lex<'_, 'input, T, ()>) -> Step<()> {
        step(ERROR, None)
    }
}
