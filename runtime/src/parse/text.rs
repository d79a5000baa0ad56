//! Parses text with the grammar's own lexer.

use super::glue::{Actions, ParseTables, ShiftText};
use super::rescan::Rescan;
use super::split::Merge;
use super::split::tuned::{Conflict, Defers, Followed, run_splitting};
use super::syntax_error::{add_expected, explain, unexpected};
use super::tokens::endless;
use crate::engine::driver::{Driver, Halt, Reduced};
use crate::error::Error;
use crate::scan::contextual::CanCome;
use crate::scan::failure::{UserError, with_user_error};
use crate::scan::glue::{Rules, ScanTables};
use crate::scan::scanner::{Scanner, Stop, Window};
use crate::span::Span;
use crate::text::Text;

/// Parses all of `input` from the start symbol `start`. The value is left on the stacks of `actions`.
#[inline(always)]
pub fn parse_text<'input, T, V, E, A>(
    lexer: &ScanTables<'_>,
    grammar: &ParseTables<'_>,
    start: usize,
    input: &'input T,
    actions: &mut A,
) -> Result<(), Error<E>>
where
    T: Text + ?Sized,
    A: Actions<E> + ShiftText<'input, T, V> + Rules<'input, T, V>,
{
    parse_typed_text(lexer, grammar, start, input, actions, |_| None)
}

/// The same for a lexer with `%error`.
#[inline(always)]
pub fn parse_typed_text<'input, T, V, E, A>(
    lexer: &ScanTables<'_>,
    grammar: &ParseTables<'_>,
    start: usize,
    input: &'input T,
    actions: &mut A,
    user: UserError<V, E>,
) -> Result<(), Error<E>>
where
    T: Text + ?Sized,
    A: Actions<E> + ShiftText<'input, T, V> + Rules<'input, T, V>,
{
    parse_with_scanner((lexer, &mut Scanner::new(lexer)), grammar, start, input, actions, user)
}

#[inline(always)]
pub(crate) fn parse_with_scanner<'input, T, V, E, A>(
    (lexer, scanner): (&ScanTables<'_>, &mut Scanner<V>),
    grammar: &ParseTables<'_>,
    start: usize,
    input: &'input T,
    actions: &mut A,
    user: UserError<V, E>,
) -> Result<(), Error<E>>
where
    T: Text + ?Sized,
    A: Actions<E> + ShiftText<'input, T, V> + Rules<'input, T, V>,
{
    if !grammar.wording.closers.is_empty() {
        scanner.keep_journal();
    }
    let span = Span::default();
    let mut driver = TextDriver { lexer, scanner: &mut *scanner, input, actions, span, ends: 0, user };
    let result =
        if A::SPLITS { run_splitting(grammar, start, &mut driver) } else { grammar.run(start, &mut driver) };
    let Err(halt) = result else { return Ok(()) };
    let error = explain_text(lexer, (grammar, start), input, halt, driver.span, scanner);
    Err(scanner.place(error, Window::whole(input)))
}

#[cold]
#[inline(never)]
pub fn explain_text<T: Text + ?Sized, V, E>(
    lexer: &ScanTables<'_>,
    (grammar, start): (&ParseTables<'_>, usize),
    input: &T,
    halt: Halt<Error<E>>,
    span: Span,
    scanner: &mut Scanner<V>,
) -> Error<E> {
    let text = input.slice(span.range()).as_ref();
    let is_syntax = matches!(halt, Halt::Syntax { .. });
    let unclosed =
        is_syntax.then(|| scanner.overrun().open_around(lexer, input.as_ref(), span.start)).flatten();
    let journal = scanner.journal();
    let rescan =
        |until: Span| Rescan { lexer, tables: grammar, start, input, journal: journal.unwrap_or(&[]), until };
    let Halt::Syntax { token, stack } = halt else {
        let mut error = explain(grammar, halt, span, text);
        if let Some(stack) = error.details().is_bare.then(|| rescan(error.span()).stack()).flatten() {
            add_expected(grammar, &stack, input.as_ref(), &mut error);
        }
        return error;
    };
    let mut error = unexpected(grammar, &stack, token, span, text);
    if let Some(unclosed) = unclosed {
        unclosed.explain(&mut error);
    } else if let Some(open) = journal.and_then(|_| rescan(span).brackets()) {
        open.blame(grammar, &stack, token, &mut error);
    }
    error
}

struct TextDriver<'a, 'input, T: ?Sized, V, E, A> {
    lexer: &'a ScanTables<'a>,
    scanner: &'a mut Scanner<V>,
    input: &'input T,
    actions: &'a mut A,
    /// Of the last token read.
    span: Span,
    /// How often the end was read: a rule that holds the end of input could take it for ever.
    ends: usize,
    user: UserError<V, E>,
}

impl<'input, T, V, E, A> Driver for TextDriver<'_, 'input, T, V, E, A>
where
    T: Text + ?Sized,
    A: Actions<E> + ShiftText<'input, T, V> + Rules<'input, T, V>,
{
    type Error = Error<E>;

    #[inline(always)]
    fn read(&mut self, can_come: impl CanCome) -> Result<u16, Error<E>> {
        match self.scanner.next_for_parser(self.lexer, self.actions, self.input, can_come) {
            Ok((token, span)) => {
                self.span = span;
                self.actions.look_ahead(span.start);
                Ok(token)
            }
            Err(Stop::Error(error)) => Err(with_user_error(error, self.scanner.value.take(), self.user)),
            Err(Stop::End | Stop::NeedInput) => {
                self.span = Span::empty(self.input.as_ref().len());
                self.actions.look_ahead(self.span.start);
                self.ends += 1;
                if self.ends > self.lexer.depth {
                    return Err(endless(self.span));
                }
                Ok(0)
            }
        }
    }

    #[inline(always)]
    fn shift(&mut self, token: u16) -> Result<(), Error<E>> {
        self.actions.shift_text(token, self.span, self.input, &mut self.scanner.value).map_err(Error::widen)
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize) -> Result<Reduced, Error<E>> {
        self.actions.reduce(rule, &mut self.scanner.conditions)
    }
}

impl<'input, T, V, E, A> Defers for TextDriver<'_, 'input, T, V, E, A>
where
    T: Text + ?Sized,
    A: Actions<E> + ShiftText<'input, T, V> + Rules<'input, T, V>,
{
    type User = E;
    type Held = V;
    const MERGES: bool = A::MERGES;

    fn text(&self) -> &[u8] {
        self.input.as_ref()
    }

    #[inline(always)]
    fn token(&mut self) -> (&mut Span, &mut Option<V>) {
        (&mut self.span, &mut self.scanner.value)
    }

    fn look_ahead(&mut self, start: usize) {
        self.actions.look_ahead(start);
    }

    fn merge(&mut self, merge: &Merge<'_>) -> Result<(), Error<E>> {
        self.actions.merge(merge, &mut self.scanner.conditions)
    }

    #[inline(always)]
    fn follow(&mut self, conflict: Conflict<'_, V>) -> Followed<E> {
        let mut copy = TextDriver { scanner: &mut *self.scanner, actions: &mut *self.actions, ..*self };
        let followed = conflict.follow(&mut copy);
        (self.span, self.ends) = (copy.span, copy.ends);
        followed
    }
}
