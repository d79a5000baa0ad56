//! Faults in the user's Rust that the generator finds itself.

use gaur_generator::Builder;

use crate::scratch::{Scratch, assert_holds};

fn faults(name: &str, text: &str) -> String {
    let folder = Scratch::new(name);
    folder.write(name, text);
    let error = Builder::new().file(folder.path(name)).out_dir(folder.path("out")).build().unwrap_err();
    assert!(!folder.path("out").exists());
    error.to_string()
}

#[test]
fn syntax_errors_are_shown_where_they_are() {
    let text = "%{\nfn f() { let; }\n%}\n%%\ns -> u8: 'é' { $1.len() + ; }\n | 'b' {\n  let = 1;\n };\n";
    assert_holds(
        &faults("syntax.y", text),
        &["Rust syntax error", "syntax.y:2:13", "syntax.y:5:27", "syntax.y:7:7"],
    );
    let text = "%%\na { let x = ; return A; }\nb { return B(1 +); }\n";
    assert_holds(&faults("syntax.l", text), &["Rust syntax error", "syntax.l:2:13"]);
}

#[test]
fn bad_references_are_shown_where_they_are() {
    let text = "%%\ns -> u8: 'a' { $2 }\n | 'b'[bee] { $bea }\n | 'c' { @7.start };\n";
    assert_holds(
        &faults("references.y", text),
        &["references.y:2:16", "`$2`", "references.y:3:15", "bea", "references.y:4:10"],
    );
}

#[test]
fn deep_code_passes_a_limit_and_not_the_stack() {
    const DEPTH: usize = 50_000;
    for (open, close) in
        [("(", ")"), ("{", "}"), ("-", ""), ("|| ", ""), ("return ", ""), ("1 + ", ""), ("if a {} else ", "")]
    {
        let text = format!("%%\ns -> u8: 'a' {{ {}{{ 1 }}{} }};\n", open.repeat(DEPTH), close.repeat(DEPTH));
        assert_holds(&faults("deep.y", &text), &["the `nesting` limit is 128", "deep.y:2:"]);
    }
    let text = format!("%%\ns -> {}u8{}: 'a' {{ todo!() }};\n", "Vec<".repeat(DEPTH), ">".repeat(DEPTH));
    assert_holds(&faults("deep.y", &text), &["the `nesting` limit is 128", "deep.y:2:"]);
}
