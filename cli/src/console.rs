//! The standard streams: results on one, messages on another.

use std::io::{self, BufWriter, Read, Write};

use anstyle::{AnsiColor, Style};

const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
const NOTE: Style = AnsiColor::BrightGreen.on_default().bold();

/// What a run reads and writes, besides files.
pub struct Streams<'a> {
    /// Standard input.
    pub input: &'a mut (dyn Read + Send),
    /// Standard output.
    pub output: &'a mut (dyn Write + Send),
    /// Standard error.
    pub messages: &'a mut (dyn Write + Send),
    /// Whether messages are coloured under `--color auto`.
    pub colour: bool,
}

pub struct Console<'a> {
    pub input: &'a mut (dyn Read + Send),
    pub output: BufWriter<Pipe<'a>>,
    messages: &'a mut (dyn Write + Send),
    pub colour: bool,
}

impl<'a> Console<'a> {
    pub fn new(Streams { input, output, messages, colour }: Streams<'a>) -> Self {
        Self { input, output: BufWriter::with_capacity(1 << 16, Pipe(Some(output))), messages, colour }
    }

    /// Writes a message after the results so far. There is nowhere to report that this failed.
    pub fn say(&mut self, text: &str) {
        _ = self.output.flush();
        _ = self.messages.write_all(text.as_bytes());
    }

    pub fn error(&mut self, message: &str) {
        self.say(&format!("{}: {message}\n", self.paint(ERROR, "error")));
    }

    pub fn note(&mut self, message: &str) {
        self.say(&format!("{}: {message}\n", self.paint(NOTE, "note")));
    }

    pub fn paint(&self, style: Style, text: &str) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }
}

/// Discards all once its reader has gone, so that `| head` changes neither the messages nor the exit code.
pub struct Pipe<'a>(Option<&'a mut (dyn Write + Send)>);

impl Pipe<'_> {
    fn attempt(&mut self, work: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.0.as_mut().map_or(Ok(()), |stream| work(stream)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.0 = None,
            Err(error) => return Err(io::Error::other(format!("cannot write standard output: {error}"))),
            Ok(()) => {}
        }
        Ok(())
    }
}

impl Write for Pipe<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|stream| stream.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|stream| stream.flush())
    }
}
