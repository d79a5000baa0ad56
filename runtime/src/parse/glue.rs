//! What a generated parser implements and calls.

use alloc::vec::Vec;

pub use super::examples::Example;
pub use super::items::{Lift, SetAside};
pub use super::push::{PushSplits, Pusher};
pub use super::split::Merge;
pub use super::tables::ParseTables;
pub use super::text::{parse_text, parse_typed_text};
pub use super::tokens::parse_tokens;
pub use super::wording::{Spelling, Wording};
pub use crate::engine::driver::{Driver, Halt, Reduced};
use crate::error::{Error, ErrorKind};
use crate::scan::action::ActionError;
use crate::scan::conditions::Conditions;
use crate::scan::glue::out_of_step;
use crate::span::Span;

/// A grammar's actions, with the stacks that hold their values. `E` is the user's error.
pub trait Actions<E> {
    /// Whether the tables have splits. If not, no code for them is compiled.
    const SPLITS: bool = false;
    /// Whether [`merge`](Self::merge) is there.
    const MERGES: bool = false;

    fn reduce(&mut self, rule: usize, lex: &mut Conditions) -> Result<Reduced, Error<E>>;

    /// Tells where the look-ahead token starts, before the reductions that it causes. Only `@L` needs it.
    #[inline(always)]
    fn look_ahead(&mut self, _start: usize) {}

    fn merge(&mut self, _: &Merge<'_>, _: &mut Conditions) -> Result<(), Error<E>> {
        out_of_step()
    }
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

/// Stacks the value of the user's own token. Generated code implements the first two functions or the last two.
pub trait ShiftToken<T> {
    /// The token's number, if the grammar knows it.
    fn kind(_: &T) -> Option<u16> {
        None
    }

    /// `None` is the end of input.
    fn shift_token(&mut self, _: Option<T>, _: Span) {}

    /// The token's number, and the token. It comes by value, so that a guard sees its fields as a `match` would.
    #[inline(always)]
    fn classify(token: T) -> (Option<u16>, T) {
        (Self::kind(&token), token)
    }

    /// The first argument is the token's number, so no guard runs twice.
    #[inline(always)]
    fn shift_kind(&mut self, _: u16, token: Option<T>, span: Span) {
        self.shift_token(token, span);
    }

    /// Adds a token to the value of the `error` that was just shifted.
    fn keep_dropped(&mut self, _: T, _: Span) {}
}

/// A token's value as its declared type wants it, from a field behind a reference.
#[diagnostic::on_unimplemented(message = "a field that is lent as `{Self}` gives no `{V}`")]
pub trait Field<V> {
    fn take(self) -> V;
}

impl<T: Clone> Field<T> for &T {
    fn take(self) -> T {
        self.clone()
    }
}

impl<'a, T> Field<&'a T> for &'a T {
    fn take(self) -> &'a T {
        self
    }
}

impl<'a> Field<&'a str> for &'a alloc::string::String {
    fn take(self) -> &'a str {
        self
    }
}

/// What an action that can fail may `return`: its value `T`, or a `Result` of it.
#[diagnostic::on_unimplemented(
    message = "this action returns `{Self}`, which is neither `{T}` nor a `Result` of it"
)]
pub trait Exit<T, E> {
    fn into_result(self) -> Result<T, E>;
}

impl<T, E> Exit<T, E> for T {
    #[inline(always)]
    fn into_result(self) -> Result<T, E> {
        Ok(self)
    }
}

impl<T, E> Exit<T, E> for Result<T, E> {
    #[inline(always)]
    fn into_result(self) -> Self {
        self
    }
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
