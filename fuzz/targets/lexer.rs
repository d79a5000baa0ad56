//! A `.l` file and an input: the reader, the generator and the scanner.

#![no_main]

use gaur_fuzz::{File, halves};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, input) = halves(data);
    let file = File::new("x.l", text);
    file.generate();
    file.run(&["lex"], input);
    file.run(&["check", "--classic"], b"");
});
