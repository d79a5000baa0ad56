//! Generated lexers: chunks and a reader give the tokens of the whole. The first byte picks a lexer.

#![no_main]

use gaur::{Error, Span};
use gaur_fuzz::pieces;

gaur::include_module!(backing);
gaur::include_module!(bulky);
gaur::include_module!(controls);
gaur::include_module!(program);

/// Owned and borrowed tokens print alike.
fn shown(item: Result<(impl std::fmt::Debug, Span), Error>) -> Result<(String, Span), Error> {
    item.map(|(token, span)| (format!("{token:?}"), span))
}

macro_rules! check {
    ($module:ident, $text:expr) => {{
        let whole: Vec<_> = $module::lex($text).map(shown).collect();
        let (mut lexer, mut chunked) = ($module::lex_chunks(), Vec::new());
        for piece in pieces($text.as_bytes()) {
            lexer.push(piece);
            chunked.extend(lexer.by_ref().map(shown));
        }
        lexer.finish();
        chunked.extend(lexer.map(shown));
        assert_eq!(whole, chunked);
        assert_eq!(whole, $module::lex_reader($text.as_bytes()).map(shown).collect::<Vec<_>>());
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, data)) = data.split_first() else { return };
    let text = &*String::from_utf8_lossy(data);
    match choice % 4 {
        0 => check!(backing, text),
        1 => check!(bulky, text),
        2 => check!(controls, text),
        _ => {
            check!(program, text);
            let spans =
                program::lex(text).map(|item| item.map_or_else(|error| error.span(), |token| token.1));
            assert_eq!(spans.map(|span| &text[span.range()]).collect::<String>(), text);
        }
    }
});
