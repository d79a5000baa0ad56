//! Builds a parser's errors and their messages.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::examples;
use super::glue::ParseTables;
use super::spelling::{is_word_byte, slips};
use super::wording::{list, short_list};
use crate::engine::driver::Halt;
use crate::error::{Error, ErrorKind, TokenName, quote};
use crate::span::Span;

/// The error for `halt`. `span` and `text` are those of the last token read.
#[cold]
pub fn explain<E>(tables: &ParseTables<'_>, halt: Halt<Error<E>>, span: Span, text: &[u8]) -> Error<E> {
    match halt {
        Halt::Driver(error) => error,
        Halt::Depth => too_deep(tables, span),
        Halt::Syntax { token, stack } => unexpected(tables, &stack, token, span, text),
    }
}

#[cold]
pub fn too_deep<E>(tables: &ParseTables<'_>, span: Span) -> Error<E> {
    Error::limit("the input nests too deeply", "depth", tables.depth, span)
}

/// The error for a token that does not fit `stack`.
pub fn unexpected<E>(
    tables: &ParseTables<'_>,
    stack: &[u16],
    token: u16,
    span: Span,
    text: &[u8],
) -> Error<E> {
    let mut error = expecting(tables, tables.expected(stack), token, span, text);
    if let Some(message) = examples::message(tables, stack, token) {
        error.details().message = message.into();
    }
    error
}

/// The error for a token that is not among those `expected`.
pub fn expecting<E>(
    tables: &ParseTables<'_>,
    expected: Vec<u16>,
    token: u16,
    span: Span,
    text: &[u8],
) -> Error<E> {
    let found = token_name(tables, token);
    let shown = match &found.description {
        plain if text.is_empty() || plain.starts_with('`') => plain.clone(),
        description => format!("{description} {}", quote(text)),
    };
    let mut message = match list(tables, &expected) {
        Some(list) => format!("expected {list}, found {shown}"),
        None => format!("unexpected {shown}"),
    };
    message.extend(did_you_mean(tables, &expected, text).filter(|_| !tables.is_literal(token)));
    let kind = if token == 0 { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
    let mut error = Error::new(kind, span, message);
    error.details().found = Some(found);
    error.details().expected = expected.into_iter().map(|token| token_name(tables, token)).collect();
    error
}

fn did_you_mean(tables: &ParseTables<'_>, expected: &[u16], word: &[u8]) -> Option<String> {
    let near = expected.iter().filter_map(|&keyword| Some((slips(tables, keyword, word)?, keyword)));
    // A name of one or two letters is one slip from too many keywords.
    let (_, keyword) = near.min().filter(|_| word.len() > 2)?;
    Some(format!("; did you mean {}?", tables.description(keyword)))
}

/// Adds to the message for a character of `input` that the lexer refused what could have come there.
#[cold]
pub fn add_expected<E>(tables: &ParseTables<'_>, stack: &[u16], input: &[u8], error: &mut Error<E>) {
    const LONGEST_WORD: usize = 64;
    if !core::mem::take(&mut error.details().is_bare) {
        return;
    }
    let (rest, expected) = (input.get(error.span().start..).unwrap_or(&[]), tables.expected(stack));
    let word = &rest[..rest.iter().take(LONGEST_WORD).take_while(|byte| is_word_byte(byte)).count()];
    let listed = || Some(format!("; expected {}", short_list(tables, &expected)?));
    error.details().message.extend(did_you_mean(tables, &expected, word).or_else(listed));
}

/// A syntax error without the expected tokens, which are costly to find on a deep stack.
pub fn only_unexpected(tables: &ParseTables<'_>, token: u16, span: Span) -> Error {
    let found = token_name(tables, token);
    let kind = if token == 0 { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
    let mut error = Error::new(kind, span, format!("unexpected {}", found.description));
    error.details().found = Some(found);
    error
}

pub fn token_name(tables: &ParseTables<'_>, token: u16) -> TokenName {
    TokenName {
        name: tables.tokens[usize::from(token)].0.into(),
        description: tables.description(token).into(),
    }
}

/// The error for the text at `span`, which matched a rule with `%mistake`.
#[cold]
pub fn known_mistake<E>(message: &str, span: Span) -> Error<E> {
    Error::new(ErrorKind::Mistake, span, message.into())
}
