//! The commands, one to a file.

mod check;
mod completions;
mod generate;
mod import;
mod lex;
mod parse;
mod regex;
mod report;
mod sample;
mod transform;

use clap::Subcommand;

use crate::console::Console;
use crate::failure::Failure;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Report a specification's faults and figures
    Check(check::Check),
    /// Print a script with which a shell completes `gaur`
    Completions(completions::Completions),
    /// Write a lexer or parser as Rust source
    Generate(generate::Generate),
    /// Port a file written for flex or Bison to Gaur
    Import(import::Import),
    /// Cut input into tokens, with no compiler
    Lex(lex::Lex),
    /// Parse input into a tree, with no compiler
    Parse(parse::Parse),
    /// Draw, compare and combine patterns
    Regex(regex::Regex),
    /// Write a page of HTML about a specification
    Report(report::Report),
    /// Print random sentences of a grammar
    Sample(sample::Sample),
    /// Rewrite a grammar into a normal form
    Transform(transform::Transform),
}

impl Command {
    pub fn run(&self, console: &mut Console<'_>) -> Result<(), Failure> {
        match self {
            Self::Check(command) => command.run(console),
            Self::Completions(command) => command.run(console),
            Self::Generate(command) => command.run(console),
            Self::Import(command) => command.run(console),
            Self::Lex(command) => command.run(console),
            Self::Parse(command) => command.run(console),
            Self::Regex(command) => command.run(console),
            Self::Report(command) => command.run(console),
            Self::Sample(command) => command.run(console),
            Self::Transform(command) => command.run(console),
        }
    }
}
