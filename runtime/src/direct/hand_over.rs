//! Ends a direct parse, on the tables if the code gave up.

use alloc::vec::Vec;

use super::cursor::{Cursor, Outcome, UNREAD};
use crate::engine::driver::Halt;
use crate::error::Error;
use crate::lr::LrStack;
use crate::lr::tables::Move;
use crate::parse::glue::{Actions, ParseTables, ShiftText};
use crate::parse::syntax_error::explain;
use crate::parse::text::explain_text;
use crate::parse::tokens::endless;
use crate::recover::Recovered;
use crate::recover::glue::Stacks;
use crate::recover::log::Log;
use crate::recover::prefix::{Stop, Stopped, accepted, catch_up, run_prefix};
use crate::recover::source::{Lexeme, Shifts, Source, TextSource};
use crate::recover::text::Scanning;
use crate::scan::conditions::Conditions;
use crate::scan::contextual::CanCome;
use crate::scan::failure::{UserError, with_user_error};
use crate::scan::glue::{Rules, out_of_step};
use crate::scan::rewind::Mark;
use crate::scan::scanner::Window;
use crate::span::Span;
use crate::text::Text;

/// A parse that met an error, and what it leaves.
struct Unfinished<S, H, E> {
    source: Resumed<S, H>,
    stopped: Stopped<H, E>,
}

impl<S, H, E> Cursor<S, H, E> {
    /// Parses what the direct code left, as far as the first error.
    #[inline(always)]
    fn run_tables<A: Actions<E> + Stacks, const RECOVERS: bool>(
        self,
        tuned: &ParseTables<'_>,
        start: usize,
        actions: &mut A,
    ) -> Option<Unfinished<S, H, E>>
    where
        S: Shifts<A, Held = H>,
    {
        let Self { kind, span, held, source, refusal, outcome, symbols, .. } = self;
        let pending = refusal.map(Err).or((kind != UNREAD).then_some(Ok(Lexeme { kind, span, held })));
        let mut source = Resumed { pending, source };
        let result = match outcome {
            Outcome::Accepted => Ok(()),
            Outcome::Failed(error) => {
                Err(Stopped { halt: Halt::Driver(Stop::Action(error)), span, pending: None })
            }
            Outcome::Open => {
                actions.reverse_stacks();
                let stack = states(tuned, start, &symbols);
                run_prefix::<_, _, _, RECOVERS>(tuned, stack, span, &mut source, actions)
            }
        };
        result.err().map(|stopped| Unfinished { source, stopped })
    }

    /// Gives what `parse_valid_first` gives. The source must keep a log.
    #[inline(always)]
    pub fn recover<A: Actions<E> + Stacks>(
        self,
        (tuned, tables): (&ParseTables<'_>, &ParseTables<'_>),
        start: usize,
        mut actions: A,
    ) -> Recovered<A, E>
    where
        S: Shifts<A, Held = H>,
    {
        let text = self.source.text();
        match self.run_tables::<_, true>(tuned, start, &mut actions) {
            None => accepted(actions, text.as_deref()),
            Some(Unfinished { source, stopped }) => catch_up(tables, start, source, actions, stopped),
        }
    }

    /// Gives what `parse_tokens` gives.
    #[inline(always)]
    pub fn finish<A: Actions<E> + Stacks>(
        self,
        tuned: &ParseTables<'_>,
        start: usize,
        actions: &mut A,
    ) -> Result<(), Error<E>>
    where
        S: Shifts<A, Held = H>,
    {
        let Some(Unfinished { stopped, .. }) = self.run_tables::<_, false>(tuned, start, actions) else {
            return Ok(());
        };
        let span = stopped.span;
        Err(explain(tuned, with_error(stopped, Error::widen), span, &[]))
    }
}

impl<'input, T: Text + ?Sized, V, E> Cursor<TextSource<'_, 'input, T, V>, V, E> {
    /// Gives what `parse_typed_text` gives.
    #[inline(always)]
    pub fn finish_text<A>(
        self,
        tuned: &ParseTables<'_>,
        start: usize,
        actions: &mut A,
        user: UserError<V, E>,
    ) -> Result<(), Error<E>>
    where
        A: Actions<E> + Stacks + ShiftText<'input, T, V> + Rules<'input, T, V>,
    {
        let Some(Unfinished { source, stopped, .. }) = self.run_tables::<_, false>(tuned, start, actions)
        else {
            return Ok(());
        };
        let (TextSource { tables, mut scanner, input, .. }, span) = (source.source, stopped.span);
        let halt = with_error(stopped, |error| with_user_error(error, scanner.value.take(), user));
        let error = explain_text(tables, (tuned, start), input, halt, span, &mut scanner);
        Err(scanner.place(error, Window::whole(input)))
    }
}

/// `refused` gives the error for one of the lexer's.
#[cold]
fn with_error<H, E>(stopped: Stopped<H, E>, refused: impl FnOnce(Error) -> Error<E>) -> Halt<Error<E>> {
    match stopped.halt {
        Halt::Driver(Stop::Refusal(error)) => Halt::Driver(refused(error)),
        Halt::Driver(Stop::Conversion(error)) => Halt::Driver(error.widen()),
        Halt::Driver(Stop::Action(error)) => Halt::Driver(error),
        Halt::Driver(Stop::Ended) => Halt::Driver(endless(stopped.span)),
        Halt::Syntax { token, stack } => Halt::Syntax { token, stack },
        Halt::Depth => Halt::Depth,
    }
}

/// The states that the tables have after `symbols`, which are listed from the top down.
#[cold]
fn states(tables: &ParseTables<'_>, start: usize, symbols: &[u16]) -> LrStack {
    let (lr, tokens) = (&tables.lr, tables.tokens.len() as u16);
    let (mut states, mut state) = (Vec::with_capacity(symbols.len()), usize::from(lr.starts[start]));
    for &symbol in symbols.iter().rev() {
        states.push(state as u16);
        let step = match symbol.checked_sub(tokens) {
            Some(nonterminal) => lr.goto(state, nonterminal),
            None => lr.action(state, usize::from(symbol)),
        };
        let Move::Shift(next) = step else { out_of_step() };
        state = next;
    }
    LrStack::above(states, state)
}

/// A source whose next token may have been read already.
#[derive(Debug)]
struct Resumed<S, H> {
    pending: Option<Result<Lexeme<H>, Error>>,
    source: S,
}

impl<A, S: Source<A, Held = H>, H> Source<A> for Resumed<S, H> {
    type Held = H;
    type Text = S::Text;

    #[inline(always)]
    fn read(&mut self, actions: &mut A, can_come: impl CanCome) -> Result<Lexeme<H>, Error> {
        match self.pending.take() {
            Some(read) => read,
            None => self.source.read(actions, can_come),
        }
    }

    fn conditions(&mut self) -> &mut Conditions {
        self.source.conditions()
    }

    fn text(&self) -> Option<S::Text> {
        self.source.text()
    }

    fn scanning(&mut self) -> Option<Scanning<'_, H>> {
        self.source.scanning()
    }

    fn again(&mut self, actions: &mut A, kind: u16, span: Span, may_act: bool) -> Option<Lexeme<H>> {
        self.source.again(actions, kind, span, may_act)
    }

    fn mark(&mut self, lexes_again: bool) -> Option<Mark> {
        self.source.mark(lexes_again).filter(|_| self.pending.is_none())
    }

    fn rewind(&mut self, mark: Mark) {
        self.source.rewind(mark);
    }
}

impl<A, S: Shifts<A, Held = H>, H> Shifts<A> for Resumed<S, H> {
    #[inline(always)]
    fn shift(&mut self, actions: &mut A, token: Lexeme<H>) -> Result<(), Error> {
        self.source.shift(actions, token)
    }

    fn keep_dropped(&mut self, actions: &mut A, token: Lexeme<H>) {
        self.source.keep_dropped(actions, token);
    }

    fn keep_log(&mut self) {
        self.source.keep_log();
    }

    fn take_log(&mut self) -> Log {
        let mut log = self.source.take_log();
        self.pending.iter().flatten().for_each(|_| log.pop());
        log
    }
}
