//! `gaur report`: one page of HTML about a specification.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use gaur_generator::compile::{Analysis, Purpose, analyze, is_lexer_path};
use gaur_generator::util::write_whole;

use super::generate::is_source;
use crate::args::{SpecificationArgs, file_or_stream};
use crate::console::Console;
use crate::failure::Failure;
use crate::report;
use crate::specification::{load, note_classic, show};

#[derive(Debug, Args)]
pub struct Report {
    #[command(flatten)]
    specification: SpecificationArgs,
    /// Where to write; standard output if missing or -
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Report {
    pub fn run(&self, console: &mut Console<'_>) -> Result<(), Failure> {
        let (file, output) = (&self.specification.file, file_or_stream(self.output.as_deref()));
        let (specification, mut session) = load(&self.specification, false)?;
        if let Some(path) = output.filter(|path| is_source(path, &session.sources)) {
            let path = path.display();
            return Err(Failure::Usage(format!(
                "will not overwrite {path}: it is part of the specification"
            )));
        }
        note_classic(&specification, &session, console);
        let analysis = analyze(specification.whole(), Purpose::Check, &mut session);
        let problems = show(&session, |_| true, console);
        // A grammar with conflicts has errors, and is the one that most needs a page.
        let has_tables =
            |it: &Analysis| if is_lexer_path(file) { it.lexer.is_some() } else { it.parser.is_some() };
        let Some(analysis) = analysis.filter(has_tables) else { return Err(Failure::Faults(problems)) };
        let title = file.file_name().unwrap_or_default().to_string_lossy();
        let page = report::page(&title, &analysis, &session);
        match output {
            Some(path) => write_whole(path, page.as_bytes())?,
            None => console.output.write_all(page.as_bytes())?,
        }
        if !session.diagnostics.has_errors() {
            return Ok(());
        }
        if let Some(path) = output {
            console.note(&format!("{} is written, and shows these errors too", path.display()));
        }
        Err(Failure::Faults(problems))
    }
}
