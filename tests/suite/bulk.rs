//! `fill` gives what `next` gives.

use fastrand::Rng;

gaur::include_module!(bulky);
gaur::include_module!(backing);

const PLAIN: &str = "if else while for do name x é éé 7 42 \"text\" ... . < <= + ( ) \n";
const ODD: &str = "rem size both prefixed @ !!} è .. 999 ? \"open {note} #comment\n {\"(\"}";

/// One word in `rarity` leaves the plain path.
fn text(rng: &mut Rng, words: usize, rarity: usize) -> String {
    let [plain, odd] = [PLAIN, ODD].map(|list| list.split(' ').collect::<Vec<&str>>());
    let mut text = String::new();
    for _ in 0..words {
        let list = if rng.usize(..rarity) == 0 { &odd } else { &plain };
        text += list[rng.usize(..list.len())];
        text += ["", " ", " ", " ", "   "][rng.usize(..5)];
        if rng.usize(..5000) == 0 {
            text.extend(["#", &"a \" long comment ".repeat(rng.usize(..900)), "\n"]);
        } else if rng.usize(..10_000) == 0 {
            // More tokens than a batch has room for.
            text += " many many many many ";
        }
    }
    text
}

/// Reads `$text` by `fill`, with some calls of `next` between, and by `next` alone. Gives the largest batch.
macro_rules! compare {
    ($module:ident, $text:expr, $buffer:expr, $rng:expr) => {{
        let (mut lexer, mut filled, mut largest) = ($module::lex($text), Vec::new(), 0);
        while let Some(batch) = lexer.fill($buffer).map(Vec::from_iter) {
            largest = largest.max(batch.len());
            filled.extend(batch);
            filled.extend(lexer.by_ref().take($rng.usize(..2) * $rng.usize(..3).pow(10)));
        }
        let expected: Vec<_> = $module::lex($text).collect();
        let difference = filled.iter().zip(&expected).find(|(ours, theirs)| ours != theirs);
        assert_eq!((difference, filled.len()), (None, expected.len()));
        largest
    }};
}

/// The tuned loop gives smaller batches.
const FROM_A_BLOCK: usize = 300;

#[test]
fn batches_hold_the_tokens_of_next() {
    let mut rng = Rng::with_seed(9);
    for (words, rarity) in [(0, 1), (12, 3), (3000, 2), (30_000, 60), (60_000, 1000), (30_000, usize::MAX)] {
        let text = text(&mut rng, words, rarity);
        let largest = compare!(bulky, &text, &mut gaur::TokenBuffer::new(), rng);
        assert!(words < 30_000 || largest > FROM_A_BLOCK, "no block ran where one word in {rarity} is odd");
    }
}

#[test]
fn one_buffer_serves_many_short_inputs_and_other_lexers() {
    let (mut rng, mut buffer, mut blocks) = (Rng::with_seed(10), gaur::TokenBuffer::new(), 0);
    for _ in 0..60 {
        let words = rng.usize(..4000);
        let text = text(&mut rng, words, 200);
        blocks += usize::from(compare!(bulky, &text, &mut buffer, rng) > FROM_A_BLOCK);
        compare!(backing, &text, &mut buffer, rng);
    }
    assert!(blocks > 20, "only {blocks} inputs had a block");
}

#[test]
fn a_batch_that_is_dropped_takes_its_values_and_errors_with_it() {
    let text = "size ? ".repeat(300);
    let (mut lexer, mut buffer) = (bulky::lex(&text), gaur::TokenBuffer::new());
    let dropped = lexer.fill(&mut buffer).unwrap().len();
    let next = lexer.fill(&mut buffer).unwrap().next();
    assert_eq!(next, bulky::lex(&text).nth(dropped));
}
