//! The longest match on hard inputs. The long ones would never finish in quadratic time.

use crate::differential::engine::Engine;

const LONG: usize = 300_000;
const DASHES: &str = "\"-\" DASH\n\"~\" WAVE\n[-~]+\">\" ARROW";

#[track_caller]
fn splits(rules: &str, text: &str, expected: &str) {
    let engine = Engine::new(&format!("%%\n{rules}\n"));
    for sizes in [&[][..], &[1]] {
        assert_eq!(engine.lex(text, sizes).join(", "), expected);
    }
}

/// Whole and a byte at a time, `text` gives `count` items called `name`.
#[track_caller]
fn counts(rules: &str, text: &str, name: &str, count: usize) {
    let engine = Engine::new(&format!("%%\n{rules}\n"));
    for sizes in [&[][..], &[1]] {
        let mut found = 0;
        engine
            .run(text, sizes, &mut |item| found += usize::from(item.map_or("error", |item| item.0) == name));
        assert_eq!(found, count);
    }
}

#[test]
fn it_falls_back_to_the_last_match() {
    splits("\"=\" EQ\n\"=>\" FAT\n\"=>>>!\" BLAST\n\">\" GT", "=>>", "FAT 0..2, GT 2..3");
    splits(DASHES, "-~~", "DASH 0..1, WAVE 1..2, WAVE 2..3");
}

#[test]
fn case_is_ignored_beyond_ascii() {
    splits("(?i:жук) BEETLE", "ЖУК", "BEETLE 0..6");
}

#[test]
fn an_error_is_a_whole_character() {
    splits("[0-9]+ NUM\n\"£\" POUND", "7€8", "NUM 0..1, UnexpectedText 1..4 at 1:2, NUM 4..5");
    splits("[0-9]+ NUM\n\"£\" POUND", "¥", "UnexpectedText 0..2 at 1:1");
}

#[test]
#[should_panic = "write `+` in place of `*`"]
fn a_rule_that_matches_nothing_at_all_is_refused() {
    Engine::new("%%\n[0-9]* DIGITS\n");
}

#[test]
fn long_tokens_and_many_skips_use_no_stack() {
    let text = format!("{}<{}>", ";a\n".repeat(200_000), "x".repeat(1 << 20));
    splits("\"<\"[^>]*\">\" TEXT\n;[^\\n]*\\n ;", &text, "TEXT 600000..1648578");
}

#[test]
fn lazy_repetition_ends_at_the_first_closer() {
    splits(r#""(:"(.|\n)*?":)" NOTE"#, "(:a:)(:c:)", "NOTE 0..5, NOTE 5..10");
}

#[test]
fn a_head_may_overlap_its_context() {
    splits("[0-9]+/\"0\" HEAD\n. OTHER", "4200", "HEAD 0..3, OTHER 3..4");
}

#[test]
fn positions_count_crlf_as_one_line_end() {
    let text = "aa\r\nbb\r\n  ?";
    splits("[a-z]+/\\r?\\n LAST\n[ \\r\\n]+ ;", text, "LAST 0..2, LAST 4..6, UnexpectedText 10..11 at 3:3");
    assert_eq!([0, 4].map(|at| gaur::LineIndex::new(text).position(at).to_string()), ["1:1", "2:1"]);
}

#[test]
fn backing_out_of_a_loop_is_linear() {
    counts(DASHES, &"-".repeat(1_000_000), "DASH", 1_000_000);
}

#[test]
fn a_shared_context_is_read_once() {
    let text = "a".repeat(LONG) + "b";
    counts("a/a*b A", &text, "A", LONG);
    counts("(a|aa)/a*b A", &text, "A", LONG / 2);
}

#[test]
fn a_head_that_runs_on_and_fails_is_linear() {
    counts("(a|a+c)/a*b A", &("a".repeat(LONG) + "b"), "A", LONG);
}

#[test]
fn contexts_that_end_in_different_places_are_linear() {
    counts("(a|a[ab]*z)/[ab]*c A\n(b|b[ab]*z)/[ab]*cd B", &("ab".repeat(LONG / 2) + "cd"), "B", LONG / 2);
}

#[test]
fn interleaved_failing_scans_are_linear() {
    counts("a A\n(a{7})+b B\n(a{3})+c C", &"a".repeat(LONG), "A", LONG);
}

#[test]
fn errors_on_one_line_are_linear() {
    counts("a+b A", &"?".repeat(1_000_000), "error", 1_000_000);
    counts("a+b A", &"a".repeat(LONG), "error", LONG);
}

#[test]
fn a_long_chain_of_more_is_linear() {
    counts("a A more\nb pop more", &"ab".repeat(LONG / 2), "error", LONG / 2);
}

#[test]
fn keywords_and_blanks_are_found_in_text_that_was_given_back() {
    let words = ["if", "in", "do", "else", "for", "let", "loop", "while"]
        .map(|word| format!("{word} {}", word.to_uppercase()));
    let rules = words.join("\n") + "\n[a-z]+ NAME\n\" \"+ ;\n[a-z ]+! SHOUT";
    counts(&rules, &"if  iffy ".repeat(LONG / 9), "IF", LONG / 9);
}

#[test]
fn end_rules_that_go_round_end_with_an_error() {
    let engine = Engine::new("%x B\n%%\na A\n<INITIAL><<EOF>> begin(B)\n<B><<EOF>> begin(INITIAL)\n");
    assert_eq!(engine.lex("a", &[1]), ["A 0..1", "Limit { name: \"depth\", limit: 10000 } 1..1 at 1:2"]);
}
