//! Packed tables on the runtime's engine, against the plain table on a textbook loop.

use fastrand::Rng;
use gaur::__private::v1::Move;

use super::*;
use crate::grammar::{Symbol, TokenId};
use crate::lr::tests::{Event, Outcome, grammar, random_grammars, run_packed, run_plain, table};
use crate::testing::{damage, random_sentence};

fn tokens(grammar: &Grammar, text: &str) -> Vec<TokenId> {
    let named = |c, id| grammar.symbol_name(Symbol::Token(id)) == format!("'{c}'");
    text.chars().map(|c| grammar.tokens.ids().find(|&id| named(c, id)).unwrap()).collect()
}

/// Both layouts, each with no bypass, only the free ones, a few merged states, and all of them.
pub fn variants(grammar: &Grammar, table: &Table, silent: &dyn Fn(RuleId) -> bool) -> Vec<PackedLr> {
    let plain = Machine::new(grammar, table);
    let bypassed =
        [0, 2, 1000].map(|more| bypass::bypass(grammar, plain.clone(), silent, plain.states.len() + more));
    let layouts = [Layout::Dense, Layout::Displaced];
    let machines = bypassed.iter().chain([&plain]);
    machines.flat_map(|machine| layouts.map(|layout| encode(grammar, machine, layout))).collect()
}

fn without(outcome: Outcome, silent: &dyn Fn(RuleId) -> bool) -> Outcome {
    let audible = |event: &Event| !matches!(*event, Event::Reduce(rule) if silent(rule));
    outcome.map(|events| events.into_iter().filter(audible).collect())
}

/// Checks random and damaged sentences. Counts those refused, those accepted, and the reductions bypassed.
fn compare(text: &str, grammar: &Grammar, silent: &dyn Fn(RuleId) -> bool, rng: &mut Rng) -> [usize; 3] {
    let (table, mut counts) = (table(grammar), [0; 3]);
    let variants = variants(grammar, &table, silent);
    for round in 0..12 {
        let start = rng.usize(..grammar.starts.len());
        let mut input = random_sentence(grammar, grammar.starts[start], rng);
        if round % 2 == 1 {
            damage(grammar, &mut input, rng);
        }
        let plain = run_plain(grammar, &table, start, &input);
        counts[usize::from(plain.is_ok())] += 1;
        let expected = without(plain.clone(), silent);
        for packed in &variants {
            let found = run_packed(packed, start, &input);
            if let (Ok(all), Ok(left)) = (&plain, &found) {
                counts[2] += all.len() - left.len();
            }
            assert_eq!(without(found, silent), expected, "{text}{input:?}");
        }
    }
    counts
}

#[test]
fn tuning_and_packing_keep_reductions_and_error_places() {
    let (mut rng, mut totals) = (Rng::with_seed(2), [0; 3]);
    for (text, grammar) in random_grammars(3, 600) {
        let silent: Vec<bool> =
            grammar.rules.iter().map(|rule| rule.rhs.len() == 1 && rng.u8(..4) > 0).collect();
        let counts = compare(&text, &grammar, &|rule| silent[rule.index()], &mut rng);
        totals = [0, 1, 2].map(|kind| totals[kind] + counts[kind]);
    }
    assert!(totals.iter().all(|&total| total > 1000), "{totals:?}");
}

#[test]
fn ten_levels_of_expressions_keep_no_unit_reduction() {
    let mut text = "%%\n".to_owned();
    for (level, operator) in "|^&=<>+-*/".chars().enumerate() {
        text += &format!("e{level}: e{level} '{operator}' e{0} | e{0} ;\n", level + 1);
    }
    text += "e10: '-' e10 | atom ;\natom: 'n' | '(' e0 ')' ;\n";
    let grammar = grammar(&text);
    let silent = |rule: RuleId| grammar.rules[rule].rhs.len() == 1;
    let packed = pack(&grammar, &table(&grammar), &silent).unwrap();
    assert_eq!(
        (packed.actions.cells.len(), packed.actions.offsets.len()),
        (packed.states * grammar.tokens.len(), 0)
    );
    let view = packed.view();
    for state in 0..packed.states {
        let actions = (0..grammar.tokens.len()).map(|token| view.action(state, token));
        for step in actions.chain(packed.rules.iter().map(|rule| view.goto(state, rule.nonterminal))) {
            assert!(
                !matches!(step, Move::Reduce(rule) | Move::ShiftReduce(rule) if silent(RuleId::new(rule)))
            );
        }
    }
    assert!(compare(&text, &grammar, &silent, &mut Rng::with_seed(4))[1] >= 6);
}

#[test]
fn nonassoc_survives_packing() {
    let grammar = grammar("%nonassoc '~'\n%%\nnear: near '~' near | 'p' ;");
    for packed in variants(&grammar, &table(&grammar), &|_| true) {
        assert!(run_packed(&packed, 0, &tokens(&grammar, "p~p")).is_ok());
        assert_eq!(run_packed(&packed, 0, &tokens(&grammar, "p~p~p")), Err(3));
    }
}

#[test]
fn start_symbols_share_one_table() {
    let grammar = grammar("%start list item\n%%\nlist: %empty | list item ;\nitem: 'x' | '(' list ')' ;");
    for packed in variants(&grammar, &table(&grammar), &|_| true) {
        let errors = |text| [0, 1].map(|start| run_packed(&packed, start, &tokens(&grammar, text)).err());
        assert_eq!(errors("(xx)"), [None, None]);
        assert_eq!(errors("xx"), [None, Some(1)]);
        assert_eq!(errors(""), [None, Some(0)]);
        assert!(usize::from(packed.starts[0]) >= packed.first_eager);
        assert!(usize::from(packed.starts[1]) < packed.first_eager);
    }
}

#[test]
fn default_reductions_are_those_of_bison() {
    // What the state after 'x' does on another 'x'.
    let default = |top: &str| {
        let grammar = grammar(&format!("%%\ntop: {top} ;\na: 'x' ;\nb: 'x' ;"));
        let packed = pack(&grammar, &table(&grammar), &|_| false).unwrap();
        let (view, x) = (packed.view(), tokens(&grammar, "x")[0].index());
        let Move::Shift(state) = view.action(packed.starts[0].into(), x) else { panic!("no shift") };
        match view.action(state, x) {
            Move::Reduce(rule) => grammar.nonterminals[grammar.rules[RuleId::new(rule)].lhs].name.clone(),
            other => format!("{other:?}"),
        }
    };
    assert_eq!(default("a '1' | b '2' | b '3'"), "b");
    assert_eq!(default("b '1' | a '2'"), "a");
    assert_eq!(default("a '1' | b '2' | 'x' error"), "Error");
}

#[test]
fn large_tables_share_rows_and_bypass_nothing() {
    let words: Vec<String> = (0..200).map(|word| format!("\"w{word}\"")).collect();
    let commands: Vec<String> = words.iter().map(|word| format!("{word} name ';'")).collect();
    let text = format!("%%\ntop: {} ;\nname: {} ;", commands.join(" | "), words.join(" | "));
    let grammar = grammar(&text);
    let table = table(&grammar);
    let packed = pack(&grammar, &table, &|_| true).unwrap();
    assert_eq!(packed, pack(&grammar, &table, &|_| false).unwrap());
    assert!(packed.actions.cells.len() < 1000);
    assert!(compare(&text, &grammar, &|_| false, &mut Rng::with_seed(5))[1] >= 6);
}

#[test]
fn codes_that_do_not_fit_are_an_error() {
    let mut grammar = grammar("%%\ntop: 'x' ;");
    let (table, rule) = (table(&grammar), grammar.rules[RuleId::new(1)].clone());
    while grammar.rules.len() < CODES / 2 {
        grammar.rules.push(rule.clone());
    }
    let error = pack(&grammar, &table, &|_| false).unwrap_err();
    assert_eq!(
        (error.span, &*error.message),
        (grammar.span, "this grammar is too large for the parser's tables")
    );
}

#[test]
fn the_end_of_input_in_a_rule_is_an_ordinary_shift() {
    let mut grammar = grammar("%%\ntop: 'x' 'y' ;");
    let rule = RuleId::new(1);
    grammar.rules[rule].rhs[1] = Symbol::Token(TokenId::END);
    let packed = pack(&grammar, &table(&grammar), &|_| false).unwrap();
    let events = vec![Event::Shift, Event::Shift, Event::Reduce(rule)];
    assert_eq!(run_packed(&packed, 0, &tokens(&grammar, "x")), Ok(events));
}
