//! `lua-lint [--fix] FILE...` lists syntax errors and unused locals. Exits with 1 if it finds any, and with 2 for bad
//! usage or I/O.
#![forbid(unsafe_code)]

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = env::args_os().skip(1).partition(|argument| argument == "--fix");
    if paths.is_empty() {
        eprintln!("usage: lua-lint [--fix] FILE...");
        return ExitCode::from(2);
    }
    let check = |path: PathBuf| match lint(&path, !flags.is_empty()) {
        Ok(found) => u8::from(found > 0),
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            2
        }
    };
    ExitCode::from(paths.into_iter().map(PathBuf::from).map(check).max().unwrap_or(0))
}

/// Gives the number of faults that the file had.
fn lint(path: &Path, fixes: bool) -> io::Result<usize> {
    let (text, mut out) = (fs::read(path)?, io::stdout().lock());
    let (tree, lines) = (lua::parse_tree(&text), gaur::LineIndex::new(&text[..]));
    for error in tree.errors() {
        writeln!(out, "{}:{}: {}", path.display(), lines.position(error.span().start), error.message())?;
    }
    let unused = lua::lint::unused(&tree);
    for local in &unused {
        let (place, name) = (lines.position(local.name.span().start), local.name.text().escape_ascii());
        writeln!(out, "{}:{place}: `{name}` is never used", path.display())?;
    }
    if fixes && !unused.is_empty() {
        // A rename replaces the file whole or not at all.
        let path = fs::canonicalize(path)?;
        let beside = path.with_extension(format!("lint-{}", std::process::id()));
        fs::write(&beside, lua::lint::fix(&tree))?;
        fs::set_permissions(&beside, fs::metadata(&path)?.permissions())?;
        fs::rename(beside, path)?;
    }
    Ok(tree.errors().len() + unused.len())
}
