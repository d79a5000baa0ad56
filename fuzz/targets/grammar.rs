//! A `.y` file and an input: the reader, the generator, both parsing engines and repair.

#![no_main]

use gaur_fuzz::{File, halves};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, input) = halves(data);
    let file = File::new("x.y", text);
    file.generate();
    file.run(&["parse", "--recover"], input);
    file.run(&["parse", "--recover", "--algorithm", "ll1"], input);
    file.run(&["check", "--classic"], b"");
});
