//! The runtime's trees, for a grammar that is only known at run time.

use std::fmt;
use std::hash::{Hash, Hasher};

use gaur::__private::v1::role;
use gaur::{Event, Node, Span, Text};
use gaur_generator::__internal::program::TreeShape;
use gaur_generator::__internal::util::Id;

/// What a node is: a token, a rule, a named skip, or one of `trivia`, `error` and `invalid`. It prints as its name.
#[derive(Clone, Copy)]
pub struct Kind<'l> {
    /// Keeps a rule named `trivia` apart from trivia.
    index: usize,
    name: &'l str,
    /// The name from `%as`. It does not make another kind.
    alternative: Option<&'l str>,
    shape: &'l TreeShape,
}

impl<'l> Kind<'l> {
    /// The runtime's `kinds`. `names` has all but those of skips and alternatives.
    pub(crate) fn all(names: &'l [String], shape: &'l TreeShape) -> Vec<Self> {
        let kind = |(index, name): (usize, &'l String)| Self { index, name, alternative: None, shape };
        let mut kinds: Vec<Self> = names.iter().chain(&shape.skips).enumerate().map(kind).collect();
        for (rule, name) in &shape.alternatives {
            kinds.push(Self {
                alternative: Some(name),
                ..kinds[names.len() - shape.shown.len() + rule.index()]
            });
        }
        kinds
    }

    /// As the grammar writes it: `expr`, `NUM` or `'+'`.
    pub fn name(self) -> &'l str {
        self.name
    }
}

impl PartialEq for Kind<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.index, self.name) == (other.index, other.name)
    }
}

impl Eq for Kind<'_> {}

impl Hash for Kind<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl fmt::Display for Kind<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Kind<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A node, as a walk meets it.
pub struct Visit<'t, T: ?Sized> {
    pub node: Node<'t, Kind<'t>, T>,
    pub span: Span,
    /// The root has 0.
    pub depth: usize,
    /// The label of its item, and the name of its alternative.
    pub label: Option<&'t str>,
    pub alternative: Option<&'t str>,
}

/// Whether a walk meets it: all but trivia with no name.
pub fn is_shown<T: Text + ?Sized>(node: Node<'_, Kind<'_>, T>) -> bool {
    node.kind().index > 0
}

/// Each node before its children. Trivia with no name is left out, even from the root's span.
pub fn walk<'t, T: Text + ?Sized>(root: Node<'t, Kind<'t>, T>) -> impl Iterator<Item = Visit<'t, T>> {
    let spans = root.children().filter(|&child| is_shown(child)).map(Node::span);
    let whole = spans.reduce(Span::to).unwrap_or_default();
    let mut depth = 0;
    root.events().filter_map(move |event| {
        let (Event::Enter(node) | Event::Token(node)) = event else {
            depth -= 1;
            return None;
        };
        let [start, end] = [node.span().start, node.span().end].map(|at| at.clamp(whole.start, whole.end));
        let (label, alternative) = (node.kind().shape.label_of(role(node)), node.kind().alternative);
        let visit = Visit { node, span: Span { start, end }, depth, label, alternative };
        depth += usize::from(!node.is_token());
        is_shown(node).then_some(visit)
    })
}
