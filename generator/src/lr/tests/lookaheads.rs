//! Each algorithm against its definition. That of LALR(1) is canonical LR(1), merged by core.

use std::collections::{BTreeMap, BTreeSet};

use super::random_grammars;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::limits::Limits;
use crate::lr::{Item, canonical, lalr, lr0, simple};
use crate::util::{Id, IdVec};

type State = BTreeSet<(Item, TokenId)>;
/// For each kernel, its reductions and their tokens.
type Reductions = BTreeMap<BTreeSet<Item>, BTreeSet<(RuleId, TokenId)>>;
/// `None` stands for the empty string.
type First = IdVec<NonterminalId, BTreeSet<Option<TokenId>>>;

fn first_of(symbols: &[Symbol], first: &First) -> BTreeSet<Option<TokenId>> {
    let mut set = BTreeSet::from([None]);
    for &symbol in symbols {
        if set.remove(&None) {
            match symbol {
                Symbol::Token(token) => set.extend([Some(token)]),
                Symbol::Nonterminal(nonterminal) => set.extend(&first[nonterminal]),
            }
        }
    }
    set
}

fn first_sets(grammar: &Grammar) -> First {
    let mut first: First = vec![BTreeSet::new(); grammar.nonterminals.len()].into();
    loop {
        let before = first.clone();
        for rule in grammar.rules.iter() {
            first[rule.lhs].extend(first_of(&rule.rhs, &before));
        }
        if first == before {
            return first;
        }
    }
}

fn closure(grammar: &Grammar, first: &First, kernel: &State) -> State {
    let (mut state, mut pending) = (State::new(), Vec::from_iter(kernel.clone()));
    while let Some((item, token)) = pending.pop() {
        if state.insert((item, token))
            && let [Symbol::Nonterminal(next), rest @ ..] = &grammar.rules[item.rule].rhs[item.dot..]
        {
            for follower in first_of(rest, first) {
                let rules = grammar.nonterminals[*next].rules.iter();
                pending.extend(rules.map(|&rule| (Item { rule, dot: 0 }, follower.unwrap_or(token))));
            }
        }
    }
    state
}

/// With the number of states before merging.
fn merged_canonical(grammar: &Grammar) -> (Reductions, usize) {
    let (first, mut seen, mut merged) = (first_sets(grammar), BTreeSet::new(), Reductions::new());
    let accept = RuleId::new(0);
    let mut pending = vec![State::from([(Item { rule: accept, dot: 0 }, TokenId::END)])];
    while let Some(kernel) = pending.pop() {
        let reductions = merged.entry(kernel.iter().map(|entry| entry.0).collect()).or_default();
        let mut successors: BTreeMap<Symbol, State> = BTreeMap::new();
        for (item, token) in closure(grammar, &first, &kernel) {
            if let Some(&symbol) = grammar.rules[item.rule].rhs.get(item.dot) {
                successors.entry(symbol).or_default().insert((Item { dot: item.dot + 1, ..item }, token));
            } else if item.rule != accept {
                reductions.insert((item.rule, token));
            }
        }
        pending.extend(successors.into_values().filter(|next| seen.insert(next.clone())));
    }
    (merged, seen.len() + 1)
}

#[test]
fn lalr_is_canonical_lr_merged_by_core() {
    for (text, grammar) in random_grammars(1, 300) {
        let automaton = lr0::build(&grammar, &Limits::default()).unwrap();
        let lookaheads = lalr::lookaheads(&grammar, &automaton);
        let mut found = Reductions::new();
        for state in 0..automaton.state_count() {
            let reductions = automaton.reductions.range(state).flat_map(|at| {
                let rule = automaton.reductions.all()[at];
                lookaheads.ones(at).map(move |token| (rule, TokenId::new(token)))
            });
            found.insert(automaton.kernels.get(state).iter().copied().collect(), reductions.collect());
        }
        assert_eq!(found.len(), automaton.state_count(), "{text}");
        assert_eq!(found, merged_canonical(&grammar).0, "{text}");
    }
}

#[test]
fn canonical_lr_has_the_states_of_its_definition() {
    for (text, grammar) in random_grammars(10, 150) {
        let cores = lr0::build(&grammar, &Limits::default()).unwrap();
        let automaton = canonical::split(&grammar, &cores, None, &Limits::default()).unwrap();
        assert_eq!(automaton.state_count(), merged_canonical(&grammar).1, "{text}");
    }
}

fn follow_sets(grammar: &Grammar) -> IdVec<NonterminalId, BTreeSet<TokenId>> {
    let first = first_sets(grammar);
    let mut follow: IdVec<NonterminalId, _> = vec![BTreeSet::new(); grammar.nonterminals.len()].into();
    loop {
        let before = follow.clone();
        for rule in grammar.rules.iter() {
            for (at, symbol) in rule.rhs.iter().enumerate() {
                let Symbol::Nonterminal(nonterminal) = *symbol else { continue };
                for follower in first_of(&rule.rhs[at + 1..], &first) {
                    follow[nonterminal].extend(follower.map_or(before[rule.lhs].clone(), |it| [it].into()));
                }
            }
        }
        if follow == before {
            return follow;
        }
    }
}

#[test]
fn slr_reduces_on_follow_sets_and_lr0_on_every_token() {
    for (text, grammar) in random_grammars(11, 300) {
        let (automaton, follow) = (lr0::build(&grammar, &Limits::default()).unwrap(), follow_sets(&grammar));
        let is_used =
            |&token: &TokenId| grammar.rules.iter().any(|rule| rule.rhs.contains(&Symbol::Token(token)));
        let (slr, lr0) =
            (simple::slr_lookaheads(&grammar, &automaton), simple::lr0_lookaheads(&grammar, &automaton));
        for (at, &rule) in automaton.reductions.all().iter().enumerate() {
            let [slr, lr0] = [&slr, &lr0].map(|rows| BTreeSet::from_iter(rows.ones(at).map(TokenId::new)));
            assert_eq!(slr, follow[grammar.rules[rule].lhs], "{text}");
            assert_eq!(
                lr0,
                grammar.tokens.ids().filter(|it| rule.index() > 0 && is_used(it)).collect(),
                "{text}"
            );
        }
    }
}
