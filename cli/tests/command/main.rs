//! Runs the command on files, as a user would.

mod beyond_lr;
mod browser;
mod check;
mod classic_pairs;
mod encodings;
mod generate;
mod import;
mod import_lalrpop;
mod import_meaning;
mod lex;
mod limits;
#[cfg(unix)]
mod output;
mod parse;
#[path = "../../../generator/src/testing/random_grammar.rs"]
mod random_grammar;
mod regex;
mod report;
mod sample;
mod standalone;
mod transform;
mod trees;
mod usage;
mod workbench;

use std::fs;
use std::path::{Path, PathBuf};

use gaur_cli::Streams;
use serde_json::Value;

const LIST: &str = "%token NUM /[0-9]+/\n%skip /\\s+/\n%%\nlist: NUM | list ',' NUM;\n";
const WORDS: &str = "%%\n[0-9]+  NUM\n\\p{L}+  WORD\n[ \\r\\n]+  ;\n";
const BISON: &str = "%{\n#include <stdio.h>\n%}\n%token NUM\n%%\nsum: NUM | sum '+' sum;\n";
const FLEX: &str = "%{\n#include <stdio.h>\n%}\n%%\n[0-9]+  return NUM;\n\" \"  |\n\\n  ;\n";

/// A folder of a test's own.
struct Folder(PathBuf);

struct Run {
    code: u8,
    output: String,
    messages: String,
}

impl Folder {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
        _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        files.iter().for_each(|(name, text)| fs::write(path.join(name), text).unwrap());
        Self(path)
    }

    /// A word with a dot names a file in the folder.
    fn run(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let word = |word: &str| if word.contains('.') { self.0.join(word) } else { word.into() };
        let (mut input, mut output, mut messages) = (input.as_ref(), Vec::new(), Vec::new());
        let streams = Streams {
            input: &mut input,
            output: &mut output,
            messages: &mut messages,
            colour: false,
            terminal: false,
        };
        let code =
            gaur_cli::run(["gaur"].into_iter().chain(line.split_whitespace()).map(word), streams) as u8;
        let prefix = format!("{}{}", self.0.display(), std::path::MAIN_SEPARATOR);
        let text = |bytes| String::from_utf8(bytes).unwrap().replace(&prefix, "");
        Run { code, output: text(output), messages: text(messages) }
    }
}

impl Run {
    #[track_caller]
    fn exits(self, code: u8) -> Self {
        assert_eq!(self.code, code, "{}", self.messages);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.messages.contains(words), "{}", self.messages);
        self
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap()
    }

    /// The lines of `lex --json`, as "NUM 0..1, error 1..2".
    fn tokens(&self) -> String {
        let show = |line: &str| {
            let item: Value = serde_json::from_str(line).unwrap();
            assert_ne!(item["token"].is_string(), item["error"].is_string());
            format!("{} {}..{}", item["token"].as_str().unwrap_or("error"), item["start"], item["end"])
        };
        self.output.lines().map(show).collect::<Vec<_>>().join(", ")
    }
}

/// The values of some keys.
fn pick(object: &Value, keys: &str) -> Value {
    keys.split(' ')
        .map(|key| object.get(key).unwrap_or_else(|| panic!("no {key} in {object}")).clone())
        .collect()
}

#[test]
fn completions_name_commands_and_flags() {
    let folder = Folder::new("completions", &[]);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = folder.run(&format!("completions {shell}"), "").exits(0).output;
        assert!(script.contains("transform") && script.contains("standalone"), "{shell}");
    }
    folder.run("completions cmd", "").exits(2).says("bash");
}
