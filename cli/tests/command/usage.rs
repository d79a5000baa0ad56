use crate::{Folder, WORDS};

#[test]
fn bad_usage_exits_with_2() {
    let folder = Folder::new("usage", &[("w.l", WORDS)]);
    folder.run("", "").exits(2).says("Usage:");
    folder.run("check w.l --limit deep=1", "").exits(2).says("the limits are");
    folder.run("check w.l --limit depth=0", "").exits(2).says("needs a number from 1");
    folder.run("check w.l --algorithm best", "").exits(2).says("lalr");
    folder.run("check w.l --lexer w.l", "").exits(2).says("goes with a grammar");
    assert!(folder.run("--help", "").exits(0).output.contains("generate"));
}

#[test]
fn colour_is_for_messages_only() {
    let folder = Folder::new("colour", &[("w.l", WORDS), ("bad.l", "%%\n(  A\n")]);
    for line in ["lex w.l", "check bad.l"] {
        assert!(!folder.run(line, "a?").exits(1).messages.contains('\u{1B}'));
        let run = folder.run(&format!("{line} --color always"), "a?").exits(1).says("\u{1B}[");
        assert!(!run.output.contains('\u{1B}'));
    }
}
