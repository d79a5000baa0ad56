//! One language, generated for LR and for LL(1): the two agree, and each recovers from any text.

#![no_main]

use gaur::{Error, ErrorKind};
use gaur_fuzz::check_tree;

gaur::include_module!(predicting);
gaur::include_module!(shifting);

/// Gives the value or the first error, and the tree of a valid text.
macro_rules! check {
    ($module:ident, $text:expr) => {{
        let (parsed, recovered) = ($module::parse($text), $module::parse_recovering($text));
        let tree = $module::parse_tree($text);
        check_tree(&tree);
        let is_limit = |error: &Error| matches!(error.kind(), ErrorKind::Limit { .. });
        if parsed.as_ref().err().into_iter().chain(&recovered.errors).chain(tree.errors()).any(is_limit) {
            return;
        }
        match &parsed {
            Ok(value) => {
                assert_eq!((recovered.value.as_ref(), &recovered.errors[..]), (Some(value), &[][..]));
                assert_eq!(tree.errors(), []);
            }
            Err(error) => assert_eq!(recovered.errors.first().map(Error::span), Some(error.span())),
        }
        parsed
            .map(|value| (value, format!("{:?}", tree.root())))
            .map_err(|error| (error.span(), error.expected().to_vec()))
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    assert_eq!(check!(shifting, text), check!(predicting, text));
});
