//! `%contextual` and `%glr-parser` in the command.

use std::fs;

use crate::Folder;

pub const BOTH: &str = r#"%contextual
%glr-parser
%expect-rr 1
%token NAME /[a-z]+/
%skip / +/
%%
line: kind one NAME NAME ';' | kind other NAME NAME ">>";
kind: NAME | NAME '<' kind '>';
one: %empty;
other: %empty;
"#;

const CLASSIC: &str = r"%{
#include <stdio.h>
%}
%glr-parser
%token NAME
%%
line: low %dprec 1 | high %dprec 2 | NAME NAME %merge <pick>;
low: NAME;
high: NAME;
";

#[test]
fn parse_follows_both_directives() {
    let folder = Folder::new("beyond-parse", &[("x.y", BOTH)]);
    for (text, rule) in [("a<b<c>> x y ;", "one"), ("a<b<c>> x y >>", "other")] {
        assert_eq!(folder.run("parse x.y --json", text).exits(0).json()["tree"]["children"][1]["rule"], rule);
        assert!(folder.run("parse x.y --trace", text).exits(0).output.contains(rule));
    }
    folder.run("parse x.y", "a<b<c>> x y z").exits(1).says("expected `;` or `>>`");
    let samples = folder.run("sample x.y", "").exits(0).output;
    assert_ne!(samples.trim(), "");
    for line in samples.lines() {
        folder.run("parse x.y", line).exits(0);
    }
}

#[test]
fn check_suggests_contextual_where_a_token_hides_another() {
    let folder = Folder::new("beyond-check", &[("x.y", BOTH), ("plain.y", &BOTH.replace("%contextual", ""))]);
    let all = |name: &str| {
        let run = folder.run(&format!("check {name}"), "").exits(0);
        run.output + &run.messages
    };
    assert!(all("plain.y").contains(r#"">>" hides '>' in ">>""#), "{}", all("plain.y"));
    assert!(!all("x.y").contains("hides"));
}

#[test]
fn a_classic_file_and_its_import_keep_dprec() {
    let folder = Folder::new("beyond-classic", &[("old.y", CLASSIC), ("words.l", "%%\n[a-z]+  NAME\n")]);
    folder.run("import old.y -o new.y", "").exits(0).says("merge_pick");
    folder.run("generate new.y -o new.rs", "").exits(0);
    assert!(fs::read_to_string(folder.0.join("new.y")).unwrap().contains("%glr-parser"));
    for name in ["old.y", "new.y"] {
        let run = folder.run(&format!("parse {name} --lexer words.l --json"), "x").exits(0);
        assert_eq!(run.json()["tree"]["children"][0]["rule"], "high");
    }
}
