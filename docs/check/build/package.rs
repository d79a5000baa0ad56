//! Lays each job out as a package, generates its modules, and lists its program and its test.

use std::fmt::Write as _;
use std::fs;
use std::io::Write as _;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::{Duration, UNIX_EPOCH};

use gaur_generator::Builder;

use crate::Result;
use crate::plan::{Check, Job, stem};

/// Lets the binary call a program's private `main`, whatever that returns.
const RUN_MAIN: &str = "#[allow(clippy::unit_arg)]
pub fn run_main() -> std::process::ExitCode { std::process::Termination::report(main()) }
";

#[derive(Default)]
pub struct Suite {
    out: PathBuf,
    modules: String,
    programs: String,
    tests: String,
}

impl Suite {
    pub fn new(out: &Path) -> Result<Self> {
        // A file from an earlier build must not stand in for one that a page has lost.
        if out.join("gaur").exists() {
            fs::remove_dir_all(out.join("gaur"))?;
        }
        Ok(Self { out: out.to_owned(), ..Self::default() })
    }

    pub fn add(&mut self, name: &str, job: &Job) -> Result {
        let root = self.out.join("gaur").join(name);
        let rehome = |text: &str| match job.check {
            Check::Reports(_) => text.to_owned(),
            _ => text.replace("crate::", &format!("crate::{name}::")),
        };
        fs::create_dir_all(root.join("src"))?;
        for (file, content) in &job.files {
            write_old(&root.join("src").join(file), &rehome(&content.text))?;
        }
        let report = generate(job, &root);
        let source = match &job.check {
            Check::Reports(shown) if shown.trim_end() == report => return Ok(()),
            Check::Reports(_) => return Err(format!("the diagnostics are really these:\n{report}").into()),
            _ if !report.is_empty() => return Err(report.into()),
            Check::Compiles => format!("gaur::include_module!(generated = {:?});\n", stem(&job.roots[0])),
            Check::Runs { source, input, output } => {
                let input = input.as_deref().unwrap_or_default();
                writeln!(self.programs, "({name:?}, {name}::run_main),")?;
                writeln!(
                    self.tests,
                    "#[test] fn {name}() {{ run({name:?}, {root:?}, {input:?}, {output:?}); }}"
                )?;
                rehome(source) + RUN_MAIN
            }
        };
        let main = root.join("src/main.rs");
        fs::write(&main, source.replace("gaur::include_module!(", &format!("include_module!({name:?}, ")))?;
        Ok(writeln!(self.modules, "#[allow(dead_code)] #[path = {main:?}] mod {name};")?)
    }

    pub fn finish(self) -> Result {
        let programs = format!("{}const PROGRAMS: &[Program] = &[\n{}];\n", self.modules, self.programs);
        fs::write(self.out.join("programs.rs"), programs)?;
        Ok(fs::write(self.out.join("tests.rs"), self.tests)?)
    }
}

/// Gives the diagnostics, with paths from the package's root.
fn generate(job: &Job, root: &Path) -> String {
    let report = |file: &String| {
        let may_warn = job.files[file].diagnosed && matches!(job.check, Check::Runs { .. });
        let builder = Builder::new().file(root.join("src").join(file)).out_dir(root);
        builder.deny_warnings(!may_warn).build().err().map(|error| error.to_string())
    };
    let source = format!("{}{MAIN_SEPARATOR}", root.join("src").display());
    job.roots.iter().filter_map(report).collect::<Vec<_>>().join("\n\n").replace(&source, "src/")
}

/// The generator has Cargo watch its input. A file newer than the start of this script would rerun it every time.
fn write_old(path: &Path, text: &str) -> Result {
    let mut file = fs::File::create(path)?;
    file.write_all(text.as_bytes())?;
    Ok(file.set_modified(UNIX_EPOCH + Duration::from_secs(1_000_000_000))?)
}
