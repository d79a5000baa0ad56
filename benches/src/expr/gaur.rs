//! The parser that Gaur makes from `expr.l` and `expr.y`.

gaur::include_module!(expr);

/// The same files under LL(1).
mod predictive {
    include!(concat!(env!("OUT_DIR"), "/ll1/expr.rs"));
}

#[inline(never)]
pub fn parse(text: &str) -> Option<Vec<super::Expr<'_>>> {
    expr::parse(text).ok()
}

#[inline(never)]
pub fn parse_predictively(text: &str) -> Option<Vec<super::Expr<'_>>> {
    predictive::parse(text).ok()
}
