//! A `.y` file, an input and perhaps a `.l` file, between NULs: the reader, the generator and the parsers.

#![no_main]

use gaur_fuzz::{Files, check_parsers, parts};
use gaur_generator::Algorithm;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [text, input, lexer] = parts(data);
    let files =
        Files { grammar: Some(text), lexer: (!lexer.is_empty()).then_some(lexer), ..Files::default() };
    if files.generate() {
        check_parsers(files, &[Algorithm::Ielr, Algorithm::Ll1], input);
    } else if (Files { classic: true, ..files }).generate() {
        check_parsers(Files { classic: true, ..files }, &[Algorithm::Lalr], input);
    }
});
