//! Seeded random grammars as `.y` text that both Gaur and Bison read.
//!
//! This file needs only `fastrand`, so tests in other crates can include it by its path.

use fastrand::Rng;

const TOKENS: [&str; 6] = ["'a'", "'b'", "'c'", "'d'", "'e'", "'f'"];
const ASSOCIATIVITIES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

/// A small grammar with precedence, and many empty and unit rules. Every nonterminal derives some text;
/// some may be unreachable or derive themselves.
pub fn random_grammar(rng: &mut Rng) -> String {
    let (tokens, nonterminals) = (&TOKENS[..rng.usize(2..=TOKENS.len())], rng.usize(1..=6));
    let mut text = String::new();
    let mut ranked: Vec<&str> = tokens.iter().copied().filter(|_| rng.bool()).collect();
    rng.shuffle(&mut ranked);
    for level in ranked.chunks(rng.usize(1..=2)) {
        text += &format!("{} {}\n", ASSOCIATIVITIES[rng.usize(..ASSOCIATIVITIES.len())], level.join(" "));
    }
    text += "%%\n";
    for lhs in 0..nonterminals {
        let mut alternatives = Vec::new();
        for index in 0..rng.usize(1..=4) {
            let length = [0, 1, 1, 1, 2, 2, 3, 3, 4][rng.usize(..9)];
            // The first alternative cannot recurse, and unit rules do not, lest most grammars be cyclic.
            let usable = if index == 0 || length == 1 { lhs + 1 } else { 0 }..nonterminals;
            let symbol = |_| match rng.u8(..40) {
                0 => "error".to_owned(),
                1..20 if !usable.is_empty() => format!("n{}", rng.usize(usable.clone())),
                _ => tokens[rng.usize(..tokens.len())].to_owned(),
            };
            let mut words: Vec<String> = (0..length).map(symbol).collect();
            if words.is_empty() {
                words.push("%empty".to_owned());
            }
            if !ranked.is_empty() && rng.u8(..5) == 0 {
                words.push(format!("%prec {}", ranked[rng.usize(..ranked.len())]));
            }
            alternatives.push(words.join(" "));
        }
        rng.shuffle(&mut alternatives);
        text += &format!("n{lhs}: {} ;\n", alternatives.join(" | "));
    }
    text
}
