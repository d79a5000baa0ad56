//! A small grammar, a NUL and an input, with a byte for each symbol. Few texts are grammars, but most of these are.

#![no_main]

use gaur_fuzz::{Files, check_parsers, parts};
use gaur_generator::Algorithm::{Ielr, Ll1, Lr1};

const PIECES: [&str; 16] = [
    "'a'",
    "'b'",
    "'c'",
    "'d'",
    "s",
    "t",
    "u",
    "|",
    "|",
    "; s:",
    "; t:",
    "; u:",
    "'a'*",
    "t?",
    "error",
    "%prec 'c' |",
];
const DECLARATIONS: [&str; 4] =
    ["", "%left 'b'\n%right 'c'\n", "%nonassoc 'b'\n%left 'c' 'd'\n", "%fallback 'a' 'd'\n"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [[first, rules @ ..], input] = parts(data) else { return };
    let rules: Vec<&str> = rules.iter().take(32).map(|&byte| PIECES[usize::from(byte) % 16]).collect();
    let text = format!("%skip / /\n{}%%\ns: {};\n", DECLARATIONS[usize::from(*first) % 4], rules.join(" "));
    let input: Vec<u8> = input.iter().map(|&byte| b"?abcd "[usize::from(byte) % 6]).collect();
    // A classic grammar runs in spite of its conflicts, and recovery must end there too.
    let files = Files { grammar: Some(text.as_bytes()), classic: first & 4 != 0, ..Files::default() };
    check_parsers(files, &[Ielr, Lr1, Ll1], &input);
});
