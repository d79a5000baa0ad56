//! Spans, mid-rule actions, EBNF, rules with parameters and `%inline`.

use gaur::Span;

gaur::include_module!(settled);
gaur::include_module!(spans);
gaur::include_module!(ebnf);

#[test]
fn an_empty_child_does_not_stretch_a_span() {
    let ranges = |text| spans::parse(text).unwrap().map(Span::range);
    assert_eq!(ranges("{   var q   }"), [4..9, 1..1, 8..9, 9..9]);
    assert_eq!(ranges("{ pub var q = r }"), [2..15, 2..5, 10..11, 12..15]);
}

#[test]
fn mid_rule_actions_see_what_came_before_and_give_values() {
    let (len, first, whole, last) = spans::parse_middle(" abc : d ").unwrap();
    assert_eq!((len, first.range(), whole.range(), last), (3, 1..4, 1..8, "d"));
}

#[test]
fn repetitions_give_options_and_vectors() {
    assert_eq!(ebnf::parse_repeats(": 1"), Ok((None, vec![], vec![1])));
    assert_eq!(ebnf::parse_repeats("7 : a b 1 2"), Ok((Some(7), vec!["a", "b"], vec![1, 2])));
    assert_eq!(ebnf::parse_repeats(": a").unwrap_err().span().range(), 3..3);
}

#[test]
fn groups_give_their_values_without_punctuation() {
    assert_eq!(ebnf::parse_groups("a = 1 b = 2 -"), Ok((vec![("a", 1), ("b", 2)], "-")));
}

#[test]
fn each_use_of_a_rule_with_parameters_has_its_own_type() {
    assert_eq!(ebnf::parse_lists("[1, 2,] [a]"), Ok((vec![1, 2], vec!["a"])));
    assert_eq!(ebnf::parse_lists("[] []"), Ok((vec![], vec![])));
}

#[test]
fn inlined_operators_keep_their_precedence() {
    assert_eq!(ebnf::parse_expr("20 - 2 * 3 - 4 + 1"), Ok(11));
}

#[test]
fn nonassoc_is_an_error_at_the_second_operator() {
    assert_eq!(settled::parse_near("p~q"), Ok(()));
    assert_eq!(settled::parse_near("p~q~r").unwrap_err().span().range(), 3..4);
}

#[test]
fn a_conflict_that_one_rule_expects_is_a_shift() {
    assert_eq!(settled::parse_branch("? ? a : b").unwrap(), "((a:b))");
}

#[test]
fn the_default_algorithm_parses_what_lalr_cannot() {
    let tones = ["red 1.", "red 1!.", "blue 1.", "blue 1!."].map(|text| settled::parse_line(text).unwrap());
    assert_eq!(tones, ["warm", "cool", "cool", "warm"]);
}
