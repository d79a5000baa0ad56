//! Runs the lexer alone.

use gaur::__private::command::NamedSkip;
use gaur::__private::v1::{Rules, Scanner, Stop, Window, condition, step};
use gaur::{Error, Lex, Span, Step, Text};
use gaur_generator::__internal::grammar::TokenId;
use gaur_generator::__internal::lexer::PackedLexer;
use gaur_generator::__internal::util::Id;

use super::prepare::Interpreter;

/// The Rust actions of a lexer that has none left.
pub struct NoActions;

impl<'input, T: ?Sized> Rules<'input, T, ()> for NoActions {
    fn act(&mut self, _: usize, _: &mut Lex<'_, 'input, T, ()>) -> Step<()> {
        step(0, None)
    }
}

impl Interpreter {
    /// Gives each token and each error of `text` to `take`, until that fails. `start` is the number of a condition.
    pub fn lex<T: Text + ?Sized, E>(
        &self,
        text: &T,
        start: u16,
        mut take: impl FnMut(Result<(TokenId, Span), Error>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.lexer.with_view(|tables| {
            let mut scanner = Scanner::new(tables);
            scanner.conditions().begin(condition(start));
            loop {
                match scanner.next(tables, &mut NoActions, Window::whole(text)) {
                    Ok((token, span)) => take(Ok((TokenId::new(token.into()), span)))?,
                    Err(Stop::Error(error)) => take(Err(error))?,
                    Err(_) => return Ok(()),
                }
            }
        })
    }
}

/// The tokens of a text, up to its end or the lexer's first error.
#[derive(Default)]
pub struct Scanned {
    pub tokens: Vec<TokenId>,
    pub spans: Vec<Span>,
    pub error: Option<Error>,
    pub skips: Vec<NamedSkip>,
}

impl Scanned {
    pub fn new<T: Text + ?Sized>(lexer: &PackedLexer, text: &T) -> Self {
        lexer.with_view(|tables| {
            let mut scanner = Scanner::new(tables);
            let mut scanned = Self::default();
            scanner.keep_skips();
            loop {
                match scanner.next(tables, &mut NoActions, Window::whole(text)) {
                    Err(Stop::Error(error)) => return Self { error: Some(error), ..scanned },
                    // Token 0 is the end of input, which a classic lexer may yield early.
                    Ok((0, _)) | Err(_) => return Self { skips: scanner.take_skips(), ..scanned },
                    Ok((token, span)) => {
                        scanned.tokens.push(TokenId::new(token.into()));
                        scanned.spans.push(span);
                    }
                }
            }
        })
    }

    /// The token at an index, or the end of input just after the last.
    pub fn get(&self, at: usize) -> (u16, Span) {
        let end = self.spans.last().map_or(Span::default(), |span| Span::from(span.end..span.end));
        self.tokens.get(at).map_or((0, end), |token| (token.index() as u16, self.spans[at]))
    }
}
