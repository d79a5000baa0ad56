//! Parses Java 17 to a lossless tree, and counts the parts that only a right parse tells apart.

use std::fmt;

gaur::include_module!(pub java);
use self::java::TreeKind;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Census {
    /// With the anonymous ones.
    pub classes: usize,
    pub methods: usize,
    pub calls: usize,
    pub lambdas: usize,
    pub casts: usize,
    /// `<` and `>` that compare, and `>>` and `>>>` that shift.
    pub comparisons: usize,
    pub shifts: usize,
}

impl Census {
    pub fn of(tree: &gaur::Tree<'_, TreeKind>) -> Self {
        let mut census = Self::default();
        for node in tree.root().descendants() {
            let parent = || node.parent().map(gaur::Node::kind);
            let count = match node.kind() {
                TreeKind::TypeDeclaration => &mut census.classes,
                TreeKind::ClassBody if parent() != Some(TreeKind::TypeDeclaration) => &mut census.classes,
                TreeKind::Method => &mut census.methods,
                TreeKind::Call => &mut census.calls,
                TreeKind::Lambda => &mut census.lambdas,
                TreeKind::PrimitiveCast | TreeKind::ReferenceCast => &mut census.casts,
                _ if !node.is_token() || parent() != Some(TreeKind::Operand) => continue,
                _ if matches!(node.text(), "<" | ">") => &mut census.comparisons,
                _ if matches!(node.text(), ">>" | ">>>") => &mut census.shifts,
                _ => continue,
            };
            *count += 1;
        }
        census
    }
}

impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { classes, methods, calls, lambdas, casts, comparisons, shifts } = self;
        write!(f, "{classes} classes, {methods} methods, {calls} calls, {lambdas} lambdas, {casts} casts, ")?;
        write!(f, "{comparisons} comparisons, {shifts} shifts")
    }
}
