//! The contestants of the `parse` suite, in one shape.

use std::time::Duration;

use logos::Logos;

use crate::measure::{Entry, time};

/// One parse: its time, and the tree unless the input was refused. The tree is dropped off the clock.
pub type Run<T> = (Duration, Option<T>);

/// A parser bound to one input.
pub struct Parser<'a, T> {
    pub entry: Entry,
    pub run: Box<dyn Fn() -> Run<T> + 'a>,
}

impl<'a, T: 'a> Parser<'a, T> {
    pub fn rust(entry: Entry, text: &'a str, parse: fn(&'a str) -> Option<T>) -> Self {
        Self { entry, run: Box::new(move || time(|| parse(text))) }
    }
}

/// logos's tokens as LALRPOP takes them.
#[inline(always)]
pub fn triples<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: Logos<'a, Source = str, Extras = (), Error = ()>,
{
    T::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

/// Defines the timed `parse` and `recover` for a module that Gaur generated. Both refuse a text with an error.
macro_rules! gaur_parsers {
    ($module:ident, $tree:ty) => {
        #[inline(never)]
        pub fn parse(text: &str) -> Option<$tree> {
            $module::parse(text).ok()
        }

        #[inline(never)]
        pub fn recover(text: &str) -> Option<$tree> {
            let recovered = $module::parse_recovering(text);
            recovered.value.filter(|_| recovered.errors.is_empty())
        }
    };
}
pub(crate) use gaur_parsers;

/// Defines `over_default_logos`, which calls a language's hand-written parser as `logos-default/` compiled it.
macro_rules! over_default_logos {
    ($language:literal, $tree:ty) => {
        fn over_default_logos(text: &str) -> Option<$tree> {
            unsafe extern "Rust" {
                // SAFETY: one compiler builds both sides from the same files of types, and both use the system's
                // allocator. Rust does not promise them the same layout, but every tree is compared before it is timed.
                #[link_name = concat!("logos_default_", $language, "_parse")]
                safe fn parse(text: &str) -> Option<$tree>;
            }
            parse(text)
        }
    };
}
pub(crate) use over_default_logos;

/// Defines a timed parser from one of LALRPOP's outputs, whose start symbol is `Start`.
macro_rules! lalrpop_parser {
    ($name:ident, $tree:ty) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(unused)]
            $name
        );

        #[inline(never)]
        fn $name(text: &str) -> Option<$tree> {
            $name::StartParser::new().parse(text, $crate::parsers::triples(text)).ok()
        }
    };
}
pub(crate) use lalrpop_parser;
