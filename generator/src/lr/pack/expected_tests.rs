//! The expected tokens of the runtime, against trying each token on the plain canonical table.

use fastrand::Rng;
use gaur::__private::v1::ParseTables;

use super::PackedLr;
use super::tests::variants;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lr::Table;
use crate::lr::tests::{DEPTH, grammar, random_grammars, refusal, run_plain, table_by};
use crate::spec::Algorithm;
use crate::testing::{damage, random_sentence};
use crate::util::Id;

/// Where the tuned loop refuses `input`, and what it expects there.
fn expected(grammar: &Grammar, packed: &PackedLr, input: &[TokenId]) -> Option<(usize, Vec<TokenId>)> {
    let (at, stack) = refusal(packed, input)?;
    let tokens = vec![("", ""); grammar.tokens.len()];
    let tables = ParseTables { lr: packed.view(), tokens: &tokens, depth: DEPTH, ..ParseTables::EMPTY };
    Some((at, tables.expected(&stack).into_iter().map(|token| TokenId::new(token.into())).collect()))
}

fn by_trial(grammar: &Grammar, canonical: &Table, prefix: &[TokenId]) -> Vec<TokenId> {
    let takes = |&token: &TokenId| {
        run_plain(grammar, canonical, 0, &[prefix, &[token]].concat())
            .err()
            .is_none_or(|at| at > prefix.len())
    };
    grammar.tokens.lexical().map(|(id, _)| id).chain([TokenId::END]).filter(takes).collect()
}

#[test]
fn the_expected_tokens_are_those_of_canonical_lr() {
    let (mut rng, mut counts) = (Rng::with_seed(6), [0; Algorithm::ALL.len()]);
    for (text, grammar) in random_grammars(7, 500) {
        let canonical = table_by(&grammar, Algorithm::Lr1);
        let silent: Vec<bool> = grammar.rules.iter().map(|it| it.rhs.len() == 1 && rng.u8(..4) > 0).collect();
        let mut cases = Vec::new();
        for _ in 0..8 {
            let mut input = random_sentence(&grammar, grammar.starts[0], &mut rng);
            damage(&grammar, &mut input, &mut rng);
            if let Err(at) = run_plain(&grammar, &canonical, 0, &input) {
                cases.push(((at, by_trial(&grammar, &canonical, &input[..at])), input));
            }
        }
        for (algorithm, count) in Algorithm::ALL.into_iter().zip(&mut counts) {
            let table = table_by(&grammar, algorithm);
            let has_choices = !table.conflicts.is_empty() || !table.settled.is_empty();
            if has_choices && !matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1) {
                continue;
            }
            for packed in variants(&grammar, &table, &|rule: RuleId| silent[rule.index()]) {
                for (wanted, input) in &cases {
                    // Only resolved conflicts can loop, which ends at the depth limit with no list.
                    let found = expected(&grammar, &packed, input);
                    if found.is_some() || !has_choices {
                        assert_eq!(found.as_ref(), Some(wanted), "{algorithm:?}\n{text}{input:?}");
                        *count += 1;
                    }
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 2000), "{counts:?}");
}

#[test]
fn no_algorithm_lists_an_impossible_token() {
    let rules = r#"order: "go" place '!' | "from" place "to" place '?'; place: NAME;"#;
    let grammar = grammar(&format!("%token NAME\n%%\n{rules}"));
    let token = |name| grammar.tokens.ids().find(|&id| grammar.tokens[id].name.to_string() == name).unwrap();
    for algorithm in Algorithm::ALL {
        for packed in variants(&grammar, &table_by(&grammar, algorithm), &|_| false) {
            let found = expected(&grammar, &packed, &[token("\"go\""), token("NAME")]);
            assert_eq!(found, Some((2, vec![token("'!'")])), "{algorithm:?}");
        }
    }
}
