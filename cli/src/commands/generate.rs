//! `gaur generate`: one file of Rust.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use gaur_generator::compile::{Purpose, analyze};
use gaur_generator::emit::{self, Runtime};
use gaur_generator::source::Sources;
use gaur_generator::util::write_whole;

use crate::args::{SpecificationArgs, file_or_stream};
use crate::console::Console;
use crate::failure::{Failure, Problem, json_list};
use crate::specification::{load, show};
use crate::standalone;

#[derive(Debug, Args)]
pub struct Generate {
    #[command(flatten)]
    specification: SpecificationArgs,
    /// Where to write; standard output if missing or -
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Put the runtime in the file, so that it needs no crate
    #[arg(long)]
    standalone: bool,
    /// Print the diagnostics as JSON; needs -o FILE
    #[arg(long)]
    json: bool,
}

impl Generate {
    pub fn run(&self, console: &mut Console<'_>) -> Result<(), Failure> {
        let result = self.generate(console);
        if self.json {
            let problems = result.as_ref().map_or_else(Failure::problems, Vec::clone);
            writeln!(
                console.output,
                r#"{{"diagnostics":{}}}"#,
                json_list(&problems, Problem::diagnostic_json)
            )?;
        }
        result.map(drop)
    }

    /// Gives the warnings.
    fn generate(&self, console: &mut Console<'_>) -> Result<Vec<Problem>, Failure> {
        let output = file_or_stream(self.output.as_deref());
        if self.json && output.is_none() {
            return Err(Failure::Usage("`--json` takes standard output, so it needs `-o FILE`".to_owned()));
        }
        let (specification, mut session) = load(&self.specification, false)?;
        if let Some(path) = output.filter(|path| is_source(path, &session.sources)) {
            let path = path.display();
            return Err(Failure::Usage(format!(
                "will not overwrite {path}: it is part of the specification"
            )));
        }
        let analysis = analyze(specification.whole(), Purpose::Generate, &mut session);
        let module = analysis.and_then(|analysis| {
            let runtime = if self.standalone {
                Runtime::Source(standalone::runtime(&analysis))
            } else {
                Runtime::Crate
            };
            emit::module(&analysis, &runtime, &mut session)
        });
        let problems = show(&session, |_| true, console);
        let Some(module) = module else { return Err(Failure::Faults(problems)) };
        let text = module.into_text(&session.sources, &|item| {
            Some(prettyplease::unparse(&syn::parse2(item.clone()).ok()?))
        });
        match output {
            Some(path) => write_whole(path, text.as_bytes())?,
            None => console.output.write_all(text.as_bytes())?,
        }
        Ok(problems)
    }
}

pub fn is_source(path: &Path, sources: &Sources) -> bool {
    let Ok(target) = fs::canonicalize(path) else { return false };
    let mut paths = sources.files().filter_map(|(_, file)| fs::canonicalize(file.path.as_ref()?).ok());
    paths.any(|source| source == target)
}
