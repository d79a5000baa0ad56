//! Readers: the text of `.l` and `.y` files to a specification.

mod classes;
pub mod code;
pub mod cursor;
pub mod dialect;
pub mod lex;
mod params;
pub mod quoted;
pub mod yacc;

pub use classes::ClassBudget;

use crate::diagnostic::Diagnostics;
use crate::limits::Limits;
use crate::progress::Progress;
use crate::source::Sources;

/// What every reader works with.
#[derive(Debug, Default)]
pub struct Session {
    pub sources: Sources,
    pub limits: Limits,
    pub diagnostics: Diagnostics,
    pub progress: Progress,
    pub classes: ClassBudget,
}
