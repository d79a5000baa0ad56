//! The lexer and parser that Gaur makes from `lua.l` and `lua.y`.

use super::tree::Tree;

gaur::include_module!(lua);

crate::lexers::gaur_loops!(lua);
crate::lexers::bulk_loops!(lua);

#[inline(never)]
pub fn parse(text: &str) -> Option<Tree> {
    let mut tree = Tree::default();
    lua::parse(text, &mut tree).ok().map(|_| tree)
}
