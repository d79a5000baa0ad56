//! A pattern with what the parser must remember about it, and the ways to join two.

use std::rc::Rc;

use regex_syntax::hir::Class;

use crate::spec::{Pattern, PatternKind};

#[derive(Clone, Debug)]
pub struct Node {
    pub pattern: Pattern,
    /// The levels in it that count against the nesting limit.
    pub depth: usize,
    pub form: Form,
}

/// How a node was written. A letter that ignores case is a class in the pattern, but not in form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Character,
    Class,
    Repeat,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Difference,
    Union,
    Intersection,
}

impl Node {
    pub fn leaf(pattern: Pattern, form: Form) -> Self {
        Self { pattern, depth: 0, form }
    }

    pub fn class(class: Class) -> Self {
        Self::leaf(Rc::new(PatternKind::Class(class)), Form::Class)
    }

    /// As it stands in parentheses, or behind a definition's name.
    pub fn grouped(self) -> Self {
        let form = if self.form == Form::Class { Form::Class } else { Form::Other };
        Self { pattern: self.pattern, depth: self.depth + 1, form }
    }

    pub fn sequence(items: Vec<Self>) -> Self {
        Self::join(items, sequence)
    }

    pub fn choice(items: Vec<Self>) -> Self {
        Self::join(items, |items| Rc::new(PatternKind::Choice(items)))
    }

    fn join(items: Vec<Self>, make: fn(Vec<Pattern>) -> Pattern) -> Self {
        if let [only] = &items[..] {
            return only.clone();
        }
        let depth = items.iter().map(|item| item.depth).max().unwrap_or(0);
        Self { pattern: make(items.into_iter().map(|item| item.pattern).collect()), depth, form: Form::Other }
    }

    /// Only stacked operators add a level: `(a)*` is as deep as `(a)`.
    pub fn repeat(self, min: u32, max: Option<u32>, lazy: bool) -> Self {
        let depth = self.depth + usize::from(self.form == Form::Repeat);
        Self {
            pattern: Rc::new(PatternKind::Repeat { item: self.pattern, min, max, lazy }),
            depth,
            form: Form::Repeat,
        }
    }

    pub fn combine(self, operator: SetOperator, other: Self) -> Self {
        let are_classes = self.form == Form::Class && other.form == Form::Class;
        let (form, depth) =
            (if are_classes { Form::Class } else { Form::Other }, self.depth.max(other.depth));
        if let (PatternKind::Class(left), PatternKind::Class(right)) = (&*self.pattern, &*other.pattern)
            && let Some(class) = combine_classes(left, operator, right)
        {
            return Self { pattern: Rc::new(PatternKind::Class(class)), depth, form };
        }
        let kind = match operator {
            SetOperator::Difference => PatternKind::Difference(self.pattern, other.pattern),
            SetOperator::Intersection => PatternKind::Intersection(self.pattern, other.pattern),
            SetOperator::Union => PatternKind::Choice(vec![self.pattern, other.pattern]),
        };
        Self { pattern: Rc::new(kind), depth: depth + 1, form }
    }
}

/// `None` for characters with bytes beyond ASCII, which no one class holds.
fn combine_classes(left: &Class, operator: SetOperator, right: &Class) -> Option<Class> {
    macro_rules! apply {
        ($left:expr, $right:expr) => {{
            let mut set = $left;
            match operator {
                SetOperator::Difference => set.difference($right),
                SetOperator::Union => set.union($right),
                SetOperator::Intersection => set.intersect($right),
            }
            set
        }};
    }
    let characters = |class: &Class| match class {
        Class::Unicode(set) => Some(set.clone()),
        Class::Bytes(set) => set.to_unicode_class(),
    };
    Some(match (left, right) {
        (Class::Bytes(left), Class::Bytes(right)) => Class::Bytes(apply!(left.clone(), right)),
        _ => Class::Unicode(apply!(characters(left)?, &characters(right)?)),
    })
}

/// Joins neighbouring literals, but for shared ones: definitions that double each other must stay small.
pub fn sequence(items: Vec<Pattern>) -> Pattern {
    let (mut joined, mut text) = (Vec::new(), Vec::new());
    for item in items {
        match &*item {
            PatternKind::Literal(bytes) if Rc::strong_count(&item) == 1 => text.extend_from_slice(bytes),
            _ => {
                if !text.is_empty() {
                    joined.push(PatternKind::literal(std::mem::take(&mut text)));
                }
                joined.push(item);
            }
        }
    }
    if !text.is_empty() || joined.is_empty() {
        joined.push(PatternKind::literal(text));
    }
    if joined.len() == 1 { joined.remove(0) } else { Rc::new(PatternKind::Sequence(joined)) }
}
