//! Runs the `gaur` command on a fuzzer's bytes. Low limits keep each run short.

use std::path::PathBuf;
use std::{env, fs, process};

use gaur_cli::{Status, Streams};

const LIMITS: [&str; 6] = [
    "nfa-states=2000",
    "dfa-states=300",
    "lr-states=300",
    "expansion=300",
    "search=300",
    "total-search=1000",
];

/// The bytes before the first NUL and those after it. With no NUL, both are the whole.
pub fn halves(data: &[u8]) -> (&[u8], &[u8]) {
    data.iter().position(|&byte| byte == 0).map_or((data, data), |at| (&data[..at], &data[at + 1..]))
}

/// Runs a command, and drops what it prints.
pub fn gaur(command: &[&str], operands: &[&str], mut input: &[u8]) -> Status {
    let limits = LIMITS.into_iter().flat_map(|limit| ["--limit", limit]);
    let words = ["gaur"].iter().chain(command).copied().chain(limits).chain(["--"]);
    let (output, messages) = (&mut Vec::new(), &mut Vec::new());
    let streams = Streams { input: &mut input, output, messages, colour: false, terminal: false };
    gaur_cli::run(words.chain(operands.iter().copied()), streams)
}

/// A specification in a folder of its own.
pub struct File {
    folder: PathBuf,
    path: String,
}

impl File {
    pub fn new(name: &str, text: &[u8]) -> Self {
        let folder = env::temp_dir().join(format!("gaur-fuzz-{}", process::id()));
        fs::create_dir_all(&folder).unwrap();
        let path = folder.join(name).into_os_string().into_string().unwrap();
        fs::write(&path, text).unwrap();
        Self { folder, path }
    }

    pub fn run(&self, command: &[&str], input: &[u8]) -> Status {
        let status = gaur(command, &[&self.path], input);
        assert!(!matches!(status, Status::Usage), "{command:?} is good usage");
        status
    }

    pub fn generate(&self) -> Status {
        self.run(&["generate", "-o", self.folder.join("out.rs").to_str().unwrap()], b"")
    }
}

impl Drop for File {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.folder);
    }
}
