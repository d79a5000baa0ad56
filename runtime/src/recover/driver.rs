//! The loop of a recovering parser.

use alloc::vec::Vec;
use core::ops::Deref;

use super::Recovery;
use super::budget::{Grant, SearchBudget};
use super::feeder::Feeder;
use super::fix::write_fixes;
use super::lookahead::{Lookahead, Waiting};
use super::repair::{History, WayBack};
use super::source::Lexeme;
use super::split::Deferred;
use super::text::Scanning;
use crate::engine::stack::Fed;
use crate::engine::tables::END;
use crate::error::Error;
use crate::lines::LineCursor;
use crate::parse::brackets::Brackets;
use crate::parse::split::Merge;
use crate::parse::syntax_error::{add_expected, only_unexpected, too_deep, unexpected};
use crate::parse::tables::ParseTables;
use crate::parse::tokens::endless;
use crate::scan::contextual::CanCome;
use crate::scan::rewind::Mark;
use crate::scan::unclosed::Unclosed;
use crate::span::Span;

/// Reads tokens, and builds something from what the parser does with them. It keeps a symbol for each of the
/// parser's.
pub trait Host {
    type Held;
    /// It does not borrow the host.
    type Text: Deref<Target = [u8]>;
    /// These are those of [`Actions`](crate::parse::glue::Actions).
    const SPLITS: bool = false;
    const MERGES: bool = false;

    fn read(&mut self, can_come: impl CanCome) -> Result<Lexeme<Self::Held>, Error>;
    /// The whole input, if it is known.
    fn text(&self) -> Option<Self::Text>;
    /// The scanner, if the tokens come from one.
    fn scanning(&mut self) -> Option<Scanning<'_, impl Sized>> {
        None::<Scanning<'_, ()>>
    }
    /// Whether the actions change how later text is lexed.
    fn has_feedback(&self) -> bool {
        false
    }
    /// The place after the last token read, if those after it may come out otherwise once more actions have run.
    fn mark(&mut self) -> Option<Mark> {
        None
    }
    fn rewind(&mut self, _: Mark) {}
    /// Whether an action has failed, so that `error` rules or feedback to the lexer no longer work.
    fn ends_at_next_error(&self) -> bool {
        false
    }
    fn recovery(&mut self) -> &mut Recovery;
    /// Tells where the token that will be fed next starts.
    fn look_ahead(&mut self, _start: usize) {}
    fn shift(&mut self, token: Lexeme<Self::Held>);
    /// Shifts a token that the input lacks. yacc's `error` comes this way too, with the text that it replaces.
    fn shift_missing(&mut self, kind: u16, span: Span);
    /// Takes the tokens that the next `error` stands for. They have been skipped already.
    fn keep_dropped(&mut self, _: Vec<Lexeme<Self::Held>>) {}
    fn reduce(&mut self, rule: usize);
    fn merge(&mut self, _: &Merge<'_>) {}
    /// Where the symbol at that index from the bottom starts, unless it is empty.
    fn start_of(&self, _symbol: usize) -> Option<usize> {
        None
    }
    /// Gives up text that is in no symbol: a token, or with no `kind`, what the lexer refused.
    fn skip(&mut self, kind: Option<u16>, span: Span);
    /// Gives up the symbol on top, and gives its span.
    fn pop(&mut self) -> Span;
    /// Takes the symbol on top back, for [`WayBack::Pop`]. Its tokens will come again.
    fn take_back(&mut self) {
        self.pop();
    }
    /// How it can take back tokens that it has shifted. It need not list more than that many symbols.
    fn way_back(&self, _symbols: usize) -> WayBack {
        WayBack::None
    }
    /// Remembers its state, just after a shift or before the first, for [`WayBack::Restore`].
    fn checkpoint(&mut self) {}
    fn restore(&mut self) {}
    /// A token that was shifted before and taken back. With `None` it counts as missing.
    fn again(&mut self, _kind: u16, _: Span) -> Option<Lexeme<Self::Held>> {
        None
    }
}

/// Runs [`recover`] on a host, and may put another host around it.
pub trait Runner {
    fn run(self, tables: &ParseTables<'_>, start: usize, host: &mut impl Host) -> Outcome;
}

impl Runner for () {
    #[inline(always)]
    fn run(self, tables: &ParseTables<'_>, start: usize, host: &mut impl Host) -> Outcome {
        recover(tables, start, host)
    }
}

/// How a recovering parse ended.
#[derive(Debug)]
pub struct Outcome {
    /// If so, the host holds the start symbol alone. If not, the rest of the input was not read.
    pub accepted: bool,
    pub errors: Vec<Error>,
    /// The work that was charged to `%limit recovery`.
    pub steps: usize,
}

/// Parses from the start symbol `start` as far as it can.
#[inline(always)]
pub fn recover(tables: &ParseTables<'_>, start: usize, host: &mut impl Host) -> Outcome {
    let mut parser = Parser {
        tables,
        host,
        stack: tables.first_stack(start),
        scratch: Vec::new(),
        ahead: Lookahead::new(tables.recovers_as_yacc().then(|| tables.unknown_token())),
        deferred: Deferred::default(),
        open: Brackets::default(),
        errors: Vec::new(),
        end: 0,
        taken: 0,
        spent: 0,
        stuck_at: None,
        reported_at: None,
        refusal: None,
        error_shifts: Vec::new(),
        history: History::default(),
        budget: SearchBudget::new(tables.recovery),
        unclosed: None,
        lines: LineCursor::START,
    };
    parser.host.recovery().goes_on = true;
    let accepted = parser.run(tables);
    write_fixes(tables, &mut parser.errors, parser.host.text().as_deref());
    parser.errors.append(&mut parser.host.recovery().take_mistakes());
    Outcome { accepted, errors: parser.errors, steps: parser.spent }
}

pub(super) struct Parser<'a, H: Host> {
    pub tables: &'a ParseTables<'a>,
    pub host: &'a mut H,
    pub stack: Vec<u16>,
    pub scratch: Vec<u16>,
    pub ahead: Lookahead<H::Held>,
    pub deferred: Deferred<H>,
    pub open: Brackets,
    pub errors: Vec<Error>,
    /// Where the last token that was shifted ends.
    pub end: usize,
    /// How many tokens have been shifted or skipped, and how many steps recovery has spent.
    pub taken: usize,
    pub spent: usize,
    /// The value of `taken` at the last error.
    pub stuck_at: Option<usize>,
    /// The same at the last that was reported, in a grammar with `error` rules.
    pub reported_at: Option<usize>,
    /// The lexer's error for the unknown token that is next, until it is reported.
    pub refusal: Option<Error>,
    /// Each state that has shifted `error` for the token at fault, with the least height at which it did.
    pub error_shifts: Vec<(u16, usize)>,
    pub history: History,
    pub budget: SearchBudget,
    /// What the last syntax error lies in.
    unclosed: Option<Unclosed>,
    lines: LineCursor,
}

impl<H: Host> Parser<'_, H> {
    /// `tables` is `self.tables`, as the constant that it is in generated code.
    #[inline(always)]
    fn run(&mut self, tables: &ParseTables<'_>) -> bool {
        // Recovery may come back to the end of input without taking it.
        let mut ends_left = tables.depth.saturating_add(2);
        self.feed(None, Span::default(), None);
        self.open_history();
        loop {
            let Waiting { mut errors, token } = self.take();
            let after_bad_text = !errors.is_empty();
            if after_bad_text {
                if self.host.ends_at_next_error() {
                    return false;
                }
                if let Some(text) = self.host.text().filter(|_| self.pay_for_stack()) {
                    add_expected(self.tables, &self.stack, &text, &mut errors[0]);
                }
                if tables.searches_error_rules {
                    errors.into_iter().take(1).for_each(|error| self.stop_at_refusal(error));
                    return false;
                } else if token.kind == tables.unknown_token() {
                    self.meet_unknown_token(errors);
                } else {
                    self.skip_refused_text(errors, !tables.has_error_rules);
                }
            }
            let (kind, span) = (token.kind, token.span);
            self.host.look_ahead(span.start);
            let fed = if tables.recovers_as_yacc() {
                self.feed_as_yacc(token)
            } else if tables.shifts_at_once(&self.stack, kind) || self.is_split() || self.may_fit(0, kind) {
                let mut sink = Feeder {
                    tables,
                    host: &mut *self.host,
                    deferred: &mut self.deferred,
                    token: Some(token),
                    span,
                };
                let Ok(fed) = tables.feed(&mut self.stack, Some(kind), &mut sink);
                match sink.token {
                    Some(token) if fed == Fed::Refused => self.repair(token, after_bad_text),
                    _ => {
                        self.open.shifted(tables, kind, span, self.host.text().as_deref());
                        (self.end, self.taken) = (span.end, self.taken + 1);
                        if self.history.is_open {
                            self.history.tokens.push(kind, span);
                        } else {
                            self.open_history();
                        }
                        fed
                    }
                }
            } else {
                self.repair(token, after_bad_text)
            };
            if let Some(error) = H::SPLITS.then(|| self.deferred.take_fault()).flatten() {
                return self.stop(error);
            }
            match fed {
                Fed::Taken => {}
                Fed::Accepted => return true,
                Fed::Refused => return false,
                Fed::TooDeep => return self.stop(too_deep(self.tables, span)),
            }
            ends_left -= usize::from(kind == END);
            if ends_left == 0 {
                return self.stop(endless(span));
            }
        }
    }

    fn open_history(&mut self) {
        if !self.tables.has_error_rules
            && !self.is_split()
            && self.history.can_open(self.taken, self.stack.len())
        {
            self.history.open(&self.stack, &self.open, self.end);
            self.host.checkpoint();
        }
    }

    /// Feeds `token`, or with none, a missing token of that kind.
    #[inline(never)]
    pub fn feed(&mut self, kind: Option<u16>, missing: Span, token: Option<Lexeme<H::Held>>) -> Fed {
        self.open.shifted(self.tables, kind.unwrap_or(END), missing, self.host.text().as_deref());
        self.feed_host(kind, missing, token)
    }

    /// The same for a token whose bracket has been counted.
    pub fn feed_host(&mut self, kind: Option<u16>, span: Span, token: Option<Lexeme<H::Held>>) -> Fed {
        self.host.look_ahead(span.start);
        let mut sink =
            Feeder { tables: self.tables, host: &mut *self.host, deferred: &mut self.deferred, token, span };
        let Ok(fed) = self.tables.feed(&mut self.stack, kind, &mut sink);
        fed
    }

    /// Takes the next token, with the lexer's errors before it.
    #[inline(always)]
    pub fn take(&mut self) -> Waiting<H::Held> {
        let (tables, stack) = (self.tables, &self.stack);
        self.ahead.take(self.host, |token| tables.can_come(stack, token))
    }

    pub fn peek(&mut self) -> &mut Waiting<H::Held> {
        let (tables, stack) = (self.tables, &self.stack);
        self.ahead.peek(0, self.host, &|token| tables.can_come(stack, token))
    }

    /// Feeds a token that was taken back.
    pub fn feed_again(&mut self, kind: u16, span: Span) {
        let token = self.host.again(kind, span);
        self.feed(Some(kind), span, token);
        self.end = span.end;
    }

    fn stop(&mut self, error: Error) -> bool {
        self.errors.push(error);
        false
    }

    /// Reports a lexer's error that ends the parse.
    #[cold]
    pub fn stop_at_refusal(&mut self, mut error: Error) {
        self.skip(None, error.extent());
        error.details().repair.clear();
        self.errors.push(error);
    }

    /// Lets actions see the error for which `error` is about to be shifted.
    #[cold]
    pub fn catch(&mut self, mut error: Error) {
        error.details().position =
            self.host.text().map(|text| self.lines.position(&text, error.span().start));
        self.host.recovery().catch(error);
    }

    pub fn next(&mut self) -> Lexeme<H::Held> {
        let Waiting { errors, token } = self.take();
        self.skip_refused_text(errors, false);
        self.taken += 1;
        token
    }

    /// The error for a token that does not fit. It lists the expected tokens, if the budget allows.
    pub fn syntax_error(&mut self, kind: u16, span: Span) -> Error {
        if !self.pay_for_stack() {
            return only_unexpected(self.tables, kind, span);
        }
        let input = self.host.text();
        let text = input.as_deref().and_then(|text| text.get(span.range())).unwrap_or(&[]);
        let mut error = unexpected(self.tables, &self.stack, kind, span, text);
        self.unclosed = self.host.scanning().and_then(|it| it.unclosed_around(span.start));
        match &self.unclosed {
            Some(unclosed) => unclosed.explain(&mut error),
            None => self.open.blame(self.tables, &self.stack, kind, &mut error),
        }
        error
    }

    /// Gets past `token`, which does not fit. It is refused only if nothing helps.
    #[cold]
    fn repair(&mut self, token: Lexeme<H::Held>, after_bad_text: bool) -> Fed {
        if self.tables.searches_error_rules {
            return self.search_error_rules(token);
        } else if self.host.ends_at_next_error() {
            return Fed::Refused;
        }
        let (kind, span) = (token.kind, token.span);
        self.ahead.put_back(token);
        let again = self.stuck_at.replace(self.taken) == Some(self.taken);
        let Grant { steps, is_in_noise } = self.grant();
        // Text that the lexer refused most likely stood for what is missing now, so the two are one error.
        if !after_bad_text && !again && (!is_in_noise || self.errors.is_empty()) {
            let error = self.syntax_error(kind, span);
            self.errors.push(error);
        }
        if !self.history.is_open {
            self.history.end = self.end;
        }
        let (index, log) = (self.errors.len() - 1, self.history.close());
        let (edits, goes_on) = match self.unclosed.take() {
            Some(unclosed) => (alloc::vec![self.skip_unclosed(unclosed, log)], true),
            None if !again && steps > 0 && self.find_repair(index, log, steps) => (Vec::new(), true),
            None => self.give_up_text(again),
        };
        self.budget.resume_at(self.taken);
        self.errors[index].details().repair.extend(edits);
        if goes_on { Fed::Taken } else { Fed::Refused }
    }

    pub fn insert(&mut self, kind: u16) {
        self.feed(Some(kind), Span::empty(self.end), None);
    }
}
