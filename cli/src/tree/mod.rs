//! A parse tree in one flat vector, so that building, walking and dropping it never recurse.

mod build;
mod print;

use gaur::Span;
use gaur_generator::grammar::Symbol;

pub use build::Builder;
pub use print::{draw, write_json};

/// The nodes in post-order: each follows its descendants, and the root is last.
pub struct Tree {
    nodes: Vec<Node>,
}

struct Node {
    symbol: Symbol,
    span: Span,
    /// The index where its descendants start.
    first: usize,
}

/// A node, as a walk meets it.
pub struct Visit {
    pub symbol: Symbol,
    pub span: Span,
    /// The root has 0.
    pub depth: usize,
    /// Whether no sibling follows it.
    pub is_last: bool,
}

impl Tree {
    /// Each node before its children.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let root = self.nodes.len().checked_sub(1);
        let visit =
            |node: &Node, depth, is_last| Visit { symbol: node.symbol, span: node.span, depth, is_last };
        let mut pending: Vec<_> = root.map(|at| (at, visit(&self.nodes[at], 0, true))).into_iter().collect();
        std::iter::from_fn(move || {
            let (index, parent) = pending.pop()?;
            let mut end = index;
            while end > self.nodes[index].first {
                let node = &self.nodes[end - 1];
                let mut child = visit(node, parent.depth + 1, end == index);
                // An empty rule was placed after the token before it, which may lie outside its parent.
                if node.span.is_empty() && node.symbol.nonterminal().is_some() {
                    let at = node.span.start.clamp(parent.span.start, parent.span.end);
                    child.span = Span::from(at..at);
                }
                pending.push((end - 1, child));
                end = node.first;
            }
            Some(parent)
        })
    }
}
