//! `fill` gives what `next` gives.

use fastrand::Rng;

gaur::include_module!(bulky);

const PLAIN: &str = "if else while for do name x é éé 7 42 \"text\" ... . < <= + ( ) \n";
const ODD: &str = "rem size both .. 999 ? \"open {note} #comment\n {\"(\"}";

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
        }
    }
    text
}

#[test]
fn batches_hold_the_tokens_of_next() {
    let (mut rng, mut largest) = (Rng::with_seed(9), 0);
    for (words, rarity) in [(0, 1), (12, 3), (30_000, 2), (30_000, 60), (60_000, 1000), (30_000, usize::MAX)]
    {
        let text = text(&mut rng, words, rarity);
        let (mut lexer, mut buffer, mut filled) = (bulky::lex(&text), gaur::TokenBuffer::new(), Vec::new());
        while lexer.fill(&mut buffer) {
            let batch = buffer.drain();
            largest = largest.max(batch.len());
            filled.extend(batch);
            // The two ways can be mixed.
            filled.extend(lexer.by_ref().take(rng.usize(..2)));
        }
        let expected: Vec<_> = bulky::lex(&text).collect();
        let difference = filled.iter().zip(&expected).find(|(ours, theirs)| ours != theirs);
        assert_eq!((difference, filled.len()), (None, expected.len()), "one word in {rarity} is odd");
    }
    assert!(largest > 1500, "the tuned loop gives smaller batches, so the bulk engine never ran: {largest}");
}
