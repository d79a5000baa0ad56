//! `java FILE...` counts the parts of each file, or shows its errors.

use std::process::ExitCode;

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in std::env::args().skip(1) {
        let text = match std::fs::read_to_string(&path) {
            Ok(text) => text,
            Err(error) => {
                eprintln!("{path}: {error}");
                status = ExitCode::FAILURE;
                continue;
            }
        };
        let tree = java::java::parse_tree(&text);
        if tree.errors().is_empty() {
            println!("{path}: {}", java::Census::of(&tree));
        }
        for error in tree.errors() {
            eprintln!("{}", error.render(&text).file(&path));
            status = ExitCode::FAILURE;
        }
    }
    status
}
