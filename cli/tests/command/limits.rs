//! A passed limit gives an error with its name and place, and its advice works.

use crate::{Folder, LIST, Run};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

/// The flag that the messages advise.
fn advice(run: &Run) -> Option<&str> {
    let rest = &run.messages[run.messages.find("`--limit ")? + 1..];
    Some(rest.split_once('`')?.0)
}

/// Runs `line` under a low `limit`, and then follows the advice until the limit is no longer passed.
#[track_caller]
fn passes(files: &[(&str, &str)], line: &str, limit: &str, place: &str) {
    let folder = Folder::new(&format!("limits-{}", files[0].0), files);
    let mut run = folder.run(&format!("{line} --limit {limit}"), "");
    let words = format!("the `{}", limit.replace('=', "` limit is "));
    assert!(
        run.code != 0 && run.messages.contains(&words) && run.messages.contains(place),
        "{}",
        run.messages
    );
    assert!(!run.messages.contains("%limit"), "a flag beats it: {}", run.messages);
    while let Some(flag) = advice(&run) {
        run = folder.run(&format!("{line} {flag}"), "");
    }
    run.exits(0);
}

#[track_caller]
fn checks(name: &str, text: &str, limit: &str, line: usize) {
    passes(&[(name, text)], &format!("check {name}"), limit, &format!("--> {name}:{line}:"));
}

#[test]
fn patterns() {
    let second = |pattern: &str| format!("%%\nz Z\n{pattern} A\n");
    checks("counts.l", &second("((a{5}){5}){5}"), "nfa-states=100", 3);
    checks("subsets.l", &second("(a|b)*a(a|b){6}"), "dfa-states=50", 3);
    checks("product.l", &second("((a{7})+){&}((a{11})+)"), "dfa-states=50", 3);
    checks("inner.l", &second("((a?){100}b){&}(a*b)"), "nfa-states=1000", 3);
    checks("groups.l", &second("((((((a))))))"), "nesting=4", 3);
    checks("contexts.l", &second("x+/(a|b){4}a(a|b)* B\ny+/(a|b){4}a(a|b)*"), "dfa-states=50", 4);
    let doubling = lines(6, |at| format!("D{} {{D{at}}}{{D{at}}}\n", at + 1));
    checks("doubling.l", &format!("D0 a\n{doubling}%%\n{{D6}} A\n"), "nfa-states=100", 9);
    checks("splices.l", "D ^a\n%%\n{D} A\n{D}b B\n{D}c C\n", "expansion=2", 5);
    checks("pairs.l", "%s S T U\n%%\na A\nb B\nc begin(S)\nd begin(T)\ne begin(U)\n", "table-size=10", 6);
}

#[test]
fn large_classes_are_counted_as_they_are_read() {
    checks("classes.l", "%%\nz Z\n[\\w\\w\\w]{-}[^a] A\n", "nfa-states=2000", 3);
    checks("folds.l", "%%\nz Z\n(?i:[\\u{0}-\\u{FFFF}])y A\n", "nfa-states=300", 3);
    checks("classes.y", "%token Z /z/\n%token A /[\\w\\w\\w&&a]/\n%%\ns: A Z;\n", "nfa-states=2000", 2);
    checks("folds.y", "%token Z /z/\n%token A /(?i)[\\x00-\\uFFFF]y/\n%%\ns: A Z;\n", "nfa-states=300", 2);
}

#[test]
fn rules() {
    checks("inline.y", "%%\ns: x x x x x;\n%inline x: 'a' | 'b';\n", "expansion=10", 2);
    checks("calls.y", "%%\ns: f(f(f(f(f('a')))));\nf(X): X 'b';\n", "nesting=3", 2);
    checks("rust.y", "%%\ns -> u8: 'a' { (((((1))))) };\n", "nesting=3", 2);
    let doubling = lines(6, |at| format!("x{}: x{at} x{at};\n", at + 1));
    let empty = format!("%%\ns: x6 'a';\nx0: %empty;\n{doubling}");
    checks("empty.y", &empty, "expansion=100", 9);
    passes(&[("void.y", &empty)], "sample void.y", "expansion=100", "--> void.y:9:");
    checks("starts.y", "%start a b c\n%%\na: 'a';\nb: 'b';\nc: 'c';\n", "expansion=10", 5);
    let files = [("top.y", "%include \"a.y\"\n%%\ns: 'a';\n"), ("a.y", "%include \"b.y\"\n"), ("b.y", "")];
    passes(&files, "check top.y", "nesting=1", "--> a.y:1:");
}

#[test]
fn tables() {
    let long = format!("%%\ns: 'b' | l;\nl: {};\n", "'a' ".repeat(30));
    checks("long.y", &long, "lr-states=20", 3);
    checks("heavy.y", &long, "table-size=50", 3);
    let operators = lines(20, |at| format!("| e \"o{at}\" e "));
    checks(
        "conflicts.y",
        &format!("%expect 400\n%algorithm lalr\n%%\ne: 'a' {operators};\n"),
        "table-size=3000",
        4,
    );
    let levels = lines(20, |at| format!("%left \"o{at}\"\n"));
    checks("levels.y", &format!("%algorithm ll1\n{levels}%%\ne: 'a' {operators};\n"), "table-size=500", 23);
    let contexts = "%algorithm lr1\n%%\ns: l 'x' l 'y' l;\nl: 'a' 'a' 'a' 'a' 'a';\n";
    checks("split.y", contexts, "lr-states=15", 4);
    checks("wide.y", contexts, "table-size=60", 4);
}

#[test]
fn the_workbench_and_the_engines() {
    let text = "%%\ns: l;\nl: 'a' 'b' 'c' 'd' 'e' 'f';\n";
    passes(&[("cnf.y", text)], "transform cnf.y --to cnf", "expansion=4", "--> cnf.y:3:");
    let files = [("deep.y", "%%\ns: 'a' s | 'b';\n"), ("in.txt", "aaaaaaaab")];
    for flags in ["", "--recover", "--trace", "--algorithm lr1 --json"] {
        passes(&files, &format!("parse deep.y in.txt {flags}"), "depth=5", "in.txt:1:");
    }
    passes(&[("regex", "")], "regex show (a|b)*a(a|b){6}", "dfa-states=50", "");
    let folder = Folder::new(
        "limits-sample",
        &[("x.y", &format!("%%\ns: {};\nx: {};\n", "x ".repeat(400), "'a' ".repeat(400)))],
    );
    folder.run("sample x.y", "").exits(1).says("160000 tokens, and `--size` can be at most 100000");
}

#[test]
fn the_advice_fits_what_set_the_limit() {
    let deep = format!("{}a{}", "(".repeat(200), ")".repeat(200));
    let folder = Folder::new("limits-advice", &[("x.y", &format!("%limit lr-states 2\n{LIST}"))]);
    folder
        .run("check x.y", "")
        .exits(1)
        .says("`%limit lr-states 8` raises it, as does `--limit lr-states=8`");
    folder.run(&format!("regex show {deep}"), "").exits(2).says("help: `--limit nesting=512` raises it");
    folder.run(&format!("regex show {deep} --limit nesting=512"), "").exits(0);
    let deepest = format!("regex show {} --limit nesting=4000", "(".repeat(4001));
    folder.run(&deepest, "").exits(2).says("it can be no higher");
}

#[test]
fn the_manual_lists_every_limit() {
    let manual = include_str!("../../../docs/command.md");
    let row = manual.lines().find(|line| line.starts_with("| `--limit NAME=N`")).unwrap();
    for limit in gaur_generator::Limit::ALL {
        assert!(row.contains(&format!("`{}`", limit.name())), "{limit:?}");
    }
}

#[test]
fn what_sixteen_bits_cannot_number_is_named() {
    let text = format!("%x {}\n%%\n^a A\n", lines(33_000, |at| format!("S{at} ")));
    Folder::new("limits-bits", &[("x.l", &text)]).run("lex x.l", "").exits(1).says("33001 start conditions");
}
