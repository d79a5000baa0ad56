//! A calculator: one expression or `name = expression` a line. `ans` is the value of the last expression.
#![forbid(unsafe_code)]

mod math;

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use math::{Fault, Variables};

gaur::include_module!(calc);

fn main() -> ExitCode {
    match run() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run() -> io::Result<()> {
    let prompt = |text: &str| if io::stdin().is_terminal() { write!(io::stderr(), "{text}") } else { Ok(()) };
    let mut variables = Variables::with_constants();
    prompt("> ")?;
    for bytes in io::stdin().lock().split(b'\n') {
        let bytes = bytes?;
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim_end();
        match calc::parse(line, &variables) {
            Ok(Some((name, value))) => {
                variables.set(name, value);
                writeln!(io::stdout(), "{value}")?;
            }
            Ok(None) => {}
            Err(error) => report(line, &error)?,
        }
        prompt("> ")?;
    }
    prompt("\n")
}

/// Shows the line, with carets under the text at fault.
fn report(line: &str, error: &gaur::Error<Fault>) -> io::Result<()> {
    let span = error.span();
    let indent = " ".repeat(line[..span.start].chars().count());
    let carets = "^".repeat(line[span.range()].chars().count().max(1));
    let shown = line.replace(char::is_control, " ");
    writeln!(io::stderr(), "error: {}\n  {shown}\n  {indent}{carets}", error.message())
}
