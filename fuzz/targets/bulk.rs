//! `fill` gives what `next` gives.
//!
//! The first byte picks a lexer. `fill` needs a long input, so the text up to a NUL is repeated, with the rest of it
//! put in now and then.

#![no_main]

use gaur::TokenBuffer;
use gaur_fuzz::parts;
use libfuzzer_sys::Corpus;

gaur::include_module!(backing);
gaur::include_module!(bulky);
gaur::include_module!(controls);
gaur::include_module!(program);

const LONG: usize = 32_000;
/// Errors are slow to make, and a text that is full of them never reaches the bulk engine.
const MOST_ERRORS: usize = 300;

macro_rules! check {
    ($module:ident, $text:expr) => {{
        let (mut bulk, mut plain, mut buffer) =
            ($module::lex($text), $module::lex($text), TokenBuffer::new());
        let mut errors = 0;
        while let Some(batch) = bulk.fill(&mut buffer) {
            for item in batch {
                errors += usize::from(item.is_err());
                assert_eq!(Some(item), plain.next());
            }
            if errors > MOST_ERRORS {
                return Corpus::Reject;
            }
        }
        assert_eq!(plain.next(), None);
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| -> Corpus {
    let Some((&choice, data)) = data.split_first() else { return Corpus::Reject };
    let [usual, rare] = parts(data).map(String::from_utf8_lossy);
    let round = usual.repeat(1 + usize::from(choice >> 2)) + &rare;
    let text = &round.repeat(LONG.div_ceil(round.len().max(1)));
    match choice % 4 {
        0 => check!(backing, text),
        1 => check!(bulky, text),
        2 => check!(controls, text),
        _ => check!(program, text),
    }
    Corpus::Keep
});
