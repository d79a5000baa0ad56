//! Lends a language's tables to the runtime's engines.

use std::fmt;
use std::marker::PhantomData;

use gaur::__private::v1::{Lists, ParseTables, TextSource, TreeTables, grow_tree, grow_valid_tree};
use gaur::{Error, Text, Tree};
use gaur_generator::__internal::grammar::LentWording;

use super::scan::NoActions;
use super::tables::Tables;
use crate::tree::Kind;

/// Parses text from one start symbol. `T` is `str`, or `[u8]` under `%option bytes`.
///
/// It keeps nothing from one text to the next, so threads can share it. Its trees borrow it.
///
/// ```
/// # let language = gaur_workbench::Loader::in_memory().file("p.y", "%%\npair : '(' 'x' ')' ;").load("p.y")?;
/// let parser = language.parser();
/// let tree = parser.parse("(x");
/// assert_eq!(tree.errors()[0].repair()[0].to_string(), "insert `)`");
/// assert!(parser.parse_valid("(x").is_err());
/// # Ok::<(), gaur_workbench::LoadError>(())
/// ```
pub struct Parser<'l, T: ?Sized = str> {
    pub(super) tables: &'l Tables,
    pub(super) start: usize,
    // The runtime reads slices of references, which `Tables` cannot hold to itself.
    tokens: Vec<(&'l str, &'l str)>,
    wording: LentWording<'l>,
    kinds: Vec<Kind<'l>>,
    text: PhantomData<fn(&T)>,
}

impl Tables {
    /// `start` is a place in `starts`, and `T` must suit `encoding`.
    pub fn parser<T: ?Sized>(&self, start: usize) -> Parser<'_, T> {
        Parser {
            tables: self,
            start,
            tokens: self.tokens.iter().map(|(name, words)| (name.as_str(), words.as_str())).collect(),
            wording: self.wording.lend(),
            kinds: Kind::all(&self.kinds, &self.shape),
            text: PhantomData,
        }
    }
}

impl<T: Text + ?Sized> Parser<'_, T> {
    /// The tree of any text. Errors are repaired, and [`Tree::errors`] lists them.
    pub fn parse<'a>(&'a self, text: &'a T) -> Tree<'a, Kind<'a>, T> {
        self.tables.lexer.with_view(|lexer| {
            let source = TextSource::new(lexer, text);
            grow_tree::<true, _, _, _>(
                &self.parse_tables(),
                &self.tree_tables(),
                self.start,
                text,
                source,
                NoActions,
            )
        })
    }

    /// The tree of a valid text.
    ///
    /// # Errors
    /// The first in the text. No time is spent on repairing it.
    pub fn parse_valid<'a>(&'a self, text: &'a T) -> Result<Tree<'a, Kind<'a>, T>, Error> {
        self.tables.lexer.with_view(|lexer| {
            grow_valid_tree::<true, _, _, _>(
                &self.parse_tables(),
                &self.tree_tables(),
                self.start,
                text,
                lexer,
                NoActions,
            )
        })
    }

    pub(super) fn parse_tables(&self) -> ParseTables<'_> {
        ParseTables { tokens: &self.tokens, wording: self.wording.view(), ..self.tables.engine.view() }
    }

    pub(super) fn tree_tables(&self) -> TreeTables<'_, Kind<'_>> {
        let shape = &self.tables.shape;
        TreeTables::new(&self.kinds, &shape.shown, &shape.soft, &shape.starts)
            .with_roles(&shape.forms, Lists::new(&shape.roles.bounds, &shape.roles.items))
    }
}

impl<T: ?Sized> fmt::Debug for Parser<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("start", &self.tables.starts[self.start]).finish_non_exhaustive()
    }
}
