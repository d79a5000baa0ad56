//! The lexer and parser that Gaur makes from `json.l` and `json.y`.

gaur::include_module!(json);

crate::lexers::gaur_loops!(json);
crate::lexers::stream_loops!(json);

#[inline(never)]
pub fn parse(text: &str) -> Option<super::Value<'_>> {
    json::parse(text).ok()
}
