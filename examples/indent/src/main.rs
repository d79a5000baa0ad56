//! Lists the tokens of standard input: `cargo run -p indent < examples/indent/sample.txt`.

use std::io::{self, Write};
use std::process::ExitCode;

use gaur::LineIndex;
use indent::{Layout, tokens};

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let lines = LineIndex::new(&text);
    let mut code = ExitCode::SUCCESS;
    for item in tokens::lex(&text, &mut Layout::default()) {
        match item {
            Ok((token, span)) => writeln!(io::stdout(), "{}\t{token:?}", lines.position(span.start))?,
            Err(error) => {
                eprintln!("{}\terror: {}", lines.position(error.span().start), error.message());
                code = ExitCode::FAILURE;
            }
        }
    }
    Ok(code)
}
