//! The standard streams: results on one, messages on another.

use std::io::{self, BufWriter, Read, Write};
use std::sync::Arc;

use anstyle::{AnsiColor, Style};

use crate::progress::Messages;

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
    /// Whether `messages` is a terminal, on which a long run shows its progress.
    pub terminal: bool,
}

pub struct Console<'a> {
    input: &'a mut (dyn Read + Send),
    pub output: BufWriter<Pipe<'a>>,
    pub messages: Arc<Messages<'a>>,
    pub colour: bool,
}

impl<'a> Console<'a> {
    pub fn new(Streams { input, output, messages, colour, .. }: Streams<'a>) -> Self {
        let messages = Arc::new(Messages::new(messages));
        let pipe = Pipe { stream: Some(output), messages: Arc::clone(&messages) };
        Self { input, output: BufWriter::with_capacity(1 << 16, pipe), messages, colour }
    }

    pub fn read_input(&mut self) -> io::Result<Vec<u8>> {
        // The user may be about to type.
        self.messages.clear();
        let mut bytes = Vec::new();
        self.input.read_to_end(&mut bytes).map(|_| bytes)
    }

    /// Whether the reader of the results has gone.
    pub fn is_unread(&self) -> bool {
        self.output.get_ref().stream.is_none()
    }

    /// Writes a message after the results so far.
    pub fn say(&mut self, text: &str) {
        _ = self.output.flush();
        self.messages.write(text);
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
pub struct Pipe<'a> {
    stream: Option<&'a mut (dyn Write + Send)>,
    messages: Arc<Messages<'a>>,
}

impl Pipe<'_> {
    fn attempt(&mut self, work: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        self.messages.clear();
        match self.stream.as_mut().map_or(Ok(()), |stream| work(stream)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.stream = None,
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
