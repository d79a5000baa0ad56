//! `gaur import`: a classic file, ported to Gaur.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use gaur_generator::util::write_whole;

use super::generate::is_source;
use crate::args::{SpecificationArgs, file_or_stream};
use crate::console::Console;
use crate::failure::Failure;
use crate::import;
use crate::interpreter::refuse;
use crate::specification::load;

#[derive(Debug, Args)]
pub struct Import {
    #[command(flatten)]
    specification: SpecificationArgs,
    /// Where to write; standard output if missing or -
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Import {
    pub fn run(&self, console: &mut Console<'_>) -> Result<(), Failure> {
        if self.specification.lexer.is_some() {
            return Err(Failure::Usage("`gaur import` ports one file at a time: drop `--lexer`".to_owned()));
        }
        let output = file_or_stream(self.output.as_deref());
        let (specification, mut session) = load(&self.specification, false)?;
        if let Some(path) = output.filter(|path| is_source(path, &session.sources)) {
            return Err(Failure::Usage(format!("will not overwrite {}: it is the original", path.display())));
        }
        let Some(port) = import::port(specification, &self.specification, &mut session) else {
            return Err(refuse(&mut session, None, console));
        };
        match output {
            Some(path) => write_whole(path, port.text.as_bytes())?,
            None => console.output.write_all(port.text.as_bytes())?,
        }
        console.say(&port.summary(output.unwrap_or(&self.specification.file)));
        Ok(())
    }
}
