//! What a user of Cargo sees.

use crate::scratch::{Scratch, assert_holds};

const DIGIT: &str = "%token <u8> NUM /[0-9]/\n%%\ndigit -> u8: NUM;\n";

#[test]
fn output_builds_in_edition_2021_without_std_or_warnings() {
    let package = Scratch::package("bare", "2021", &[]);
    package
        .write("src/lib.rs", "#![no_std]\nextern crate alloc;\ngaur::include_module!(pub bytes);\ngaur::include_module!(pub nested);\ngaur::include_module!(pub my_spans = \"my-spans\");\ngaur::include_module!(generic);\ngaur::include_module!(braces);")
        .write("src/bytes.l", include_str!("../specs/bytes.l"))
        .write("src/bytes.y", include_str!("../specs/bytes.y"))
        .write("src/braces.l", "%%\n[a-z] { if lex.text() == \"a\" { return A; } }\n")
        .write("src/braces.y", "%token A\n%%\ns -> u8: A { if $1 == \"a\" { $$ = 1; } else { $$ = 2; } };\n")
        .write("src/generic.y", include_str!("../specs/generic.y"))
        .write("src/deep/nested.l", include_str!("../specs/nested.l"))
        .write("src/my-spans.y", include_str!("../specs/spans.y"));
    let text = package.cargo(&["check"]).success();
    assert!(!text.contains("warning"), "{text}");
}

#[test]
fn rustc_reports_errors_and_lints_in_the_specification() {
    let package = Scratch::package("places", "2024", &[]);
    package
        .write("src/lib.rs", "gaur::include_module!(pub sum);")
        .write("src/sum.l", "%%\n[0-9] { return NUM(true); }\nx { if true { return; } let _: u8 = 'x'; }\ny { if true { return '+'; } let _: u8 = 'y'; }\n")
        .write("src/sum.y", "%token <u8> NUM\n%%\nsum -> u8: NUM[a] '+' NUM { $a + $3.pow(\"é\") }\n  | '-' { 1 } | '*' { () }\n  | flag;\nflag -> bool: '!' { true };\n");
    let text = package.cargo(&["check", "--message-format=short"]).failure();
    let places = [
        "sum.l:2:20: error",
        "sum.l:3:37: error",
        "sum.l:4:41: error",
        "sum.y:3:41: error",
        "sum.y:4:23: error",
        "sum.y:5:",
    ];
    assert_holds(&text, &places);

    package.write("src/sum.l", "%%\n[0-9] NUM\n");
    package
        .write("src/sum.y", "%token <u8> NUM\n%%\nsum -> u8\n: '-' { 1 }\n| NUM { $1 + 1; }\n| '+' { 2 };\n");
    let text = package.cargo(&["check"]).failure();
    assert_holds(&text, &["sum.y:5:7\n", "remove this semicolon", " + 1; }\n"]);
    assert!(!text.contains("clippy"), "glue is shown:\n{text}");

    package.write("src/sum.l", "%%\n[0-9] { let idle = 1; return NUM; }\n");
    package.write("src/sum.y", "%token <u8> NUM\n%%\nsum -> u8: NUM { let spare = $1; 0 };\n");
    let text = package.cargo(&["check", "--message-format=short"]).success();
    assert_holds(
        &text,
        &["sum.l:2:13: warning: unused variable: `idle`", "sum.y:3:22: warning: unused variable: `spare`"],
    );
}

#[test]
fn faults_are_rendered_and_warnings_are_passed_on() {
    let package = Scratch::package("faults", "2024", &[]);
    package.write("src/lib.rs", "gaur::include_module!(pub digit);");
    package.write("src/digit.y", &DIGIT.replace("NUM;", "NUN;")).write("src/other.l", "%%\n[0-9]* NUM\n");
    let text = package.cargo(&["check"]).failure();
    assert_holds(&text, &["digit.y:3:14", "3 | digit -> u8: NUN;", "other.l:2:1"]);

    package
        .write("src/digit.y", &format!("%token SPARE /x/\n{DIGIT}"))
        .write("src/other.l", "%%\n[0-9]+ NUM\n");
    let text = package.cargo(&["check"]).success();
    assert_holds(&text, &["warning: faults@0.0.0: the grammar never uses the token SPARE", "digit.y:1:8"]);
}

#[test]
fn only_the_files_that_were_read_regenerate() {
    const SCRIPT: &str = r#"fn main() -> Result<(), gaur_generator::Error> {
        std::fs::write("runs", std::fs::read_to_string("runs")? + "x")?;
        gaur_generator::Builder::new().file("../outside/far.y").build()?;
        gaur_generator::build()
    }"#;
    let (package, outside) = (Scratch::package("stale", "2024", &[]), Scratch::new("outside"));
    let library = "gaur::include_module!(pub far); gaur::include_module!(pub near);";
    outside.write("far.y", DIGIT);
    package
        .write("build.rs", SCRIPT)
        .write("runs", "")
        .write("src/lib.rs", library)
        .write("src/near.y", DIGIT);
    let runs = || {
        package.cargo(&["check"]).success();
        package.read("runs").len()
    };
    assert_eq!(runs(), 1);
    outside.write("far.y", &DIGIT.replace("u8", "u16"));
    assert_eq!(runs(), 2);
    package.write("src/lib.rs", &format!("{library} pub fn far() -> u16 {{ far::parse(\"1\").unwrap() }}"));
    assert_eq!(runs(), 2);
    package.write("src/near.y", &DIGIT.replace("u8", "u32"));
    assert_eq!(runs(), 3);

    package.write("src/late.y", DIGIT).write("src/lib.rs", "gaur::include_module!(pub late);");
    assert_holds(&package.cargo(&["check"]).failure(), &["generated no module `late`", "touch build.rs"]);
    package.write("build.rs", SCRIPT);
    assert_eq!(runs(), 4);

    // The output of a file that is gone must not live on.
    std::fs::remove_file(package.path("src/late.y")).unwrap();
    assert_holds(&package.cargo(&["check"]).failure(), &["generated no module `late`"]);
}
