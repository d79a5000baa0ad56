//! The tokens of C.

pub mod derived;
pub mod gaur;
mod logos;

crate::lexers::all_lexers!("c");

/// Replaces each comment with a space, as C's translation does.
pub fn without_comments(text: &str) -> String {
    let (mut result, mut end) = (String::new(), 0);
    for token in logos::tokens(text).flatten() {
        let mut gap = &text[end..token.start];
        while let Some((before, comment)) = gap.split_once('/') {
            result.extend([before, " "]);
            gap = match comment.strip_prefix('*') {
                Some(body) => body.split_once("*/").map_or("", |(_, rest)| rest),
                None => comment.find('\n').map_or("", |newline| &comment[newline..]),
            };
        }
        result.extend([gap, &text[token.start..token.end]]);
        end = token.end;
    }
    result
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_comments_go() {
        let text = "a/*/ x */b / \"/* c */\" // d /*\n/**/e";
        assert_eq!(super::without_comments(text), "a b / \"/* c */\"  \n e");
    }
}
