//! The `gaur` command.

use std::process::ExitCode;
use std::{env, io};

use anstream::{AutoStream, ColorChoice};

fn main() -> ExitCode {
    let streams = gaur_cli::Streams {
        input: &mut io::stdin(),
        output: &mut io::stdout(),
        messages: &mut AutoStream::always(io::stderr()),
        colour: AutoStream::choice(&io::stderr()) != ColorChoice::Never,
    };
    ExitCode::from(gaur_cli::run(env::args_os(), streams) as u8)
}
