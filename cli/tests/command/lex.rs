use crate::{BISON, FLEX, Folder, LIST, WORDS};

#[test]
fn input_comes_from_a_file_or_standard_input() {
    let folder = Folder::new("lex-input", &[("w.l", WORDS), ("in.txt", "12 ab\nπ")]);
    for (line, input) in [("lex w.l in.txt", ""), ("lex w.l", "12 ab\nπ"), ("lex w.l -", "12 ab\nπ")] {
        let run = folder.run(line, input).exits(0);
        assert_eq!(run.output, "1:1    NUM   \"12\"\n1:4    WORD  \"ab\"\n2:1    WORD  \"π\"\n");
        assert_eq!(run.messages, "");
    }
    folder.run("lex w.l none.txt", "").exits(2).says("cannot read none.txt");
}

#[test]
fn lexing_goes_on_after_errors() {
    let folder = Folder::new("lex-errors", &[("w.l", WORDS)]);
    let run = folder.run("lex w.l --json", "7€8").exits(1).says("unexpected character `€`\n --> <stdin>:1:2");
    assert_eq!(run.tokens(), "NUM 0..1, error 1..4, NUM 4..5");
    let run = folder.run("lex w.l --json", "?".repeat(1000)).exits(1).says("950 more errors not shown");
    assert_eq!(run.output.lines().count(), 1000);
}

#[test]
fn a_grammar_gives_its_literals_and_its_conflicts_do_not_matter() {
    let folder = Folder::new("lex-grammar", &[("x.y", &LIST.replace("',' NUM", "',' list"))]);
    assert_eq!(folder.run("lex x.y --json", "1, 2").exits(0).tokens(), "NUM 0..1, ',' 1..2, NUM 3..4");
}

#[test]
fn a_classic_token_is_the_number_of_its_rule() {
    let folder = Folder::new("lex-classic", &[("x.l", FLEX), ("x.y", BISON)]);
    for line in ["lex x.l --json", "lex x.y --json"] {
        let run = folder.run(line, "12 \n+").exits(1).says("x.l is a classic flex file");
        assert_eq!(run.tokens(), "1 0..2, 2 2..3, 3 3..4, error 4..5");
    }
}

#[test]
fn rust_actions_and_warnings_get_one_note_each() {
    let lexer = "%%\n[a-z]+  { return WORD; }\n[0-9]+  { return NUM; }\nif  IF\n";
    let run = Folder::new("lex-notes", &[("x.l", lexer)]).run("lex x.l --json", "if1").exits(0);
    let run = run.says("has 1 warning; see `gaur check x.l`").says("Rust actions are not run");
    assert_eq!((run.messages.lines().count(), &*run.tokens()), (2, "WORD 0..2, NUM 2..3"));
}

#[test]
fn lexing_can_begin_in_another_start_condition() {
    let folder = Folder::new("lex-condition", &[("x.l", "%x TEXT\n%%\na  return 1;\n<TEXT>a+  return 2;\n")]);
    assert_eq!(folder.run("lex x.l --json", "aa").exits(0).tokens(), "1 0..1, 1 1..2");
    assert_eq!(folder.run("lex x.l --json --condition TEXT", "aa").exits(0).tokens(), "2 0..2");
    folder.run("lex x.l --condition TXET", "").exits(2).says("did you mean `TEXT`?");
    folder.run("lex x.l --condition Q", "").exits(2).says("the lexer has INITIAL, TEXT");
}
