//! The `gaur` command.

use std::io::IsTerminal;
use std::process::ExitCode;
use std::{env, io};

use anstream::{AutoStream, ColorChoice};

fn main() -> ExitCode {
    // Past `ulimit -f` this signal would kill the process before it could report that, or tidy up.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default());
    let streams = gaur_cli::Streams {
        input: &mut io::stdin(),
        output: &mut io::stdout(),
        messages: &mut AutoStream::always(io::stderr()),
        colour: AutoStream::choice(&io::stderr()) != ColorChoice::Never,
        terminal: io::stderr().is_terminal(),
    };
    ExitCode::from(gaur_cli::run(env::args_os(), streams) as u8)
}
