//! Runs the files in `cases/`.
//!
//! A line `== Title` starts a case, and a line `-- part` starts each of its parts:
//!
//! | Part | Holds |
//! |---|---|
//! | `l`, `y` | The specification |
//! | `check` | Rust statements, which run in the generated module |
//! | `error`, `warning` | Pieces of Gaur's report, one on each line. A place reads `.y:2:5`. |
//! | `rustc` | Pieces of rustc's first error |
//!
//! A case with no `warning` must have none.

use std::collections::BTreeMap;

use super::batch::{Batch, Specification, Warnings};

struct Case {
    title: String,
    parts: BTreeMap<String, String>,
}

/// The cases of a file, each under the name of its module.
fn read(text: &str) -> BTreeMap<String, Case> {
    let mut cases: Vec<(String, Case)> = Vec::new();
    let mut part = "";
    for (index, line) in text.lines().enumerate() {
        if let Some(title) = line.strip_prefix("== ") {
            let case = Case { title: title.to_owned(), parts: BTreeMap::new() };
            cases.push((format!("line_{}", index + 1), case));
        } else if let Some(name) = line.strip_prefix("-- ") {
            assert!(["l", "y", "check", "error", "warning", "rustc"].contains(&name), "no part `{name}`");
            part = name;
        } else if let Some((_, case)) = cases.last_mut() {
            case.parts.entry(part.to_owned()).or_default().extend([line, "\n"]);
        }
    }
    cases.into_iter().collect()
}

/// Compares a report, or the lack of one, with the pieces that a case expects.
fn compare(report: Option<&String>, expected: Option<&String>) -> Result<(), String> {
    match (report, expected) {
        (None, None) => Ok(()),
        (None, Some(expected)) => Err(format!("nothing reports:\n{expected}")),
        (Some(report), None) => Err(report.clone()),
        (Some(report), Some(expected)) => match expected.lines().find(|piece| !report.contains(piece)) {
            Some(piece) => Err(format!("no `{piece}` in:\n{report}")),
            None => Ok(()),
        },
    }
}

fn add(batch: &mut Batch, name: &str, Case { parts, .. }: &Case) -> Result<(), String> {
    let specification = Specification { lexer: parts.get("l").cloned(), grammar: parts.get("y").cloned() };
    let error = batch.generate(name, &specification, Warnings::Allow).err();
    compare(error.as_ref(), parts.get("error"))?;
    if error.is_none() {
        compare(batch.generate(name, &specification, Warnings::Deny).err().as_ref(), parts.get("warning"))?;
        let test = parts.get("check").map(|check| format!("#[test]\nfn check() {{\n{check}}}\n"));
        batch.include(name, &test.unwrap_or_default());
    }
    Ok(())
}

fn run(package: &str, text: &str) {
    let cases = read(text);
    let mut batch = Batch::new(package, "");
    let added: Vec<_> = cases.iter().map(|(name, case)| add(&mut batch, name, case)).collect();
    let errors = batch.remove_failures();
    let mut faults = Vec::new();
    for ((name, case), added) in cases.iter().zip(added) {
        if let Err(fault) = added.and_then(|()| compare(errors.get(name), case.parts.get("rustc"))) {
            faults.push(format!("== {} ({name})\n{fault}", case.title));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert_eq!(batch.test(), cases.values().filter(|case| case.parts.contains_key("check")).count());
}

#[test]
fn spelling_never_changes_meaning() {
    run("spelling", include_str!("../../cases/spelling.txt"));
}

#[test]
fn valid_rust_works_or_is_refused_at_its_line() {
    run("valid-rust", include_str!("../../cases/valid_rust.txt"));
}

#[test]
fn positions_are_the_same_everywhere() {
    run("positions", include_str!("../../cases/positions.txt"));
}

#[test]
fn errors_keep_their_types_and_reach_actions() {
    run("errors", include_str!("../../cases/errors.txt"));
}

#[test]
fn rules_infer_types_and_test_arguments() {
    run("rules", include_str!("../../cases/rules.txt"));
}

#[test]
fn the_names_of_views_work_or_are_refused_at_their_line() {
    run("view-names", include_str!("../../cases/views.txt"));
}
