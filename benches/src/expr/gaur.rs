//! The parser that Gaur makes from `expr.l` and `expr.y`.

gaur::include_module!(expr);

#[inline(never)]
pub fn parse(text: &str) -> Option<Vec<super::Expr<'_>>> {
    expr::parse(text).ok()
}
