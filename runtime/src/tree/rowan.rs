//! Conversion to rowan's green trees.

use ::rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

use super::{Event, Tree};

impl<K: Copy + Into<u16>> Tree<'_, K> {
    /// The same tree for rowan, without the missing tokens. A kind's number is its index in `TreeKind::all()`.
    ///
    /// rowan recurses, so a very deep tree can overflow its stack.
    pub fn to_rowan(&self) -> GreenNode {
        let mut builder = GreenNodeBuilder::new();
        for event in self.root().events() {
            match event {
                Event::Enter(node) => builder.start_node(SyntaxKind(node.kind().into())),
                Event::Token(token) if token.is_missing() => {}
                Event::Token(token) => builder.token(SyntaxKind(token.kind().into()), token.text()),
                Event::Leave(_) => builder.finish_node(),
            }
        }
        builder.finish()
    }
}
