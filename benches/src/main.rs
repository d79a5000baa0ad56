//! Measures Gaur beside its peers, after checking that they all give the same results.

mod allocations;
mod backup;
mod c;
mod command;
mod expr;
mod fallbacks;
mod foreign;
mod inputs;
mod json;
mod large_language;
mod lexers;
mod list;
mod logos_setting;
mod lua;
mod measure;
mod mending;
mod names;
mod package;
mod parsers;
mod sql;
mod stack;
mod suites;
mod table;
mod tokens;
mod typed_grammar;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use suites::{SUITES, Suite};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Options {
    inputs: PathBuf,
    /// The time to spend on each row of a table.
    budget: Duration,
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        println!("{}", usage());
        return ExitCode::SUCCESS;
    }
    let (options, suites) = match read_arguments(&arguments) {
        Ok(read) => read,
        Err(error) => {
            eprintln!("error: {error}\n\n{}", usage());
            return ExitCode::from(2);
        }
    };
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build, so its speeds mean nothing; add --release");
    }
    measure::keep_heap();
    match suites.iter().try_for_each(|suite| (suite.run)(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn read_arguments(arguments: &[String]) -> Result<(Options, Vec<&'static Suite>)> {
    let inputs = Path::new(env!("CARGO_MANIFEST_DIR")).join("inputs");
    let mut options = Options { inputs, budget: Duration::from_secs(1) };
    let mut suites = Vec::new();
    let mut arguments = arguments.iter();
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--inputs" => options.inputs = arguments.next().ok_or("--inputs needs a folder")?.into(),
            "--seconds" => {
                let seconds = arguments.next().and_then(|text| text.parse().ok());
                let budget = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
                options.budget = budget.ok_or("--seconds needs a number that is not negative")?;
            }
            name => {
                let suite = SUITES.iter().find(|suite| suite.name == name);
                suites.push(suite.ok_or_else(|| format!("`{name}` is not a suite or an option"))?);
            }
        }
    }
    if suites.is_empty() {
        suites.extend(SUITES);
    }
    Ok((options, suites))
}

fn usage() -> String {
    let mut text = String::from(
        "Usage: cargo run --release -- [--inputs DIR] [--seconds N] [SUITE...]\n\n  \
         --inputs DIR  the folder of input files (default: benches/inputs)\n  \
         --seconds N   the time for each row (default: 1)\n\nSuites (default: all):",
    );
    text.extend(SUITES.iter().map(|suite| format!("\n  {:15} {}", suite.name, suite.about)));
    text
}
