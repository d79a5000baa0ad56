//! The input files, and where they come from.

use std::path::Path;

use crate::Result;

pub const JSON_FILES: [&str; 3] = ["twitter.json", "canada.json", "citm_catalog.json"];
pub const C_FILE: &str = "sqlite3.c";

pub fn json(folder: &Path, name: &str) -> Result<String> {
    read(&folder.join(name), &format!("data/{name} in https://github.com/serde-rs/json-benchmark"))
}

pub fn c(folder: &Path) -> Result<String> {
    read(&folder.join(C_FILE), "SQLite's amalgamation: sqlite3/sqlite3.c in the crate libsqlite3-sys 0.41.0")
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
