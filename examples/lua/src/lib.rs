//! Lua 5.4, as its Reference Manual defines it, parsed to a typed tree that borrows from the source.
//!
//! This checks syntax alone. It leaves to a compiler the rules that need scopes or counts: where `break`, `goto`
//! and `...` may stand, repeated labels, assignment to a constant, and two `<close>` variables in one list.
//!
//! ```
//! use lua::{BinaryOp, Expr, Statement};
//!
//! let (tree, chunk) = lua::parse(b"return 1 + 2 * 3")?;
//! let (Statement::Return(values), _) = &tree[chunk].statements[0] else { panic!() };
//! assert!(matches!(tree[values[0]], Expr::Binary(_, BinaryOp::Add, _)));
//! # Ok::<(), gaur::Error>(())
//! ```
#![forbid(unsafe_code)]

pub mod lint;
mod number;
mod string;
mod tree;

pub use self::lua::{TreeKind, parse_tree, view};
pub use number::Number;
pub use tree::*;

gaur::include_module!(lua);

/// Parses a file's bytes, which need not be UTF-8. Gives the nodes, and the outermost block.
///
/// # Errors
/// At the first place where `source` is not Lua, or where it nests too deeply for the parser's stack.
pub fn parse(source: &[u8]) -> Result<(Tree<'_>, BlockId), gaur::Error> {
    let mut tree = Tree::default();
    let chunk = lua::parse(source, &mut tree)?;
    Ok((tree, chunk))
}

/// Every error in a file, each with the repair that let the parser go on.
pub fn errors(source: &[u8]) -> Vec<gaur::Error> {
    lua::parse_recovering(source, &mut Tree::default()).errors
}
