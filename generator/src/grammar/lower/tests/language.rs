//! Random EBNF must keep its language. The oracle is the regex crate.

use std::collections::BTreeSet;

use super::*;
use crate::util::IdVec;

const LONGEST: usize = 4;

/// A term that is never empty, as a grammar writes it and as a regular expression.
fn term(random: &mut fastrand::Rng, depth: usize) -> (String, String) {
    if depth == 0 {
        let token = ["A", "B"][random.usize(..2)];
        return (token.to_owned(), token.to_owned());
    }
    let ((x, p), (y, q)) = (term(random, depth - 1), term(random, depth / 2));
    let (text, pattern) = match random.usize(..8) {
        0 => (format!("({x} | {y})"), format!("{p}|{q}")),
        1 => (format!("({x}? {y})"), format!("{p}?{q}")),
        2 => (format!("({x} {y}*)"), format!("{p}{q}*")),
        3 => (format!("({x}+)"), format!("{p}+")),
        4 => (format!("({y} separated({x}, {y}))"), format!("{q}({p}({q}{p})*)?")),
        5 => (format!("separated_trailing1({x}, {y})"), format!("{p}({q}{p})*{q}?")),
        6 => (format!("either({x}, {y})"), format!("{p}|{q}{p}")),
        _ => (format!("then({x}, {y})"), format!("{p}{q}?")),
    };
    (text, format!("({pattern})"))
}

fn sentences(grammar: &Grammar) -> BTreeSet<String> {
    let mut sets: IdVec<_, BTreeSet<String>> = vec![BTreeSet::new(); grammar.nonterminals.len()].into();
    loop {
        let before = sets.clone();
        for rule in written(grammar) {
            let mut texts = BTreeSet::from([String::new()]);
            for &symbol in &rule.rhs {
                let token = || BTreeSet::from([grammar.symbol_name(symbol)]);
                let tails = symbol.nonterminal().map_or_else(token, |id| sets[id].clone());
                let pairs = texts.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                texts = pairs
                    .filter(|(a, b)| a.len() + b.len() <= LONGEST)
                    .map(|(a, b)| format!("{a}{b}"))
                    .collect();
            }
            sets[rule.lhs].extend(texts);
        }
        if sets == before {
            return sets[grammar.starts[0]].clone();
        }
    }
}

#[test]
fn both_shapes_keep_the_language() {
    let mut random = fastrand::Rng::with_seed(7);
    let spell = |bits: usize| (0..bits.ilog2()).map(|at| ["A", "B"][bits >> at & 1]).collect::<String>();
    for _ in 0..100 {
        let (text, pattern) = term(&mut random, 3);
        let oracle = regex::Regex::new(&format!("^{pattern}$")).unwrap();
        let expected: BTreeSet<_> = (1..2 << LONGEST).map(spell).filter(|it| oracle.is_match(it)).collect();
        let text = format!("s: {text}; %inline either(X, Y): X | Y X; then(X, Y): X Y?;");
        for shape in [Ebnf::Inlined, Ebnf::Helpers] {
            assert_eq!(sentences(&shaped(&text, shape)), expected, "{text}");
        }
    }
}
