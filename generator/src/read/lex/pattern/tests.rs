use std::collections::BTreeSet;
use std::rc::Rc;

use regex_syntax::hir::Class;

use super::caseless_literal;
use crate::read::lex::tests::{assert_fault, faults, read_bytes, spec};
use crate::spec::{Anchor, CaseFolding, Encoding, LexerSpec, Pattern, PatternKind, Trigger};

const CLASSIC: &str = "%{\n#include <stdio.h>\n%}";

/// Writes a pattern with all its structure: sequences in `( )`, and bytes beyond ASCII escaped.
fn show(pattern: &Pattern) -> String {
    let all = |items: &[Pattern], between| {
        format!("({})", items.iter().map(show).collect::<Vec<_>>().join(between))
    };
    let range = |low: String, high: String| if low == high { low } else { format!("{low}-{high}") };
    match &**pattern {
        PatternKind::Literal(bytes) => format!("'{}'", bytes.escape_ascii()),
        PatternKind::Class(Class::Unicode(set)) => {
            let text = |c: char| c.escape_default().to_string();
            format!("[{}]", set.iter().map(|r| range(text(r.start()), text(r.end()))).collect::<String>())
        }
        PatternKind::Class(Class::Bytes(set)) => {
            let text = |byte: u8| byte.escape_ascii().to_string();
            format!("b[{}]", set.iter().map(|r| range(text(r.start()), text(r.end()))).collect::<String>())
        }
        PatternKind::Sequence(items) => all(items, " "),
        PatternKind::Choice(items) => all(items, "|"),
        PatternKind::Repeat { item, min, max, lazy } => {
            let max = max.map(|max| max.to_string()).unwrap_or_default();
            format!("{}{{{min},{max}}}{}", show(item), if *lazy { "?" } else { "" })
        }
        PatternKind::Difference(left, right) => format!("({} - {})", show(left), show(right)),
        PatternKind::Intersection(left, right) => format!("({} & {})", show(left), show(right)),
    }
}

fn first_rule(spec: &LexerSpec) -> (Anchor, Pattern, Option<Pattern>) {
    match spec.rules.first().map(|rule| rule.trigger.clone()) {
        Some(Trigger::Match { pattern, anchor, context }) => (anchor, pattern, context),
        other => panic!("not a pattern: {other:?}"),
    }
}

fn parse(head: &str, pattern: &str) -> Pattern {
    first_rule(&spec(&format!("{head}\n%%\n{pattern} ;\n"))).1
}

fn check(head: &str, cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let (anchor, pattern, context) = first_rule(&spec(&format!("{head}\n%%\n{text} ;\n")));
        let context = context.map(|context| format!(" / {}", show(&context))).unwrap_or_default();
        assert_eq!(
            format!(
                "{}{}{context}",
                if anchor == Anchor::None { String::new() } else { format!("{} ", anchor.spelling()) },
                show(&pattern)
            ),
            *wanted,
            "{text}"
        );
    }
}

/// Every offset at which a match that starts at `at` can end, by the definition of each operator.
fn ends(pattern: &Pattern, text: &str, at: usize) -> BTreeSet<usize> {
    let step =
        |item: &Pattern, from: &BTreeSet<usize>| from.iter().flat_map(|&at| ends(item, text, at)).collect();
    match &**pattern {
        PatternKind::Literal(bytes) => {
            text.as_bytes()[at..].starts_with(bytes).then_some(at + bytes.len()).into_iter().collect()
        }
        PatternKind::Class(Class::Unicode(set)) => {
            let next =
                text[at..].chars().next().filter(|c| set.iter().any(|r| (r.start()..=r.end()).contains(c)));
            next.map(|c| at + c.len_utf8()).into_iter().collect()
        }
        PatternKind::Sequence(items) => items.iter().fold([at].into(), |from, item| step(item, &from)),
        PatternKind::Choice(items) => items.iter().flat_map(|item| ends(item, text, at)).collect(),
        PatternKind::Repeat { item, min, max, .. } => {
            let (mut from, mut all): (BTreeSet<usize>, _) = ([at].into(), BTreeSet::new());
            for count in 0..=max.unwrap_or(min + text.len() as u32) {
                all.extend(from.iter().filter(|_| count >= *min));
                from = step(item, &from);
            }
            all
        }
        other => panic!("the regex crate has no {other:?}"),
    }
}

fn random_pattern(rng: &mut fastrand::Rng, depth: u32) -> String {
    const ATOMS: [&str; 14] = [
        "a",
        "K",
        "ж",
        ".",
        r"\n",
        r"\xE9",
        "[a-k]",
        "[^aЖ]",
        r"[\d\-]",
        r"\s",
        r"\u{416}",
        "[[:^upper:]]",
        r"\P{Greek}",
        "[]a]",
    ];
    let kind = if depth == 0 { 0 } else { rng.u8(..6) };
    let mut part = || random_pattern(rng, depth.saturating_sub(1));
    match kind {
        1 | 2 => part() + &part(),
        3 => format!("{}|{}", part(), part()),
        4 => format!("({}){}", part(), ["*", "+", "?", "{2}", "{1,}", "{0,2}"][rng.usize(..6)]),
        5 => {
            format!("(?{1}:{0})", part().replace(r"\P{Greek}", "π"), ["i", "s", "-i", "i-s"][rng.usize(..4)])
        }
        _ => ATOMS[rng.usize(..ATOMS.len())].to_owned(),
    }
}

#[test]
fn random_patterns_mean_what_they_do_to_the_regex_crate() {
    let (mut rng, mut matched) = (fastrand::Rng::with_seed(3), 0);
    let alphabet: Vec<char> = "aAkK\u{212A}жЖéπ\n7-]".chars().collect();
    for _ in 0..200 {
        let text = random_pattern(&mut rng, 3);
        let (pattern, oracle) = (parse("", &text), regex::Regex::new(&format!("^(?:{text})$")).unwrap());
        for _ in 0..40 {
            let input: String = (0..rng.usize(..4)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            assert_eq!(
                ends(&pattern, &input, 0).contains(&input.len()),
                oracle.is_match(&input),
                "{text} on {input:?}"
            );
            matched += usize::from(oracle.is_match(&input));
        }
    }
    assert!(matched > 300, "{matched}");
}

#[test]
fn flex_syntax() {
    check(
        "",
        &[
            (r#"ab"c d"\.\101\x42"#, "'abc d.AB'"),
            (r#""ab"+c?"#, "('ab'{1,} 'c'{0,1})"),
            ("a{2}b{2,}?c{2,3}", "('a'{2,2} 'b'{2,}? 'c'{2,3})"),
            ("[]a-c-]", "[-]a-c]"),
            (r#"[" [:digit:]]"#, r#"[ \"0-9]"#),
            ("(?x: a /* b */\n c\\ )(?# no )d", "'ac d'"),
            ("^a|b$", r"^ ('a'|'b') / '\n'"),
            ("a/b|c", "'a' / ('b'|'c')"),
            ("$a^(b$)", "'$a^b$'"),
            (r#""\b"[\b]"#, r"('\x08' [\u{8}])"),
        ],
    );
}

#[test]
fn set_operators_bind_tightly_between_classes_only() {
    check(
        "A [a-e]\nW [a-e]+",
        &[
            ("x[a-e]{-}[ae]+", "('x' [b-d]{1,})"),
            ("{A}{+}[x]{&}[d-z]*", "[d-ex]{0,}"),
            (r#"[a][a-e]*{-}"ab"{-}ac|x"#, "(((([a] [a-e]{0,}) - 'ab') - 'ac')|'x')"),
            ("{W}{-}[a]{-}[b]", "(([a-e]{1,} - [a]) - [b])"),
            ("{W}{&}{A}+", "([a-e]{1,} & [a-e]{1,})"),
            ("(?i:[a]{-}b+)", "([Aa] - [Bb]{1,})"),
        ],
    );
}

#[test]
fn case_is_folded_by_unicode_unless_kept_ascii() {
    check("K k", &[("(?i:{K}12){K}", r"(([Kk\u{212a}] '12') 'k')"), ("(?i-u:kж)", r"([Kk] '\xd0\xb6')")]);
    check("%option caseless ascii-case", &[("[j-k]", "[J-Kj-k]"), ("(?-i:k)", "'k'")]);
    assert_eq!(
        show(&caseless_literal("k=ж", CaseFolding::Unicode, Encoding::Bytes)),
        r"(b[Kk] '=' [\u{416}\u{436}])"
    );
}

#[test]
fn a_number_is_a_character_or_a_byte_as_the_input_is() {
    check("", &[(r"\xE9", r"'\xc3\xa9'")]);
    check(
        "%option bytes",
        &[
            (r"\xE9\u{E9}é", r"'\xe9\xc3\xa9\xc3\xa9'"),
            (r"\w.", r"(b[0-9A-Z_a-z] b[\x00-\t\x0b-\xff])"),
            (r"[^\D1]", "b[02-9]"),
            (r"\p{Zl}", r"[\u{2028}]"),
        ],
    );
}

#[test]
fn classic_files_have_the_meanings_of_flex() {
    check(
        &format!("{CLASSIC}\nB b|c"),
        &[
            (r"\d\p\b\u", r"'dp\x08u'"),
            ("a+?", "'a'{1,}{0,1}"),
            ("é+", r"('\xc3' '\xa9'{1,})"),
            ("[é]", r"b[\xa9\xc3]"),
            ("(?i:[_-{])", "b[_-{]"),
            ("a/x{B}", "'a' / ('xb'|'c')"),
        ],
    );
    check(&format!("{CLASSIC}\n%option lex-compat\nA a|b"), &[("x{A}c{2}", "('xa'|'bc'{2,2})")]);
    let (spec, session) = read_bytes(b"%%\n\xE9[\xE9] ECHO;\n");
    assert_eq!(
        (show(&first_rule(&spec).1).as_str(), session.diagnostics.has_errors()),
        (r"('\xe9' b[\xe9])", false)
    );
}

#[test]
fn definitions_with_anchors_have_no_parentheses() {
    check(
        "S ^{L}\nE {L}$\nL a|b // either\nD a\\$",
        &[
            ("{S}x", "^ (('a'|'b') 'x')"),
            ("x{E}", r"('x' ('a'|'b')) / '\n'"),
            ("{E}x", "(('a'|'b') '$x')"),
            ("{D}+", "'a$'{1,}"),
        ],
    );
    check("SPACED c d", &[("(?x:{SPACED})", "'cd'")]);
}

fn doubling(anchor: &str) -> String {
    (1..60).map(|n| format!("D{n} {anchor}{{D{0}}}{{D{0}}}\n", n - 1)).collect::<String>() + "D0 a"
}

#[test]
fn definitions_are_shared_or_else_budgeted() {
    let pattern = parse(&doubling(""), "{D59}");
    assert!(matches!(&*pattern, PatternKind::Sequence(items) if Rc::ptr_eq(&items[0], &items[1])));
    let found = faults(&format!("{}\n%%\n{{D59}} ;\n{{D58}} ;", doubling("^")));
    assert!(found.len() == 1 && found[0].1.contains("`expansion` limit"), "{found:?}");
}

#[test]
fn every_kind_of_nesting_is_limited() {
    let chain: String = (0..5000).map(|n| format!("D{n} {{D{}}}\n", n + 1)).collect();
    let deep = [
        format!("%%\n{}a ;", "(".repeat(100_000)),
        format!("%%\na{} ;", "*".repeat(100_000)),
        format!("%%\na{} ;", "{-}bb".repeat(100_000)),
        format!("{CLASSIC}\n{chain}D5000 a\n%%\n{{D0}} ;"),
        "%limit nesting 3\nA ((a))\n%%\n{A} ;\n({A}) ;".to_owned(),
    ];
    for text in deep {
        let found = faults(&text);
        assert!(found.len() == 1 && found[0].1.contains("`nesting` limit"), "{found:?}");
    }
    assert_eq!(show(&parse("%limit nesting 2", "((a)*)*")), "'a'{0,}{0,}");
}

#[test]
fn faults_are_placed_and_explained() {
    let cases = [
        ("«(»a", "no closing `)`"),
        ("a«)»", "closes no group"),
        ("«[»a", "no closing `]`"),
        ("«\"»a", "no closing `\"`"),
        ("«*»a", "expected a pattern before `*`"),
        ("(a|«)»", "expected a pattern before `)`"),
        ("[«z-a»]", "runs backwards"),
        ("a«{3,2}»", "minimum is above"),
        ("a«{99999999999}»", "too large"),
        ("[«[:alhpa:]»]", "did you mean `alpha`?"),
        (r"«\p{Nope}»", "names no Unicode property"),
        (r"«\u{D800}»", "no character with this number"),
        (r"a|«\A»b", "only stand first"),
        (r"if«\b»", "no assertion"),
        (r"«\e»", "matches the letter"),
        (r#""«\d»""#, "quoted text"),
        ("a/b«$»", "only one trailing context"),
        ("(a«/»b)", "inside a group"),
        ("(?i«)»a", "(?i:select)"),
        ("«{DIGT}»", "did you mean `DIGIT`?"),
    ];
    for (pattern, words) in cases {
        assert_fault(&format!("DIGIT [0-9]\n%%\n{pattern} X\nb Y\n"), words);
    }
    assert_fault("A {B}\nB x«{A}»\n%%\n{A} X\n{B} Y", "A -> B -> A");
    assert_fault("UNUSED a« »b\n%%\n", "bare blank");
    assert_fault("%option bytes\n%%\n[«é»] X", "single bytes");
}
