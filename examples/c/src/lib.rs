//! Checks the syntax of preprocessed C17, with the GNU extensions that system headers use, and lists what it declares.
//!
//! `T * x;` declares `x` if `T` is a typedef name, and multiplies if not. So the grammar's actions keep track of
//! scopes, and the lexer asks them about each name.
//!
//! ```
//! let declarations = c::parse("typedef int T; void f(void) { T * x; int T; T * x; }")?;
//! let names: Vec<_> = declarations.iter().map(|declaration| declaration.name).collect();
//! assert_eq!(names, ["T", "f", "x", "T"]);
//! # Ok::<(), gaur::Error>(())
//! ```
//!
//! As in GCC's default dialect, `asm` and `typeof` are keywords. Nested functions and the implicit `int` of C89 are
//! refused. Line markers are skipped, so places are those of the preprocessed text.
#![forbid(unsafe_code)]

mod declarator;
mod scopes;

use std::fmt;

gaur::include_module!(c);
pub use self::c::TreeKind;

/// The declaration of an ordinary identifier, in any scope. Tags, members and labels are not among these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration<'input> {
    pub name: &'input str,
    /// Where the name is.
    pub span: gaur::Span,
    pub kind: Kind,
}

/// What a name is declared as, by syntax alone: after `typedef int F(void);`, `F f;` counts as a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Typedef,
    Variable,
    /// A function with no body.
    Prototype,
    Function,
    Parameter,
    Enumerator,
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Typedef => "typedef",
            Self::Variable => "variable",
            Self::Prototype => "prototype",
            Self::Function => "function",
            Self::Parameter => "parameter",
            Self::Enumerator => "enumerator",
        })
    }
}

/// Parses a translation unit, and gives its declarations in the order of the text.
///
/// # Errors
/// At the first place where `text` is not C.
pub fn parse(text: &str) -> Result<Vec<Declaration<'_>>, gaur::Error> {
    let mut scopes = scopes::Scopes::new();
    c::parse(text, &mut scopes)?;
    Ok(scopes.into_declarations())
}

/// Every error in a translation unit, each with the repair that let the parser go on.
pub fn errors(text: &str) -> Vec<gaur::Error> {
    c::parse_recovering(text, &mut scopes::Scopes::new()).errors
}

/// The lossless tree of any text, with its errors. The actions run too, so typedef names are read rightly.
pub fn tree(text: &str) -> gaur::Tree<'_, TreeKind> {
    c::parse_with_tree(text, &mut scopes::Scopes::new()).0
}
