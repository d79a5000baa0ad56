use serde_json::json;

use crate::{BISON, FLEX, Folder, LIST, pick};

#[test]
fn a_tree_has_the_documented_shape() {
    let run = Folder::new("parse-shape", &[("x.y", LIST)]).run("parse x.y --json", " 1,2 ").exits(0);
    let token = |name, start: usize| json!({"token": name, "start": start, "end": start + 1});
    let inner = json!({"rule": "list", "start": 1, "end": 2, "children": [token("NUM", 1)]});
    let tree =
        json!({"rule": "list", "start": 1, "end": 4, "children": [inner, token("','", 2), token("NUM", 3)]});
    assert_eq!(run.json(), json!({"tree": tree, "errors": []}));
}

#[test]
fn helpers_are_spliced_and_empty_children_stretch_nothing() {
    let grammar = "%token NAME /[a-z]+/\n%skip / +/\n%%\nblock: '{' { } decl* '}';\n\
                   decl: vis \"var\" NAME init;\nvis: %empty;\ninit: %empty;\n";
    let folder = Folder::new("parse-empty", &[("x.y", grammar)]);
    let drawing = "\
block 0..13
├─ '{' 0..1
├─ decl 4..9
│  ├─ vis 4..4
│  ├─ \"var\" 4..7
│  ├─ NAME \"q\" 8..9
│  └─ init 9..9
└─ '}' 12..13
";
    assert_eq!(folder.run("parse x.y", "{   var q   }").exits(0).says("not run").output, drawing);
    let json = folder.run("parse x.y --json", "{ var a var b }").exits(0).json();
    assert_eq!(
        pick(&json["tree"]["children"][2]["children"][0], "rule start children"),
        json!(["vis", 8, []])
    );
}

#[test]
fn an_error_has_its_place_and_what_was_expected() {
    let folder = Folder::new("parse-error", &[("x.y", LIST)]);
    let run = folder.run("parse x.y --json", "1,\n\t2 33\n").exits(1);
    let message = "\
error: expected `,` or end of input, found NUM `33`
 --> <stdin>:2:4
  |
2 |     2 33
  |       ^^

";
    assert_eq!(run.messages, message);
    assert_eq!(run.json().get("tree"), Some(&json!(null)));
    let error = pick(&run.json()["errors"][0], "start end line column expected");
    assert_eq!(error, json!([6, 8, 2, 4, ["','", "$end"]]));
    folder.run("parse x.y", "1,\n").exits(1).says("1 | 1,\n2 |\n  | ^");
}

#[test]
fn a_long_line_with_control_characters_is_shown_short_and_safe() {
    let input = format!("{}\u{1B}[2J\u{202E}{}", "1,".repeat(5000), "é".repeat(5000));
    let run = Folder::new("parse-long", &[("x.y", LIST)]).run("parse x.y", input).exits(1).says(":1:10001");
    assert!(run.messages.len() < 400 && !run.messages.contains(['\u{1B}', '\u{202E}']), "{}", run.messages);
}

#[test]
fn a_deep_tree_prints_in_linear_space() {
    const ITEMS: usize = 100_000;
    let (folder, input) = (Folder::new("parse-deep", &[("x.y", LIST)]), vec!["1"; ITEMS].join(","));
    let json = folder.run("parse x.y --json", &input).exits(0).output;
    assert_eq!((json.matches("\"rule\"").count(), json.matches("]}").count()), (ITEMS, ITEMS + 1));
    let drawing = folder.run("parse x.y", &input).exits(0).output;
    assert_eq!(drawing.lines().count(), 3 * ITEMS - 1);
    assert!(drawing.lines().all(|line| line.len() < 200) && drawing.contains("\n[+32] ├─ list"));
}

#[test]
fn the_start_and_the_depth_can_be_chosen() {
    let folder = Folder::new("parse-start", &[("x.y", "%start a b\n%%\na: 'a';\nb: 'b' | 'b' b;\n")]);
    assert_eq!(folder.run("parse x.y --start b", "b").exits(0).output, "b 0..1\n└─ 'b' 0..1\n");
    folder.run("parse x.y", "b").exits(1).says("expected `a`");
    folder.run("parse x.y --start c", "").exits(2).says("the grammar has `a`, `b`");
    folder.run("parse x.y --start b --limit depth=3", "bbbbb").exits(1).says("`--limit depth=30` raises it");
}

#[test]
fn a_classic_grammar_runs_with_either_kind_of_lexer() {
    let flex = format!("{FLEX}\"+\"  return '+';\n");
    let folder =
        Folder::new("parse-classic", &[("x.y", BISON), ("x.l", &flex), ("g.l", "%%\n[0-9]+  NUM\n")]);
    assert_eq!(folder.run("parse x.y --lexer g.l --json", "1+2+3").exits(0).json()["tree"]["end"], 5);
    for line in ["parse x.y", "parse x.y --lexer x.l"] {
        folder.run(line, "1 + 2").exits(0);
    }
}

#[test]
fn what_cannot_run_is_refused() {
    let files =
        [("loop.y", "%%\nthing: 'a' | thing;\n"), ("bare.y", "%token A\n%%\ns: A;\n"), ("w.l", "%%\na  A\n")];
    let folder = Folder::new("parse-refused", &files);
    folder.run("check loop.y --classic", "").exits(0).says("warning: `thing` derives itself");
    folder.run("parse loop.y --classic", "a").exits(1).says("error: `thing` derives itself\n --> loop.y:2:1");
    folder.run("parse bare.y", "a").exits(1).says("has no lexer").says("`--lexer FILE`");
    folder.run("parse w.l", "a").exits(2).says("needs a grammar");
}

#[test]
fn a_soft_keyword_is_named_as_what_it_stood_for() {
    let grammar = "%token NAME /[a-z]+/\n%fallback NAME \"let\"\n%skip / +/\n%%\ntop: \"let\" NAME;\n";
    let run = Folder::new("parse-soft", &[("x.y", grammar)]).run("parse x.y", "let let").exits(0);
    assert_eq!(run.output, "top 0..7\n├─ \"let\" 0..3\n└─ NAME \"let\" 4..7\n");
}

#[test]
fn a_rule_for_the_start_of_input_beats_a_literal_only_there() {
    let files = [("x.l", "%%\n\\A#.* ;\n\\n ;\n"), ("x.y", "%%\nall: '#'*;\n")];
    let run = Folder::new("parse-opening", &files).run("parse x.y --format sexp", "#\n#").exits(0);
    assert_eq!(run.output, "(all \"#\")\n");
}

#[test]
fn a_note_says_that_feedback_is_not_followed() {
    let files = [("x.l", "%x RAW\n%%\n<RAW>.+ TEXT\n"), ("x.y", "%%\ns: '!' { lex.begin(RAW); } TEXT;\n")];
    Folder::new("parse-feedback", &files)
        .run("parse x.y", "!a")
        .exits(1)
        .says("steer the lexer through `lex`");
}

#[test]
fn dropping_the_lexers_code_adds_no_warning() {
    let files = [("x.l", "%%\n. { return if true { A } else { B }; }\n"), ("x.y", "%%\ns: A | B;\n")];
    let run = Folder::new("parse-dropped", &files).run("parse x.y", "a").exits(0);
    assert!(!run.messages.contains("warning"), "{}", run.messages);
}

#[test]
fn labels_and_names_show() {
    let grammar = "%token N /[0-9]/\n%skip NOTE /#/\n%%\ne: e[left] '+' N %as Sum | N[digit] %as One;";
    let folder = Folder::new("parse-labels", &[("x.y", grammar)]);
    let drawing = "\
e as Sum 0..4
├─ left: e as One 0..1
│  └─ digit: N \"1\" 0..1
├─ NOTE \"#\" 1..2
├─ '+' 2..3
└─ N \"2\" 3..4
";
    for algorithm in ["ielr", "ll1", "earley"] {
        assert_eq!(
            folder.run(&format!("parse x.y --algorithm {algorithm}"), "1#+2").exits(0).output,
            drawing
        );
    }
    let children = &folder.run("parse x.y --json", "1#+2").exits(0).json()["tree"]["children"];
    assert_eq!(pick(&children[0], "label as"), json!(["left", "One"]));
    assert_eq!(pick(&children[1], "token skipped"), json!(["NOTE", true]));
}
