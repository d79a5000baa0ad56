use std::fs;
use std::path::Path;
use std::process::Command;

fn fixed(text: &str) -> String {
    String::from_utf8(lua::lint::fix(&lua::parse_tree(text.as_bytes()))).unwrap()
}

#[test]
fn idle_locals_go_and_others_are_renamed() {
    for (before, after) in [
        ("local a = 1 -- why\nlocal b = f()", " -- why\nlocal _b = f()"),
        ("local a --[[ kept ]] = 1", "local _a --[[ kept ]] = 1"),
        ("local a, b = 1, 2 return {[b] = a.b}", "local a, b = 1, 2 return {[b] = a.b}"),
        ("local a = 1 local a = a return t.a, {a = 1}", "local a = 1 local _a = a return t.a, {a = 1}"),
        ("local a = 1 return function(a) return a end", " return function(a) return a end"),
        ("repeat local a = f() until (a)", "repeat local a = f() until (a)"),
        ("x = y local a = 1 (f)()", "x = y local _a = 1 (f)()"),
        (
            "local function f() end local g <close> = h() _f()",
            "local function f() end local g <close> = h() _f()",
        ),
    ] {
        assert_eq!(fixed(before), after);
    }
}

#[test]
fn a_broken_file_is_fixed_where_that_is_safe() {
    assert_eq!(fixed("local a, b = f(1 -- open\nprint(b)"), "local _a, b = f(1 -- open\nprint(b)");
}

#[test]
fn a_long_chain_does_not_recurse() {
    let text = format!("local a = 1 return a{}", " + b.c".repeat(50_000));
    assert_eq!(fixed(&text), text);
}

#[test]
fn the_command_reports_and_then_fixes() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("unused.lua");
    fs::write(&path, "\nlocal a = f()\n").unwrap();
    let run = |flags: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_lua-lint")).args(flags).arg(&path).output().unwrap()
    };
    assert!(String::from_utf8(run(&[]).stdout).unwrap().ends_with("unused.lua:2:7: `a` is never used\n"));
    assert_eq!([run(&["--fix"]), run(&[])].map(|it| it.status.code()), [Some(1), Some(0)]);
}
