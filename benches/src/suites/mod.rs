//! The suites. Each checks its contestants, measures them and prints its tables.

mod bison_files;
mod build;
mod bulk;
mod compile;
mod derive;
mod flex_files;
mod lex;
mod memory;
mod parse;
mod repair;
mod scale;
mod stream;

use crate::{Options, Result};

pub struct Suite {
    pub name: &'static str,
    pub about: &'static str,
    pub run: fn(&Options) -> Result,
}

pub const SUITES: &[Suite] = &[
    Suite { name: "lex", about: "JSON, C, Lua and SQL, beside logos, re2c and flex", run: lex::run },
    Suite { name: "unicode", about: "names beyond ASCII, beside logos", run: lex::unicode },
    Suite { name: "bulk", about: "lexing through a token buffer", run: bulk::run },
    Suite { name: "stream", about: "lexing from a reader, beside lexing in memory", run: stream::run },
    Suite { name: "flex-files", about: "the automata of real files, beside flex", run: flex_files::run },
    Suite {
        name: "parse",
        about: "trees, beside LALRPOP, Bison, pest, grmtools, winnow and hand-written parsers",
        run: parse::run,
    },
    Suite {
        name: "recover",
        about: "`parse_recovering` on valid text, beside `parse`",
        run: parse::recovering,
    },
    Suite { name: "memory", about: "the peak of a parse, and allocations while lexing", run: memory::run },
    Suite {
        name: "bison-files",
        about: "the tables and conflicts of real grammars, beside Bison",
        run: bison_files::run,
    },
    Suite { name: "compile", about: "building large parsers, beside LALRPOP", run: compile::run },
    Suite {
        name: "compile-engines",
        about: "building 500 rules as tables and as direct code",
        run: compile::engines,
    },
    Suite { name: "derive", about: "derived lexers, beside their `.l` twins and logos", run: derive::run },
    Suite { name: "repair", about: "damaged programs, beside grmtools", run: repair::run },
    Suite { name: "scale", about: "ten times the input", run: scale::run },
    Suite {
        name: "build",
        about: "a calculator's cold debug build, beside LALRPOP and logos",
        run: build::run,
    },
];
