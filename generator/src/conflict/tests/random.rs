//! Checks every example for random grammars, with none of the search's own code.

use crate::conflict::{Derivation, Explainer, Explanation, Node, Verdict, report};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::limits::{Limit, Limits};
use crate::lr::tests::random_grammars;
use crate::lr::{StateId, Table, build};
use crate::spec::Algorithm;
use crate::util::Id;

/// What a parser does: `Ok` shifts and `Err` reduces.
type Step = Result<Symbol, RuleId>;

/// Checks that the nodes are a tree of `symbol`, and lists its steps.
fn walk(grammar: &Grammar, symbol: Symbol, nodes: &mut std::slice::Iter<Node>, steps: &mut Vec<Step>) {
    match *nodes.next().expect("the tree is whole") {
        Node::Leaf(leaf) => {
            assert_eq!(leaf, symbol);
            steps.push(Ok(leaf));
        }
        Node::Rule(rule) => {
            assert_eq!(Symbol::Nonterminal(grammar.rules[rule].lhs), symbol);
            grammar.rules[rule].rhs.iter().for_each(|&child| walk(grammar, child, nodes, steps));
            steps.push(Err(rule));
        }
    }
}

/// The steps of a reading, which must pass through the conflict at its mark.
fn checked(grammar: &Grammar, table: &Table, found: &Explanation, reading: &Derivation) -> Vec<Step> {
    let (mut nodes, mut steps) = (reading.nodes.iter(), Vec::new());
    walk(grammar, Symbol::Nonterminal(NonterminalId::ACCEPT), &mut nodes, &mut steps);
    assert_eq!(nodes.next(), None);
    let token = Symbol::Token(found.conflict.token);
    assert_eq!(text(&steps)[reading.point], token);
    let wanted = if reading.reduces(grammar) { Err(reading.choice.rule) } else { Ok(token) };
    let mut stack: Vec<Symbol> = Vec::new();
    for (at, &step) in steps.iter().enumerate() {
        let state = stack.iter().try_fold(StateId::new(0), |state, &it| table.automaton.successor(state, it));
        if (step, state) == (wanted, Some(found.conflict.state)) && text(&steps[..at]).len() == reading.point
        {
            return steps;
        }
        let symbol = step.unwrap_or_else(|rule| {
            stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
            Symbol::Nonterminal(grammar.rules[rule].lhs)
        });
        stack.push(symbol);
    }
    panic!("{reading:?} misses {:?}", found.conflict);
}

fn text(steps: &[Step]) -> Vec<Symbol> {
    steps.iter().flatten().copied().collect()
}

fn check(grammar: &Grammar, table: &Table, found: &Explanation) {
    let steps: Vec<_> =
        found.readings.iter().map(|reading| checked(grammar, table, found, reading)).collect();
    if matches!(found.verdict, Verdict::Ambiguous | Verdict::SharedPrefix) {
        let point = found.readings[0].point;
        assert_ne!(steps[0], steps[1]);
        assert_eq!(text(&steps[0])[..=point], text(&steps[1])[..=point]);
        assert!(found.verdict == Verdict::SharedPrefix || text(&steps[0]) == text(&steps[1]));
    }
}

#[test]
fn every_example_is_a_derivation_through_its_conflict() {
    let (mut limits, mut verdicts) = (Limits::default(), [0; 4]);
    limits.force(Limit::Search, 300);
    let algorithms = [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];
    for (index, (source, mut grammar)) in random_grammars(21, 250).into_iter().enumerate() {
        println!("{source}");
        let (algorithm, mut diagnostics) = (algorithms[index % algorithms.len()], Diagnostics::default());
        let table = build(&grammar, algorithm, &limits, &mut diagnostics).unwrap();
        report(&grammar, &table, algorithm, &limits, &mut diagnostics);
        assert_eq!(diagnostics.has_errors(), !table.conflicts.is_empty());
        let mut is_ambiguous = false;
        for found in Explainer::new(&grammar, &table, &limits).explain_all() {
            check(&grammar, &table, &found);
            verdicts[found.verdict as usize] += 1;
            is_ambiguous |= found.verdict == Verdict::Ambiguous;
            assert!(algorithm != Algorithm::Lr1 || found.verdict != Verdict::NoSharedPrefix);
        }
        grammar.tokens.iter_mut().for_each(|token| token.precedence = None);
        let canonical = build(&grammar, Algorithm::Lr1, &limits, &mut diagnostics).unwrap();
        assert!(!is_ambiguous || !canonical.conflicts.is_empty());
    }
    assert!(verdicts[..3].iter().all(|&count| count > 30), "{verdicts:?}");
}
