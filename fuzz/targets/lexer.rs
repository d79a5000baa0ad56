//! A `.l` file, a NUL and an input: the reader, the generator and the scanner.

#![no_main]

use gaur_fuzz::{Files, check_scanner, parts};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [text, input] = parts(data);
    for classic in [false, true] {
        let files = Files { lexer: Some(text), classic, ..Files::default() };
        if files.generate() {
            check_scanner(files, input);
        }
    }
});
