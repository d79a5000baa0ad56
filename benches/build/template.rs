//! Gives a peer's source the literals of Gaur's `.l`, so that a long list of them stands in one place.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// Copies the file at `path` into `out`. A line with `@WORD@` is repeated for each keyword of the `.l` of the same
/// name, and one with `@MARK@` for each other literal. `@INDEX@` there is the literal's place among them all.
pub fn expand(path: &str, out: &Path) -> io::Result<PathBuf> {
    let (path, mut result) = (Path::new(path), String::new());
    let lexer = read(&path.with_extension("l"))?;
    for line in read(path)?.split_inclusive('\n') {
        if !line.contains("@WORD@") && !line.contains("@MARK@") {
            result += line;
            continue;
        }
        for (index, text) in lexer.lines().filter_map(literal).enumerate() {
            let hole = if text.contains(char::is_alphabetic) { "@WORD@" } else { "@MARK@" };
            if line.contains(hole) {
                result += &line.replace("@INDEX@", &index.to_string()).replace(hole, text);
            }
        }
    }
    let target = out.join(path.file_name().unwrap_or_default());
    fs::write(&target, result)?;
    Ok(target)
}

/// The text of a rule such as `"if" "if"` or `"+" '+'`.
fn literal(line: &str) -> Option<&str> {
    let (text, action) = line.strip_prefix('"')?.split_once("\" ")?;
    (action.trim().trim_matches(['"', '\'']) == text).then_some(text)
}

fn read(path: &Path) -> io::Result<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path)
}
