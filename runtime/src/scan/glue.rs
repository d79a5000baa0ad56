//! What a generated lexer implements and calls.

pub use alloc::string::String;
pub use alloc::vec::Vec;
use core::fmt::Display;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
use core::str::FromStr;

use super::action::{ActionError, Lex, Step, Yield};
pub use super::class::ByteClass;
use super::conditions::Condition;
pub use super::contextual::{CanCome, Candidate, Contextual};
pub use super::direct::{
    finish_on_tables, first_code, keyword_outcome, match_on_tables, no_match, start_on_tables, start_row,
};
pub use super::failure::{Failure, TypedLex, TypedStep, converts_to, run_typed, typed_fail, typed_step};
pub use super::fast::Match;
pub use super::keywords::{Keyword, Keywords};
pub use super::lexer::{lexer, typed_lexer};
pub use super::run::Run;
pub use super::scanner::{Scanner, Stop, Window};
pub use super::stream::{Stream, chunk_lexer, read_lexer, typed_chunk_lexer, typed_read_lexer};
pub use super::tables::{Automaton, Context, Effect, ScanTables, Switch};
pub use super::unclosed::Enclosure;
use crate::error::{Error, quote};
use crate::span::Span;
use crate::text::Text;

/// A lexer's tables and types.
pub trait Lexicon {
    type Text: Text + ?Sized;
    /// The values that actions give to tokens.
    type Value;
    const TABLES: &'static ScanTables<'static>;
}

/// A lexer's Rust actions.
pub trait Rules<'input, T: ?Sized, V> {
    fn act(&mut self, action: usize, lex: &mut Lex<'_, 'input, T, V>) -> Step<V>;

    /// The lexer's tables, which are `given`. Generated code gives its constant, which a loop can be compiled for.
    #[inline(always)]
    fn tables<'t>(given: &'t ScanTables<'t>) -> &'t ScanTables<'t> {
        given
    }

    /// The match after any blanks at `at`, which is `Ok` if it is a token with no action. It may give no match
    /// wherever it likes, and must if the match could go on past `bytes`. A direct lexer puts its code here.
    #[inline(always)]
    fn scan(tables: &ScanTables<'_>, condition: usize, bytes: &[u8], at: usize) -> Result<Match, Match> {
        super::fast::scan(tables, condition, bytes, at)
    }
}

/// Makes tokens that may borrow their text.
pub trait Tokens<'input>: Lexicon + Rules<'input, Self::Text, Self::Value> {
    type Token;

    fn token(
        kind: u16,
        text: &'input Self::Text,
        value: Option<Self::Value>,
    ) -> Result<Self::Token, ActionError>;
}

/// Makes tokens that own their text.
pub trait OwnedTokens: Lexicon {
    type Owned;

    fn owned(kind: u16, text: &Self::Text, value: Option<Self::Value>) -> Result<Self::Owned, ActionError>;
}

/// Lends the user's state. `S` is no associated type, since it may be private where the lexer is public.
#[diagnostic::on_unimplemented(message = "this lexer has no state")]
pub trait Stateful<S: ?Sized> {
    fn state(&self) -> &S;
    fn state_mut(&mut self) -> &mut S;
}

/// Gives the user's state back, as it was passed in.
#[diagnostic::on_unimplemented(message = "this lexer has no state")]
pub trait IntoState<S> {
    fn into_state(self) -> S;
}

/// `Clone`, as the bound on a type's `N`th field. Plain bounds that differ only in lifetimes are ambiguous to rustc.
#[diagnostic::on_unimplemented(message = "a clone of this lexer needs `{Self}: Clone`")]
pub trait CloneField<const N: usize> {
    fn clone_field(&self) -> Self;
}

impl<T: Clone, const N: usize> CloneField<N> for T {
    #[inline]
    fn clone_field(&self) -> T {
        self.clone()
    }
}

/// Yields `token`, or skips if it is 0.
#[inline(always)]
pub const fn step<V>(token: u16, value: Option<V>) -> Step<V> {
    Ok(Yield { token, value })
}

pub const fn condition(index: u16) -> Condition {
    Condition(index)
}

#[inline(always)]
pub fn slice<T: Text + ?Sized>(input: &T, span: Span) -> &T {
    input.slice(span.range())
}

#[cold]
pub fn token_failed(error: ActionError, span: Span) -> Error {
    error.at(span)
}

/// The error for a token that needs a value from its action, and got none.
#[cold]
pub fn no_value(name: &str) -> ActionError {
    alloc::format!("the lexer gave {name} no value").into()
}

#[inline]
pub fn utf8(bytes: &[u8]) -> Result<&str, ActionError> {
    Ok(core::str::from_utf8(bytes)?)
}

/// Converts a token's text. `reason` words the error, if its type can.
#[inline(always)]
pub fn convert<V: FromStr>(
    text: &str,
    name: &str,
    reason: impl FnOnce(Reason<V::Err>) -> Option<String>,
) -> Result<V, ActionError> {
    text.parse().map_err(|error| conversion_failed(text.as_bytes(), name, reason(Reason(error))))
}

/// Makes rustc say that a token's type lacks `FromStr`, at the place of that type.
pub fn made_from_text<V: FromStr>() {}

/// `converter.convert(..)` finds the inherent method if `V` has `FromStr`, and the trait's if not.
#[derive(Debug)]
pub struct Converter<V>(pub PhantomData<V>);

impl<V: FromStr> Converter<V> {
    #[inline(always)]
    pub fn convert(
        &self,
        text: &str,
        name: &str,
        reason: impl FnOnce(Reason<V::Err>) -> Option<String>,
    ) -> Result<V, ActionError> {
        convert(text, name, reason)
    }
}

pub trait Inconvertible<V> {
    fn convert(
        &self,
        _: &str,
        name: &str,
        _: impl FnOnce(Reason<()>) -> Option<String>,
    ) -> Result<V, ActionError> {
        Err(no_value(name))
    }
}

impl<V> Inconvertible<V> for Converter<V> {}

/// An action's `Err(error)`, for any error that has `Display`.
#[cold]
pub fn fail<T>(error: impl Into<ActionError>) -> Result<T, ActionError> {
    Err(error.into())
}

#[cold]
pub(crate) fn conversion_failed(text: &[u8], name: &str, reason: Option<String>) -> ActionError {
    let text = quote(text);
    match reason {
        Some(reason) => alloc::format!("invalid {name} {text}: {reason}").into(),
        None => alloc::format!("invalid {name} {text}").into(),
    }
}

/// The user's error. A call of its methods finds the inherent one if the error has `Display`, and the trait's if not.
#[derive(Debug)]
pub struct Reason<E>(pub(crate) E);

impl<E: Display> Reason<E> {
    pub fn words(&self) -> Option<String> {
        Some(alloc::format!("{}", self.0))
    }
}

impl<E: Into<ActionError>> Reason<E> {
    pub fn into_error(self) -> Option<ActionError> {
        Some(self.0.into())
    }
}

pub trait Wordless: Sized {
    fn into_error(self) -> Option<ActionError> {
        None
    }

    fn words(&self) -> Option<String> {
        None
    }
}

impl<E> Wordless for Reason<E> {}

#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("the tables do not belong to this generated code")
}

/// `Vec::push` keeps its value in memory, to drop it should growing panic. Built there piece by piece and copied
/// whole, the value stalls the processor. Here it stays in registers.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    let value = core::mem::ManuallyDrop::new(value);
    while stack.len() == stack.capacity() {
        grow(stack);
    }
    stack.push(core::mem::ManuallyDrop::into_inner(value));
}

#[cold]
#[inline(never)]
fn grow<T>(stack: &mut Vec<T>) {
    stack.reserve(1);
}
