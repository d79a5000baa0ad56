//! What `#[derive(Lexer)]` needs beyond the glue of a `.l` file.

use crate::scan::action::{ActionError, Step};
use crate::scan::glue::{Lexicon, conversion_failed, step};
use crate::scan::lexer::Lexer;

/// An enum with `#[derive(Lexer)]`. `'state` is the borrow of the user's state, if there is one.
/// Only the derive implements it.
pub trait DerivedLexer<'state> {
    /// The `L` of the lexers that the enum's functions return.
    type Lexicon: Lexicon;
}

/// What `T::lex` returns, for an enum `T` with `#[derive(Lexer)]`.
pub type LexerOf<'a, T> = Lexer<'a, <T as DerivedLexer<'a>>::Lexicon>;

/// The result of a derived lexer's callback that may skip its match.
#[derive(Debug)]
#[non_exhaustive]
pub enum Filter<T> {
    /// Yields the variant, with this in its field.
    Emit(T),
    /// Yields nothing.
    Skip,
    /// Yields an error. `into` makes one from anything that has `Display`.
    Fail(ActionError),
}

/// What a callback may return for a field of type `T`, which is `()` if there is no field.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which gives no `{T}`",
    label = "the callback",
    note = "return `{T}`, or an `Option`, a `Result` or a `gaur::Filter` of it"
)]
pub trait CallbackResult<T> {
    /// `reject` words the error of a result that has none of its own.
    fn filter(self, reject: impl FnOnce() -> ActionError) -> Filter<T>;
}

#[diagnostic::do_not_recommend]
impl<T> CallbackResult<T> for T {
    fn filter(self, _: impl FnOnce() -> ActionError) -> Filter<T> {
        Filter::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T> CallbackResult<T> for Filter<T> {
    fn filter(self, _: impl FnOnce() -> ActionError) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T> CallbackResult<T> for Option<T> {
    fn filter(self, reject: impl FnOnce() -> ActionError) -> Filter<T> {
        self.map_or_else(|| Filter::Fail(reject()), Filter::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl<T, E: Into<ActionError>> CallbackResult<T> for Result<T, E> {
    fn filter(self, _: impl FnOnce() -> ActionError) -> Filter<T> {
        self.map_or_else(|error| Filter::Fail(error.into()), Filter::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl CallbackResult<()> for bool {
    fn filter(self, reject: impl FnOnce() -> ActionError) -> Filter<()> {
        if self { Filter::Emit(()) } else { Filter::Fail(reject()) }
    }
}

/// Runs a callback. Passing a closure here tells rustc the type of its parameter.
#[inline(always)]
pub fn call<L, R>(lex: &mut L, callback: impl FnOnce(&mut L) -> R) -> R {
    callback(lex)
}

/// Runs a callback that takes the user's state too.
#[inline(always)]
pub fn call_with_state<L, S: ?Sized, R>(
    lex: &mut L,
    state: &mut S,
    callback: impl FnOnce(&mut L, &mut S) -> R,
) -> R {
    callback(lex, state)
}

/// Yields `token` with the callback's value, or skips, or fails.
#[inline(always)]
pub fn finish_callback<T, V>(
    result: impl CallbackResult<T>,
    (token, name): (u16, &str),
    text: &[u8],
    keep: impl FnOnce(T) -> Option<V>,
) -> Step<V> {
    match result.filter(|| conversion_failed(text, name, None)) {
        Filter::Emit(value) => step(token, keep(value)),
        Filter::Skip => step(0, None),
        Filter::Fail(error) => Err(error),
    }
}
