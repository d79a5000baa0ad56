//! A user's package, to time what Cargo does after an edit.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;
use crate::command::{self, Scratch, cargo};

pub struct Package {
    folder: PathBuf,
    /// The path and text of the file that is edited.
    edited: (PathBuf, String),
}

impl Package {
    /// The first of `files` is the one to edit.
    pub fn new(
        scratch: &Scratch,
        name: &str,
        dependencies: &str,
        mut files: Vec<(&str, String)>,
    ) -> Result<Self> {
        let folder = scratch.0.join(name);
        fs::create_dir_all(folder.join("src"))?;
        files.push((
            "Cargo.toml",
            format!("[package]\nname = {name:?}\nedition = \"2024\"\n{dependencies}\n[workspace]\n"),
        ));
        files.iter().try_for_each(|(path, text)| fs::write(folder.join(path), text))?;
        let (path, text) = files.swap_remove(0);
        Ok(Self { edited: (folder.join(path), text), folder })
    }

    /// The shorter of two builds, each after an edit. Dependencies are built first, and kept between runs.
    pub fn rebuild_seconds(&self, profile: &str) -> Result<f64> {
        let mut build = cargo(&self.folder, ["build", "--profile", profile, "--target-dir"]);
        build.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("target/packages"));
        let mut times = Vec::new();
        for edit in ["", "\n", "\n\n"] {
            fs::write(&self.edited.0, format!("{edit}{}", self.edited.1))?;
            times.push(command::measure(&mut build, &self.folder.join("log"))?.wall.as_secs_f64());
        }
        Ok(times[1].min(times[2]))
    }
}
