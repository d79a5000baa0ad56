//! Faults in a grammar lead to their place, whether Gaur or rustc finds them.

use gaur_generator::Builder;

use crate::scratch::{Scratch, assert_holds};

#[test]
fn a_grammar_is_checked_against_its_lexer() {
    let lexer = "%x RAW\n%%\n[a-z]+ WORD\n[0-9]+ NUMBER\n<RAW>. WORD begin(INITIAL)\n";
    let cases: [(&str, &[&str]); 4] = [
        ("%token NUMBR\n%%\ns: WORD NUMBR;", &["never yields the token NUMBR", "g.y:1:8", "mean `NUMBER`"]),
        (
            "%token DOT \"[.]\"\n%%\ns: WORD NUMBER DOT;",
            &["never yields the token DOT", "`%token DOT /.../`"],
        ),
        ("%%\ns: WORD;", &["never uses the token NUMBER", "g.l:4:8"]),
        (
            "%%\ns: WORD { lex.begin(RAWW); } NUMBER;",
            &["no start condition `RAWW`", "g.y:2:21", "mean `RAW`"],
        ),
    ];
    for (grammar, parts) in cases {
        let folder = Scratch::new("against-lexer");
        folder.write("g.l", lexer).write("g.y", grammar);
        let builder = Builder::new().deny_warnings(true).file(folder.path("g.y")).out_dir(folder.path("out"));
        assert_holds(&builder.build().unwrap_err().to_string(), parts);
    }
}

#[test]
fn a_literal_that_an_exclusive_condition_lacks_gets_a_warning() {
    let build = |more: &str, rule: &str| {
        let folder = Scratch::new("absent-literal");
        folder.write("g.l", &format!("%x TAG\n%%\n\"<\" '<' push(TAG)\n<TAG>[a-z]+ WORD\n{more}\n"));
        folder.write("g.y", &format!("%%\ns: {rule};"));
        Builder::new().deny_warnings(true).file(folder.path("g.y")).out_dir(folder.path("out")).build()
    };
    for (more, rule) in
        [("", "'<' WORD '>'"), ("<TAG>\" \" ;", "'<' WORD+ '>'"), ("<TAG>x1 '!' pop", "'<' WORD '>' '!'")]
    {
        let text = build(more, rule).unwrap_err().to_string();
        assert_holds(&text, &["never yields '>' after WORD", "g.y:2:", "give `<TAG>` a rule"]);
    }
    for (more, rule) in [
        ("<TAG>\">\" '>' pop", "'<' WORD '>' ';'"),
        ("<TAG>\" \" pop", "'<' WORD '>'"),
        ("<TAG>\" \" { lex.pop(); }", "'<' WORD '>'"),
        ("<TAG>[0-9] WORD pop", "'<' WORD '>'"),
        ("", "'<' WORD { lex.pop(); } '>'"),
    ] {
        build(more, rule).unwrap();
    }
}

fn package(name: &str) -> Scratch {
    let package = Scratch::package(name, "2024", &[]);
    package.write("src/lib.rs", "gaur::include_module!(pub g);");
    package
}

#[test]
fn an_included_file_is_watched_and_has_its_own_places() {
    let package = package("included");
    package.write("src/g.y", "%include \"part.y\"\n%%\ntop -> u8: part;\n");
    let check = |part| package.write("src/part.y", part).cargo(&["check", "--message-format=short"]);
    // As a module of its own it would fail, for lack of a `%%`.
    check("\npart -> u8: 'a' { 1 };\n").success();
    assert_holds(&check("\npart -> u8: 'a' { true };\n").failure(), &["part.y:2:19: error"]);
    assert_holds(&check("\npart -> u8: gone;\n").failure(), &["`gone` is not defined", "part.y:2:13"]);
}

#[test]
fn rustc_names_the_place_of_a_bad_type_first() {
    let package = package("types");
    for (grammar, place) in [
        ("%type <Gone> s\n%%\ns: 'a' { todo!() };", "g.y:2:8"),
        ("%token <Gone> A /a/\n%%\ns: A;", "g.y:2:9"),
        ("%error <Gone>\n%%\ns: 'a';", "g.y:2:9"),
        ("%parse-param { p: &mut Gone }\n%%\ns: 'a';", "g.y:2:24"),
        ("%type <u8> s\n%%\ns: 'a';", "g.y:4:"),
        ("%%\ns: twice('a');\ntwice(X) -> X: X { $1 * 2 };", "g.y:4:23"),
    ] {
        package.write("src/g.y", &format!("\n{grammar}\n"));
        let text = package.cargo(&["check", "--message-format=short"]).failure();
        assert_holds(text.lines().find(|line| line.contains("error")).unwrap(), &[place]);
    }
    package.write("src/g.y", "%%\ns: 'a' { 1 };\n");
    assert_holds(&package.cargo(&["check"]).failure(), &["g.y:2:10", "needs a type: `rule -> Type :`"]);
}

#[test]
fn a_call_for_a_tree_that_needs_feedback_gets_a_warning() {
    let package = package("tree-feedback");
    package.write("src/g.l", "%x RAW\n%%\n<RAW>.+ TEXT\n");
    package.write("src/g.y", "%%\ns: '!' { lex.begin(RAW); } TEXT;\n");
    let check = |call: &str| {
        let code = format!(
            "#![deny(warnings)]\ngaur::include_module!(pub g);\npub fn f() {{ _ = g::{call}(\"\"); }}"
        );
        package.write("src/lib.rs", &code).cargo(&["check", "--message-format=short"])
    };
    check("parse").success();
    assert_holds(&check("parse_tree").failure(), &["lib.rs:3:", "steer the lexer through `lex`"]);
}
