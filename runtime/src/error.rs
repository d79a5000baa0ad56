//! Errors in the input, as values that borrow nothing.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};

use crate::lines::Position;
use crate::span::Span;
use crate::width::width;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule of the lexer matches here.
    UnexpectedText,
    /// A token's conversion or its action in the lexer failed.
    InvalidToken,
    /// The grammar does not allow this token here.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// An action of the grammar failed: see [`Error::user`].
    Action,
    /// A limit was passed.
    #[non_exhaustive]
    Limit {
        /// The limit's name, as `%limit` takes it.
        name: &'static str,
        /// The value that it had.
        limit: usize,
    },
    /// The reader failed.
    Io,
    /// The text matches an alternative that is marked `%mistake`.
    Mistake,
    /// Under `%glr-parser`, the text has two readings, and no `%dprec` or `%merge` settles them.
    Ambiguous,
}

/// A kind of token. `Display` gives it as messages do: by its alias, or as text in backticks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TokenName {
    pub(crate) name: String,
    pub(crate) description: String,
}

impl TokenName {
    /// The name in the grammar: `NUM`, `'+'`, `"while"`, or `$end` for the end of input.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Display for TokenName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)
    }
}

/// One step of a repair. `Display` words it: "insert `)`".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// The parser acted as if the input held this token.
    #[non_exhaustive]
    Insert {
        /// Its kind.
        token: TokenName,
        /// The offset at which it belongs.
        at: usize,
    },
    /// The parser left a token out.
    #[non_exhaustive]
    Delete {
        /// Its kind.
        token: TokenName,
        /// Its text.
        span: Span,
    },
    /// The parser gave up a stretch of text: the lexer refused it, `error` stands for it, or no repair was found.
    #[non_exhaustive]
    Skip {
        /// The text.
        span: Span,
    },
    /// The parser read a token as one of another kind.
    #[non_exhaustive]
    Replace {
        /// The kind that it was read as.
        token: TokenName,
        /// Its text.
        span: Span,
    },
    /// The parser ended a string or a comment that is never closed.
    #[non_exhaustive]
    Close {
        /// What ends it.
        text: String,
        /// The offset at which that belongs.
        at: usize,
    },
}

impl Edit {
    /// The text that it changes. For an insertion, that is empty.
    pub fn span(&self) -> Span {
        match *self {
            Self::Insert { at, .. } | Self::Close { at, .. } => Span::empty(at),
            Self::Delete { span, .. } | Self::Skip { span } | Self::Replace { span, .. } => span,
        }
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert { token, .. } => write!(f, "insert {token}"),
            Self::Delete { token, .. } => write!(f, "delete {token}"),
            Self::Replace { token, .. } => write!(f, "replace it with {token}"),
            Self::Close { text, .. } => write!(f, "close it with {}", quote(text.as_bytes())),
            Self::Skip { span } => {
                write!(f, "skip {} byte{}", span.len(), if span.len() == 1 { "" } else { "s" })
            }
        }
    }
}

/// An error from a lexer or a parser. `E` is the type that `%error` names.
///
/// `Display` gives the message and, where the text is known, its line and column.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    // Boxed, so that a `Result` is no larger than its token.
    inner: Box<(Details, Option<E>)>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    /// All the text that a lexer refused, of which `span` may be a part.
    pub(crate) extent: Span,
    pub(crate) position: Option<Position>,
    /// Empty for the user's own error.
    pub(crate) message: String,
    pub(crate) found: Option<TokenName>,
    pub(crate) expected: Vec<TokenName>,
    pub(crate) opener: Option<(TokenName, Span)>,
    /// An earlier place that helps to understand the error, with its label.
    pub(crate) note: Option<(Span, String)>,
    pub(crate) repair: Vec<Edit>,
    pub(crate) fix: Vec<(Span, String)>,
    /// The message only names a character that the lexer refused, and a parser may add to it.
    pub(crate) is_bare: bool,
    /// The token that refused text was meant to be, until the parser has used it.
    pub(crate) stands_for: Option<u16>,
    /// Where the user's own error waits while a parser runs: see `SetAside`.
    pub(crate) set_aside: Option<usize>,
}

impl<E> Error<E> {
    /// A copy that has `words` in place of the user's own error.
    pub(crate) fn in_words(&self, words: &str) -> Error {
        let mut details = self.inner.0.clone();
        if self.inner.1.is_some() {
            details.message = words.into();
        }
        Error { inner: Box::new((details, None)) }
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: String) -> Self {
        let details = Details {
            kind,
            span,
            extent: span,
            position: None,
            message,
            found: None,
            expected: Vec::new(),
            opener: None,
            note: None,
            repair: Vec::new(),
            fix: Vec::new(),
            is_bare: false,
            stands_for: None,
            set_aside: None,
        };
        Self { inner: Box::new((details, None)) }
    }

    /// An [`Action`](ErrorKind::Action) error with your own value, as `?` in an action makes one.
    #[cold]
    pub fn from_user(error: E, span: Span) -> Self {
        Self::new(ErrorKind::Action, span, String::new()).with_user(error)
    }

    pub(crate) fn with_user(mut self, error: E) -> Self {
        self.inner.0.message.clear();
        self.inner.1 = Some(error);
        self
    }

    pub(crate) fn split(self) -> (Error, Option<E>) {
        let (details, user) = *self.inner;
        (Error { inner: Box::new((details, None)) }, user)
    }

    /// `what` starts the sentence.
    #[cold]
    pub(crate) fn limit(what: &str, name: &'static str, limit: usize, span: Span) -> Self {
        Self::new(ErrorKind::Limit { name, limit }, span, format!("{what}: the `{name}` limit is {limit}"))
    }

    pub(crate) fn details(&mut self) -> &mut Details {
        &mut self.inner.0
    }

    pub(crate) fn extent(&self) -> Span {
        self.inner.0.extent
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.inner.0.kind
    }

    /// The text at fault: a token or a part of one, or the whole rule whose action failed.
    pub fn span(&self) -> Span {
        self.inner.0.span
    }

    /// The line and column where [`span`](Self::span) starts; `None` if the parser saw only tokens.
    pub fn position(&self) -> Option<Position> {
        self.inner.0.position
    }

    /// The token that the parser could not take.
    pub fn found(&self) -> Option<&TokenName> {
        self.inner.0.found.as_ref()
    }

    /// Exactly the tokens that the parser could have taken here.
    pub fn expected(&self) -> &[TokenName] {
        &self.inner.0.expected
    }

    /// The innermost bracket that is open, if it could have closed here, or the input ends, or another closes.
    ///
    /// Where indentation shows that an inner bracket lacks its closer and took this one's, it is that inner one.
    /// It is `None` where the parser cannot be sure, and always from `parse_tokens`.
    pub fn opener(&self) -> Option<Span> {
        self.inner.0.opener.as_ref().map(|&(_, span)| span)
    }

    /// The second place that a report shows, with its words.
    pub(crate) fn label(&self) -> Option<(Span, String)> {
        let Details { kind, note, opener, .. } = &self.inner.0;
        let state = if *kind == ErrorKind::UnexpectedEnd { "never closed" } else { "still open" };
        note.clone()
            .or_else(|| opener.as_ref().map(|(token, span)| (*span, format!("this {token} is {state}"))))
    }

    /// How a recovering parser went on. It is empty if the parser stopped here.
    pub fn repair(&self) -> &[Edit] {
        &self.inner.0.repair
    }

    /// The repair as changes of the text: each span is to be replaced by its string.
    ///
    /// The changes of all errors of one parse never overlap. A missing name or number is given as a placeholder. It is
    /// empty if the text of a missing token is not known.
    pub fn fix(&self) -> &[(Span, String)] {
        &self.inner.0.fix
    }

    /// The error that an action gave with `?`.
    pub fn user(&self) -> Option<&E> {
        self.inner.1.as_ref()
    }

    /// Takes out the error that an action gave, or else gives this one back.
    pub fn into_user(mut self) -> Result<E, Self> {
        self.inner.1.take().ok_or(self)
    }

    /// The message without its place.
    pub fn message(&self) -> String
    where
        E: fmt::Display,
    {
        self.user().map_or_else(|| self.inner.0.message.clone(), E::to_string)
    }
}

impl Error {
    /// An [`InvalidToken`](ErrorKind::InvalidToken) error, for a lexer of your own to hand to `parse_tokens`.
    pub fn invalid_token(span: Span, message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::InvalidToken, span, message.to_string())
    }

    /// Turns a lexer's error into a parser's, to return both from one function.
    #[cold]
    pub fn widen<E>(self) -> Error<E> {
        Error { inner: Box::new((self.inner.0, None)) }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position() {
            Some(Position { line, column }) => {
                write!(f, "{} at line {line}, column {column}", self.message())
            }
            None => write!(f, "{} at offset {}", self.message(), self.span().start),
        }
    }
}

// `unwrap` and a failing `main` print this, so it is kept short.
impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        match self.user() {
            Some(user) => fields.field("user", user),
            None => fields.field("message", &self.inner.0.message),
        };
        if let Some(position) = self.position() {
            fields.field("position", &format_args!("{position}"));
        }
        fields.field("span", &self.span().range()).finish()
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

/// The start of `text` in backticks, with nothing in it that a terminal would act on.
pub(crate) fn quote(text: &[u8]) -> String {
    const MOST: usize = 32;
    let mut quoted = String::from("`");
    let units = text[..text.len().min(4 * MOST + 4)]
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
    for (count, unit) in units.enumerate() {
        match unit {
            _ if count == MOST => {
                quoted.push_str("...");
                break;
            }
            // A combining mark needs something before it.
            Ok(c) if width(c).is_some_and(|width| width + count > 0) => quoted.push(c),
            Ok(c) => quoted.extend(c.escape_debug()),
            Err(byte) => _ = write!(quoted, "\\x{byte:02X}"),
        }
    }
    quoted + "`"
}
