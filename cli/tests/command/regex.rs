use ::regex::Regex;
use fastrand::Rng;

use super::{Folder, Run, Streams};

const LETTERS: [&str; 5] = ["a", "b", "é", " ", "\n"];

fn run(words: &[&str]) -> Run {
    let (mut input, mut output, mut messages) = (&b""[..], Vec::new(), Vec::new());
    let streams = Streams {
        input: &mut input,
        output: &mut output,
        messages: &mut messages,
        colour: false,
        terminal: false,
    };
    let code = gaur_cli::run(["gaur", "regex"].iter().chain(words), streams) as u8;
    let text = |bytes| String::from_utf8(bytes).unwrap().trim_end().to_owned();
    Run { code, output: text(output), messages: text(messages) }
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

fn random(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return rng.choice(["a", "b", "é", " ", "[ab]", "[^a]", ".", "ab"]).unwrap().to_owned();
    }
    let (left, right) = (random(rng, depth - 1), random(rng, depth - 1));
    match rng.u8(..3) {
        0 => format!("({left}|{right})"),
        1 => left + &right,
        _ => format!("({left}){}", rng.choice(["*", "+", "?", "{2}", "{0,2}", "{2,}"]).unwrap()),
    }
}

/// Shortest first.
fn short_words() -> Vec<String> {
    let mut words = vec![String::new()];
    for index in 0..156 {
        words.extend(LETTERS.map(|letter| words[index].clone() + letter));
    }
    words
}

#[test]
fn operations_agree_with_the_regex_crate_and_read_back() {
    let (mut rng, words) = (Rng::with_seed(1), short_words());
    for _ in 0..40 {
        let (a, b) = (random(&mut rng, 3), random(&mut rng, 2));
        let (left, right) = (whole(&a), whole(&b));
        let check = |line: &[&str], same: Option<String>, wanted: &dyn Fn(&str) -> bool| {
            let text = run(line).exits(0).output;
            let result = whole(&text);
            words
                .iter()
                .for_each(|word| assert_eq!(result.is_match(word), wanted(word), "{line:?} {text} {word:?}"));
            let same =
                same.unwrap_or_else(|| run(&["reverse", &run(&["reverse", &text]).exits(0).output]).output);
            run(&["equal", &text, &same]).exits(0);
        };
        check(&["union", &a, &b], Some(format!("{a}|{b}")), &|w| left.is_match(w) || right.is_match(w));
        check(&["intersect", &a, &b], Some(format!("({a}){{&}}({b})")), &|w| {
            left.is_match(w) && right.is_match(w)
        });
        check(&["difference", &a, &b], Some(format!("({a}){{-}}({b})")), &|w| {
            left.is_match(w) && !right.is_match(w)
        });
        check(&["complement", &b], Some(format!("(?s:.*){{-}}({b})")), &|w| !right.is_match(w));
        check(&["reverse", &a], None, &|w| left.is_match(&w.chars().rev().collect::<String>()));
    }
}

#[test]
fn witnesses_are_real_and_shortest() {
    let (mut rng, words) = (Rng::with_seed(2), short_words());
    for question in ["equal", "subset"].repeat(50) {
        let (a, b) = (random(&mut rng, 2), random(&mut rng, 2));
        let (left, right) = (whole(&a), whole(&b));
        let tells =
            |w: &&String| left.is_match(w) != right.is_match(w) && (question == "equal" || left.is_match(w));
        let (answer, first) = (run(&[question, &a, &b]), words.iter().find(tells));
        let Some((side, word)) = answer.output.split_once('"') else {
            assert_eq!((answer.code, first), (0, None), "{a} {b}");
            continue;
        };
        let word = word.trim_end_matches('"').replace("\\n", "\n");
        assert!(answer.code == 1 && tells(&&word) && side.contains('A') == left.is_match(&word), "{a} {b}");
        assert!(first.is_none_or(|first| first.chars().count() == word.chars().count()), "{a} {b}");
    }
}

#[test]
fn all_four_automata_accept_the_same_words() {
    let (mut rng, words) = (Rng::with_seed(3), short_words());
    for _ in 0..15 {
        let pattern = random(&mut rng, 3);
        let oracle = whole(&pattern);
        for kind in ["nfa", "nfa-no-empty", "dfa", "minimal"] {
            let table = run(&["show", &pattern, "--as", kind]).exits(0).output;
            let rows: Vec<&str> = table.lines().skip(1).collect();
            let moves = |row: &&str| {
                let cells: Vec<&str> = row[2..].split_whitespace().skip(1).collect();
                let edge =
                    |cell: &[&str]| ((cell[0] != "ε").then(|| whole(cell[0])), cell[2].parse().unwrap());
                cells.chunks(3).map(edge).collect()
            };
            let moves: Vec<Vec<(Option<Regex>, usize)>> = rows.iter().map(moves).collect();
            for word in &words[..156] {
                let (mut stack, mut seen) = (vec![(0, &word[..])], std::collections::BTreeSet::new());
                while let Some((state, rest)) = stack.pop() {
                    let (next, after) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
                    let step = |(label, to): &(Option<Regex>, usize)| {
                        label
                            .as_ref()
                            .map_or(Some((*to, rest)), |it| it.is_match(next).then_some((*to, after)))
                    };
                    if seen.insert((state, rest)) {
                        stack.extend(moves[state].iter().filter_map(step));
                    }
                }
                let accepts = seen.iter().any(|&(state, rest)| rest.is_empty() && &rows[state][1..2] == "*");
                assert_eq!(accepts, oracle.is_match(word), "{pattern} {kind} {word:?}");
            }
        }
    }
}

#[test]
fn automata_are_the_textbooks() {
    let states = |kind| run(&["show", "(a|b)*abb", "--as", kind]).output.lines().count() - 1;
    assert_eq!(["nfa", "nfa-no-empty", "dfa", "minimal"].map(states), [11, 6, 5, 4]);
    assert!(run(&["show", "\\\"", "--format", "dot"]).output.contains(r#"0 -> 1 [label="\\\""];"#));
}

#[test]
fn results_are_short_and_valid_in_a_lexer() {
    for (line, wanted) in [
        (&["reverse", "bba(a|b)*"][..], "[ab]*abb"),
        (&["difference", r"\p{L}", "a"], r"[^\P{L}a]"),
        (&["union", r"\p{Greek}", "_"], r"[\p{Greek}_]"),
        (&["reverse", r#"\/ \"<"#], r#"[<]\"\x20\/"#),
        (&["union", "-x", "-y"], "[-][xy]"),
        (&["complement", "a*", "--alphabet", "[ab]"], "a*b[ab]*"),
        (&["reverse", "--bytes", "é"], r"\xA9\xC3"),
    ] {
        assert_eq!(run(line).exits(0).output, wanted);
        let option = if line.contains(&"--bytes") { "%option bytes\n" } else { "" };
        Folder::new("regex", &[("x.l", &format!("{option}%%\n{wanted} X\n"))]).run("check x.l", "").exits(0);
    }
    assert_eq!(run(&["intersect", "a", "b"]).output, r"[^\s\S]");
    assert_eq!(run(&["reverse", ""]).output, ".{0}");
}

#[test]
fn a_fault_or_a_limit_is_not_a_no() {
    run(&["equal", "a", "a(b"]).exits(2).says("no closing `)`").says("B:1:2");
    run(&["subset", "a/b", "a"]).exits(2).says("context").says("A:1:1");
    run(&["complement", "a", "--alphabet", "ab"]).exits(2).says("needs a class");
    run(&["show", ".*a.{9}", "--limit", "dfa-states=99"]).exits(2).says("`dfa-states` limit is 99");
    run(&["reverse", "abcdefgh", "--limit", "expansion=5"]).exits(2).says("`expansion` limit is 5");
}
