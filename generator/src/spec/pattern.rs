//! Token patterns: regex-syntax's literals and classes, under the operators of a lexer.

use std::rc::Rc;

use regex_syntax::hir::{Class, Hir, HirKind};

/// Children are shared, so a definition costs nothing each time it is used.
pub type Pattern = Rc<PatternKind>;

#[derive(Debug, PartialEq, Eq)]
pub enum PatternKind {
    /// These bytes in order; may be empty.
    Literal(Box<[u8]>),
    /// One character, as UTF-8, or one byte.
    Class(Class),
    /// A group or a definition stays one item, which bounds the reach of a lazy repetition in it.
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    /// A lazy repetition stops as soon as the rest of its sequence has matched.
    Repeat {
        item: Pattern,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Difference(Pattern, Pattern),
    Intersection(Pattern, Pattern),
}

impl PatternKind {
    pub fn literal(bytes: impl AsRef<[u8]>) -> Pattern {
        Rc::new(Self::Literal(bytes.as_ref().into()))
    }

    /// `None` if `hir` holds an assertion such as `\b`, which a token cannot have.
    pub fn from_hir(hir: &Hir) -> Option<Pattern> {
        let all = |items: &[Hir]| items.iter().map(Self::from_hir).collect::<Option<Vec<Pattern>>>();
        Some(Rc::new(match hir.kind() {
            HirKind::Empty => Self::Literal(Box::default()),
            HirKind::Literal(literal) => Self::Literal(literal.0.clone()),
            HirKind::Class(class) => Self::Class(class.clone()),
            HirKind::Look(_) => return None,
            HirKind::Repetition(repeat) => {
                let item = Self::from_hir(&repeat.sub)?;
                Self::Repeat { item, min: repeat.min, max: repeat.max, lazy: !repeat.greedy }
            }
            HirKind::Capture(capture) => return Self::from_hir(&capture.sub),
            HirKind::Concat(items) => Self::Sequence(all(items)?),
            HirKind::Alternation(items) => Self::Choice(all(items)?),
        }))
    }
}
