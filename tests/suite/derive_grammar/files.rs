//! Packages that use the macro alone, under Cargo.

use std::fs;
use std::path::Path;

use crate::scratch::{Scratch, assert_holds};

/// A package with no build script, whose runtime has another name and no `std`.
fn package(name: &str) -> Scratch {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let [runtime, macros] = ["runtime", "macros"].map(|name| workspace.join(name).display().to_string());
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2021\"\n[workspace]\n[profile.dev]\ndebug = false\n[dependencies]\n\
         rt = {{ package = \"gaur\", path = {runtime:?}, default-features = false }}\n\
         gaur-macros = {{ path = {macros:?} }}\n"
    );
    let package = Scratch::new(name);
    package.write("Cargo.toml", &manifest);
    fs::copy(workspace.join("Cargo.lock"), package.path("Cargo.lock")).unwrap();
    package
}

const MAIN: &str = r#"#[gaur_macros::grammar(file = "src/sum.y")]
mod sum {}
fn main() { println!("{:?}", sum::parse("1+2").ok()); }"#;

fn sums(name: &str) -> Scratch {
    let package = package(name);
    package
        .write("src/main.rs", MAIN)
        .write("src/sum.l", "%%\n[0-9] NUM\n")
        .write(
            "src/sum.y",
            "%token <u8> NUM\n%include \"atom.y\"\n%%\nsum -> u8 : atom '+' atom { $1 + $3 } ;\n",
        )
        .write("src/atom.y", "%%\natom -> u8 : NUM ;\n");
    package
}

#[test]
fn editing_any_file_rebuilds_and_leaves_no_path_in_the_binary() {
    let package = sums("macro-edits");
    let run = || package.cargo(&["run", "--quiet"]).success();
    assert_eq!(run(), "Some(3)\n");
    package.write("src/atom.y", "%%\natom -> u8 : NUM { $1 * 2 } ;\n");
    assert_eq!(run(), "Some(6)\n");
    package.write("src/sum.y", &package.read("src/sum.y").replace("$1 + $3", "$1 * $3"));
    assert_eq!(run(), "Some(8)\n");
    package.write("src/sum.l", "%%\n[3-9] NUM\n");
    assert_eq!(run(), "None\n");

    let binary = format!("scratch-target/debug/macro-edits{}", std::env::consts::EXE_SUFFIX);
    let binary = fs::read(Path::new(env!("CARGO_TARGET_TMPDIR")).join(binary)).unwrap();
    assert!(!String::from_utf8_lossy(&binary).contains(&*package.path("src").to_string_lossy()));
}

#[test]
fn each_fault_in_a_file_is_one_error_with_its_line() {
    let package = sums("macro-faults");
    for (rule, parts) in [
        ("atom -> u8 : NUN ;", ["src/atom.y:2:14", "2 | atom -> u8 : NUN ;", "did you mean `NUM`?"]),
        (
            "atom -> u8 : NUM {\n    let = 1;\n} ;",
            ["src/atom.y:3:9", "3 |     let = 1;", "Rust syntax error"],
        ),
        ("atom -> u8 : NUM { \"x\" } ;", ["mismatched types", "src/main.rs:1", "action_at_line_2_of_atom_y"]),
    ] {
        let text =
            package.write("src/atom.y", &format!("%%\n{rule}\n")).cargo(&["build", "--quiet"]).failure();
        assert_holds(&text, &parts);
        assert_holds(&text, &["due to 1 previous error"]);
    }
}

#[test]
fn no_std_and_a_renamed_runtime_work() {
    let library = r#"//! Docs.
        #![no_std]
        #![deny(warnings, missing_docs)]
        extern crate alloc;
        /// Docs survive.
        #[gaur_macros::grammar(skip = " ")]
        pub mod tree {
            use alloc::{boxed::Box, vec::Vec};
            /// So do these.
            #[rule("(" regex("[0-9]")* Node? ")")]
            pub struct Node(pub Vec<u8>, pub Option<Box<Node>>);
        }
        /// A lexer alone, and a grammar with a lexer of another name.
        #[gaur_macros::grammar(file = "src/digits.l")]
        pub mod digits {}
        #[gaur_macros::grammar(file = "src/one.y", lexer = "src/digits.l")]
        mod one {}
        /// Uses them.
        pub fn all(text: &str) -> bool { one::parse(text).is_ok() && digits::lex(text).count() == 1 }"#;
    let package = package("macro-no-std");
    package
        .write("src/lib.rs", library)
        .write("src/digits.l", "%%\n[0-9] NUM\n")
        .write("src/one.y", "%%\none : NUM ;\n");
    assert_eq!(package.cargo(&["build", "--quiet"]).success(), "");
}
