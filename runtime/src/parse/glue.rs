//! What a generated parser implements and calls.

use alloc::vec::Vec;

pub use super::push::Pusher;
pub use super::tables::ParseTables;
pub use super::text::parse_text;
pub use super::tokens::parse_tokens;
pub use super::wording::Wording;
use crate::error::{Error, ErrorKind};
use crate::lr::tables::RuleShape;
use crate::scan::action::ActionError;
use crate::scan::conditions::Conditions;
use crate::scan::glue::out_of_step;
use crate::span::Span;

/// The shape of the rule just reduced, if its code knows it. As a constant it spares the engine a load that all
/// else would wait for.
pub type Reduced = Option<RuleShape>;

/// What an engine drives: tokens come in, and shifts and reductions go out.
pub trait Driver {
    type Error;

    fn read(&mut self) -> Result<u16, Self::Error>;
    /// Takes the token that was read last.
    fn shift(&mut self, token: u16) -> Result<(), Self::Error>;
    fn reduce(&mut self, rule: usize) -> Result<Reduced, Self::Error>;
}

/// Why an engine stopped early.
#[derive(Debug)]
pub enum Halt<E> {
    Driver(E),
    /// `stack` is as it was when `token` was read, and ends with the state of that time.
    Syntax {
        token: u16,
        stack: Vec<u16>,
    },
    Depth,
}

/// A grammar's actions, with the stacks that hold their values. `E` is the user's error.
pub trait Actions<E> {
    fn reduce(&mut self, rule: usize, lex: &mut Conditions) -> Result<Reduced, Error<E>>;
}

/// Stacks the value of a token in `input`. `value` holds it if the lexer's action gave one.
pub trait ShiftText<'input, T: ?Sized, V> {
    fn shift_text(
        &mut self,
        token: u16,
        span: Span,
        input: &'input T,
        value: &mut Option<V>,
    ) -> Result<(), Error>;
}

/// Stacks the value of the user's own token.
pub trait ShiftToken<T> {
    /// The token's number, if the grammar knows it.
    fn kind(token: &T) -> Option<u16>;
    /// `None` is the end of input.
    fn shift_token(&mut self, token: Option<T>, span: Span);
}

/// The error of an action that failed in the rule at `span`.
#[cold]
pub fn action_failed<E>(error: E, span: Span) -> Error<E> {
    Error::from_user(error, span)
}

/// The same in a grammar without `%error`.
#[cold]
pub fn action_failed_with_message(error: ActionError, span: Span) -> Error {
    error.into_error(ErrorKind::Action, span)
}

/// The span of a row of symbols. `left` and `right` run inwards from its ends, up to a symbol that is never empty.
#[inline(always)]
pub fn cover<const L: usize, const R: usize>(left: [Span; L], right: [Span; R]) -> Span {
    let edge = |spans: &[Span]| {
        spans.iter().copied().reduce(|outer, inner| if outer.is_empty() { inner } else { outer })
    };
    let start = edge(&left).map_or(0, |span| span.start);
    Span { start, end: edge(&right).map_or(0, |span| span.end).max(start) }
}

/// Pushes out of line, which keeps the build of a large grammar short.
#[inline(never)]
pub fn put<T>(stack: &mut Vec<T>, value: T) {
    stack.push(value);
}

/// Pops out of line.
#[inline(never)]
pub fn take<T>(stack: &mut Vec<T>) -> T {
    pop(stack)
}

/// Takes a value that the tables guarantee to be there.
#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// The top `N` values of a stack, the deepest first.
#[inline(always)]
pub fn top<T, const N: usize>(stack: &mut [T]) -> &mut [T; N] {
    match stack.last_chunk_mut() {
        Some(values) => values,
        None => out_of_step(),
    }
}
