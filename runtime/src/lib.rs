//! The runtime of Gaur, lex and yacc for Rust.
//!
//! `gaur-generator` turns `.l` and `.y` files into tables and thin glue; this crate holds the engines that run
//! them, and the [`Span`] and [`Error`] that they give back. It needs only `core` and `alloc`.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `std` | yes | lexing from `std::io::Read` |
//! | `simd` | yes | SSE2 scanning on x86-64, the crate's only `unsafe` |
//! | `rowan` | no | `Tree::to_rowan` |
//! | `miette` | no | `miette::Diagnostic` for [`Error`] |
#![no_std]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod derive;
#[allow(missing_docs)]
mod direct;
#[allow(missing_docs)]
mod engine;
mod error;
mod lines;
#[allow(missing_docs)]
mod lists;
#[allow(missing_docs)]
mod ll;
#[allow(missing_docs)]
mod lr;
#[cfg(feature = "miette")]
mod miette;
#[allow(missing_docs)]
mod parse;
#[allow(missing_docs)]
mod recover;
mod render;
mod scan;
#[cfg(feature = "__sources")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod sources;
mod span;
mod text;
#[allow(missing_docs)]
mod tree;
mod width;

pub use derive::callback::Filter;
pub use derive::logos::LogosNames;
pub use derive::{DerivedLexer, DerivedOwningLexer, LexerOf, OwningLexerOf};
pub use error::{Edit, Error, ErrorKind, TokenName};
pub use lines::{LineIndex, Position};
pub use parse::items::{LexerItem, TokenItem};
pub use recover::{Caught, Recovered, Recovery};
pub use render::Report;
pub use scan::action::{ActionError, Lex, Step, Yield};
pub use scan::bulk::TokenBuffer;
pub use scan::conditions::{Condition, Conditions};
pub use scan::lexer::Lexer;
pub use scan::stream::{ByteSource, ChunkLexer, ReadLexer};
pub use span::Span;
pub use text::Text;
pub use tree::{Event, Node, OwnedTree, Rewrite, Tree};

/// What generated code calls. It is no API for people.
#[doc(hidden)]
pub mod __private {
    /// For the `gaur` command, which also parses without tables. It changes without notice.
    #[cfg(feature = "__sources")]
    pub mod command {
        pub use crate::parse::syntax_error::expecting;
        pub use crate::scan::skips::NamedSkip;
        pub use crate::tree::build::Builder;
    }

    /// Table format 1. Users check generated files in, so it only ever grows.
    pub mod v1 {
        pub use crate::derive::callback::{Same, call, call_with_state, callback_step, finish_callback};
        pub use crate::derive::returned::{
            FilterInResult, Given, IntoUser, NoToken, WholeToken, outcome_step, reason, returned,
        };
        pub use crate::direct::glue::*;
        pub use crate::engine::tables::{Matrix, RuleShape};
        pub use crate::lists::Lists;
        pub use crate::ll::run_ll;
        pub use crate::ll::tables::LlTables;
        pub use crate::lr::run_lr;
        pub use crate::lr::tables::{LrTables, Move, Splits};
        pub use crate::parse::glue::*;
        pub use crate::recover::glue::*;
        pub use crate::scan::glue::*;
        pub use crate::tree::glue::*;
    }
}

/// Declares the module that the build script generated for `NAME.l`, `NAME.y` or the pair of them.
///
/// It takes attributes and a visibility, as in `include_module!(pub calc)`. Where the file's name is no Rust
/// identifier, give both: `include_module!(my_lang = "my-lang")`. Where two files share a name, give the path from
/// `src/`: `include_module!(sql = "sql/grammar")`.
///
/// Cargo watches only the files that the build script read last time. After adding a `.l` or `.y`, save `build.rs`
/// again (`touch build.rs`), so that it looks for them anew.
#[macro_export]
macro_rules! include_module {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $crate::include_module!($(#[$attribute])* $visibility $name = ::core::stringify!($name));
    };
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $stem:expr) => {
        $(#[$attribute])*
        $visibility mod $name {
            ::core::include!(::core::env!(
                ::core::concat!("GAUR_MODULE_", $stem),
                ::core::concat!(
                    "the build script generated no module `", $stem, "`: it must call `gaur_generator::build()`; if `",
                    $stem, ".l` or `", $stem, ".y` is new, run `touch build.rs`"
                )
            ));
        }
    };
}
