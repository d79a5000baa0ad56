use fastrand::Rng;
use gaur::ErrorKind;
use gaur_generator::__internal::grammar::{RuleId, TokenId};
use gaur_generator::__internal::util::Id;
use gaur_generator::Algorithm;

use super::sentences::{damage, random_sentence};
use super::{Bare, grammar_count, pure_grammar, read_grammar};
use crate::Loader;
use crate::interpreter::Record;
use crate::theory::earley::{Earley, Move, Refusal};

const ALGORITHMS: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

#[test]
fn it_finds_earleys_trees_ambiguities_and_errors() {
    let (mut rng, mut counts) = (Rng::with_seed(15), [0; 3]);
    let (mut left, mut too_long) = (grammar_count(300), 0);
    while left > 0 {
        let text = format!("%glr-parser\n%%\n{}", pure_grammar(&mut rng));
        let Some(grammar) = read_grammar(&text).filter(|grammar| grammar.tokens.len() > 2) else { continue };
        left -= 1;
        let (algorithm, mask) =
            (ALGORITHMS[rng.usize(..ALGORITHMS.len())], rng.u64(..) & rng.u64(..).wrapping_sub(rng.u64(..2)));
        let is_silent =
            |rule: RuleId| grammar.rules[rule].rhs.len() == 1 && mask >> (rule.index() % 64) & 1 == 1;
        let heard = |moves: &[Move]| -> Vec<Move> {
            moves.iter().copied().filter(|it| !matches!(*it, Move::Reduce(rule) if is_silent(rule))).collect()
        };
        let (bare, earley) = (Bare::new(&grammar, algorithm, &is_silent), Earley::new(&grammar));
        for round in 0..20 {
            let mut tokens = random_sentence(&grammar, grammar.starts[0], &mut rng);
            (0..round % 3).for_each(|_| damage(&grammar, &mut tokens, &mut rng));
            tokens.retain(|&token| token != TokenId::ERROR);
            let Record { scanned, moves } = bare.with_view(|tables| Record::of_tokens(tables, 0, &tokens));
            let case = format!("{algorithm:?} {mask:x} {tokens:?} {:?}\n{text}", scanned.error);
            let is_ambiguous = scanned.error.as_ref().is_some_and(|it| it.kind() == ErrorKind::Ambiguous);
            if scanned.error.as_ref().is_some_and(|it| it.message().contains("`split` limit")) {
                too_long += 1;
                continue;
            }
            match (earley.parse(0, &tokens, u32::MAX), scanned.error) {
                (Ok(trees), error) if trees.other.is_none() => {
                    assert_eq!((error, heard(&moves)), (None, heard(&trees.first)), "{case}");
                    counts[0] += 1;
                }
                (Ok(_), _) => {
                    assert!(is_ambiguous, "{case}");
                    counts[1] += 1;
                }
                // The parser has stopped at an ambiguity that ends before the fault.
                (Err(Refusal::Syntax { at, .. }), Some(error)) if is_ambiguous => {
                    assert!(error.span().end <= at, "{case}")
                }
                (Err(Refusal::Syntax { at, expected }), Some(error)) => {
                    let names: Vec<&str> = error.expected().iter().map(|it| it.name()).collect();
                    let wanted: Vec<&str> = expected.iter().map(|it| &*bare.names[it.index()]).collect();
                    assert_eq!((error.span().start, names), (at, wanted), "{case}");
                    counts[2] += 1;
                }
                (refusal, _) => panic!("{refusal:?} {case}"),
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 500 + 100 * too_long), "{counts:?} {too_long}");
}

/// With `error` rules or with repair, and with precedence.
#[test]
fn a_recovering_parser_agrees_with_the_plain_one_and_keeps_every_byte() {
    let (mut rng, mut repaired) = (Rng::with_seed(16), 0);
    for round in 0..grammar_count(150) {
        let recovery = ["", "%recovery search\n"][usize::from(round % 5 == 0)];
        let text = format!(
            "%glr-parser\n%limit search 1\n%limit depth 300\n{recovery}{}",
            super::random_grammar::random_grammar(&mut rng)
        );
        let Ok(language) = Loader::in_memory().file("g.y", &*text).load("g.y") else { continue };
        let (grammar, parser) = (read_grammar(&text).unwrap(), language.parser());
        for round in 0..12 {
            let mut tokens = random_sentence(&grammar, grammar.starts[0], &mut rng);
            (0..round % 4).for_each(|_| damage(&grammar, &mut tokens, &mut rng));
            let input: String =
                tokens.iter().map(|&it| grammar.tokens[it].spelling.as_deref().unwrap_or("?")).collect();
            let (tree, case) = (parser.parse(&input), format!("{input}\n{text}"));
            let leaves = tree.root().descendants().filter(|node| node.is_token());
            assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), input, "{case}");
            let all = |error: &gaur::Error| (error.kind(), error.span(), error.expected().to_vec());
            match parser.parse_valid(&input) {
                Ok(valid) => assert_eq!(
                    (format!("{tree:?}"), tree.errors()),
                    (format!("{valid:?}"), &[][..]),
                    "{case}"
                ),
                Err(error) if matches!(error.kind(), ErrorKind::Limit { .. }) => {}
                // Precedence may settle hidden left recursion so that default reductions go round until the limit.
                Err(error)
                    if tree
                        .errors()
                        .iter()
                        .any(|it| it.span() == error.span() && it.message().contains("`depth`")) => {}
                // A repair may change the text before the fault, and so take an ambiguity away.
                Err(error)
                    if error.kind() == ErrorKind::Ambiguous
                        && tree.errors().iter().any(|it| it.kind() != error.kind()) => {}
                Err(error) => assert!(
                    tree.errors().iter().any(|it| all(it) == all(&error)),
                    "{error:?} {:?} {case}",
                    tree.errors()
                ),
            }
            repaired += tree.errors().iter().filter(|it| !it.repair().is_empty()).count();
        }
    }
    assert!(repaired > 300, "{repaired}");
}

#[test]
fn empty_rules_do_not_pile_up_on_a_bad_token() {
    let text = "%glr-parser\n%algorithm lr0\n%%\ns: e s 'b' | 'x'; e: %empty;";
    let language = Loader::in_memory().file("g.y", text).load("g.y").unwrap();
    assert_eq!(language.parser().parse_valid("b").unwrap_err().message(), "expected `x`, found `b`");
}
