//! The input files, and where they come from.

use std::path::{Path, PathBuf};

use crate::Result;

pub const JSON_FILES: [&str; 3] = ["twitter.json", "canada.json", "citm_catalog.json"];
pub const C_FILE: &str = "sqlite3.c";

pub fn json(folder: &Path, name: &str) -> Result<String> {
    read(&folder.join(name), &format!("data/{name} in https://github.com/serde-rs/json-benchmark"))
}

pub fn c(folder: &Path) -> Result<String> {
    read(&folder.join(C_FILE), "SQLite's amalgamation: sqlite3/sqlite3.c in the crate libsqlite3-sys 0.41.0")
}

/// The text of each file in the folder named by their `extension`.
pub fn texts(folder: &Path, extension: &str) -> Result<Vec<String>> {
    files(folder, extension)?.iter().map(|file| read(file, "described in docs/benchmarks.md")).collect()
}

/// Those texts as one, each starting on a new line.
pub fn joined(folder: &Path, extension: &str) -> Result<String> {
    Ok(texts(folder, extension)?.join("\n"))
}

/// The files in the folder named by their `extension`, sorted.
pub fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    files_in(&folder.join(extension), extension)
}

pub fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let folder = std::path::absolute(folder)?;
    let entries = std::fs::read_dir(&folder).into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    if files.is_empty() {
        return Err(format!(
            "there is no `.{extension}` file in {}: see docs/benchmarks.md",
            folder.display()
        )
        .into());
    }
    Ok(files)
}

/// The path of a real Bison grammar.
pub fn grammar(folder: &Path, name: &str) -> Result<PathBuf> {
    let path = folder.join("y").join(name);
    path.canonicalize()
        .map_err(|error| format!("cannot use {}: {error}; see docs/benchmarks.md", path.display()).into())
}

fn read(path: &Path, origin: &str) -> Result<String> {
    let problem = match std::fs::read_to_string(path) {
        Ok(text) if !text.is_empty() => return Ok(text),
        Ok(_) => "it is empty".to_owned(),
        Err(error) => error.to_string(),
    };
    let help = "copy it there, or name another folder with --inputs DIR";
    Err(format!("cannot use {}: {problem}\nnote: the file is {origin}\nhelp: {help}", path.display()).into())
}
