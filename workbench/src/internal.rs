//! The one doorway for the `gaur` command. It changes without notice.
//!
//! As in the generator, a function that takes a session reports its errors there, and then gives no result.

/// Diagnostics and figures.
pub mod check {
    pub use crate::check::{Conflict, Figure, Findings};
}

/// Which files were written for flex or Bison.
pub mod classic {
    pub use crate::classic::{ClassicFile, classic_files};
}

/// One file of Rust.
pub mod generate {
    pub use crate::generate::{Linkage, module, source_text};
}

/// Ports of classic files.
pub mod import {
    pub use crate::import::port;

    pub mod lalrpop {
        pub use crate::import::lalrpop::{Port, is_lalrpop_path, port};
    }
}

/// Lexing and parsing with no compiler.
pub mod interpreter {
    pub use crate::interpreter::{
        GeneralParser, Interpreter, Note, Parser, Part, Readings, Refusal, Rejection, Tracer, no_lexer,
    };
}

/// Patterns as languages.
pub mod regex {
    pub use crate::regex::{Construction, Side, Solver, Witness, dot, read_patterns, table};
}

/// One page of HTML.
pub mod report {
    pub use crate::report::page;
}

/// Random sentences.
pub mod sample {
    pub use crate::sample::{Miss, Sampler, Samples};
}

/// Classes of grammars, sets, relations and derivations.
pub mod theory {
    pub use crate::theory::classes::Classes;
    pub use crate::theory::derivation::{Order, write_derivation};
    pub use crate::theory::survey::{RelationTable, SetsRow, Survey};
}

/// Normal forms.
pub mod transform {
    pub use crate::transform::{Form, rewrite};
}

/// Walks over trees.
pub mod tree {
    pub use crate::tree::{Kind, Visit, is_shown, walk};
}
