//! The reader of `.l` files.
//!
//! A file is first outlined: cut into declarations, actions and the extents of patterns. That is done by
//! Gaur's rules, and again by flex's if the code turns out to be C. Patterns are parsed last, when the
//! dialect, the options and all definitions are known.

mod action;
mod declarations;
mod idioms;
mod layout;
mod lone;
mod options;
mod pattern;
mod record;
mod rules;
mod survey;
#[cfg(test)]
mod tests;
mod typed;

pub use lone::lone_pattern;
pub use pattern::{caseless_literal, skip_pattern};

use std::ops::Range;

use self::options::Options;
use self::pattern::{Definitions, Patterns};
use self::survey::Survey;
use super::cursor::Cursor;
use super::{Reading, Session};
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits::Limits;
use crate::source::{FileId, Span};
use crate::spec::{ConditionId, Dialect, Encoding, LexAction, LexRule, LexerSpec, Name, Trigger};
use crate::syntax::{Recorder, TokenKind};
use crate::util::FastMap;

type Parsed<T> = Result<T, Box<Diagnostic>>;

fn fail<T>(diagnostic: Diagnostic) -> Parsed<T> {
    Err(Box::new(diagnostic))
}

/// Reads `file`. Faults go to the session, and a rule with a faulty pattern is left out.
pub fn read(session: &mut Session, file: FileId, reading: Reading) -> LexerSpec {
    let source = session.sources.file(file);
    let cursor = Cursor::new(file, &source.text);
    let outline = |dialect| Reader::new(cursor, dialect, session.limits.clone()).outline();
    let mut reader =
        outline(if reading == Reading::Classic { Dialect::Classic(None) } else { Dialect::Gaur });
    if reading == Reading::Detected
        && let Some(evidence) = reader.survey.classic_evidence(&source.text)
    {
        reader = outline(Dialect::Classic(Some(Span::new(file, evidence))));
    }
    if let Some(at) = source.undecodable.filter(|_| !reader.is_classic()) {
        let error = Diagnostic::error(Cursor { at, ..cursor }.here(), "this file is not valid Unicode");
        reader.faults.push(error.help("save it as UTF-8"));
    }
    reader.check_idioms();
    reader.parse_patterns(source.undecodable.is_some());
    session.limits = reader.limits;
    session.syntax.add(file, reader.record);
    for fault in reader.faults {
        session.diagnostics.push(fault);
    }
    reader.spec
}

/// A rule whose pattern is not parsed yet.
struct Outline {
    skip_name: Option<Name>,
    span: Span,
    /// `None` if the rule has no list of start conditions, and is in no scope.
    conditions: Option<Vec<ConditionId>>,
    is_end: bool,
    action: LexAction,
}

struct Reader<'t> {
    cursor: Cursor<'t>,
    spec: LexerSpec,
    options: Options,
    limits: Limits,
    definitions: Definitions<'t>,
    conditions: FastMap<&'t str, ConditionId>,
    outlines: Vec<Outline>,
    survey: Survey,
    record: Recorder,
    /// Some `%{` block has left a string or a comment open, so the next `%}` at the margin ends any block.
    has_open_block: bool,
    faults: Vec<Diagnostic>,
}

impl<'t> Reader<'t> {
    fn new(cursor: Cursor<'t>, dialect: Dialect, limits: Limits) -> Self {
        let encoding = if dialect.is_classic() { Encoding::Bytes } else { Encoding::Utf8 };
        Self {
            cursor,
            spec: LexerSpec {
                dialect,
                encoding,
                has_default_rule: dialect.is_classic(),
                ..LexerSpec::new(cursor.span_from(0))
            },
            options: Options::default(),
            limits,
            definitions: Definitions::default(),
            conditions: [("INITIAL", ConditionId::INITIAL)].into_iter().collect(),
            outlines: Vec::new(),
            survey: Survey::default(),
            record: Recorder::default(),
            has_open_block: false,
            faults: Vec::new(),
        }
    }

    fn is_classic(&self) -> bool {
        self.spec.dialect.is_classic()
    }

    fn outline(mut self) -> Self {
        if let Some(separator) =
            self.section(|reader| _ = reader.cursor.eat_while(char::is_whitespace), Self::declaration)
        {
            self.record.token(TokenKind::Separator, separator);
            let before = self.spec.code.len();
            self.rules();
            self.spec.rule_code = before..self.spec.code.len();
        } else if self.faults.is_empty() {
            let end = self.cursor.text.trim_end().len();
            let error =
                Diagnostic::error(Span::new(self.cursor.file, end..end), "this file has no `%%` line");
            self.faults.push(error.help("put `%%` between the definitions and the rules"));
        }
        let start = self.cursor.at;
        self.cursor.at = self.cursor.text.len();
        self.record_bare_code(start..self.cursor.at);
        self.keep_code(start..self.cursor.at);
        self
    }

    /// Reads items up to and over a `%%`, and gives its place. `gap` moves to the next item.
    fn section(
        &mut self,
        gap: fn(&mut Self),
        mut item: impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Option<Range<usize>> {
        // Each unclosed brace costs a search of the whole file, and nobody reads this many messages.
        const MOST_FAULTS: usize = 500;
        let mut failures = 0;
        while failures < MOST_FAULTS {
            gap(self);
            if self.cursor.is_done() {
                return None;
            }
            let start = self.cursor.at;
            if self.cursor.sees("%%") && (self.at_margin() || self.cursor.rest()[2..].starts_with('\n')) {
                self.ignore_line();
                return Some(start..start + 2);
            }
            if let Err(fault) = item(self) {
                self.faults.push(*fault);
                self.cursor.eat_line();
                self.record_error(start);
                failures += 1;
            }
        }
        // As a note, it is not among the errors that are left unshown.
        let message = format!("after {MOST_FAULTS} errors, the file was not read beyond this line");
        self.faults.push(Diagnostic::new(Severity::Note, self.cursor.span_from(self.cursor.at), message));
        let start = std::mem::replace(&mut self.cursor.at, self.cursor.text.len());
        self.record_error(start);
        None
    }

    fn parse_patterns(&mut self, chars_are_bytes: bool) {
        self.settle_end_rules();
        self.spec.literal_case = self.options.caseless.then_some(self.options.folding());
        let inclusive = self.spec.inclusive_conditions();
        let mut patterns = Patterns::new(self, chars_are_bytes);
        let mut rules = Vec::new();
        for outline in &self.outlines {
            let trigger = if outline.is_end { Some(Trigger::End) } else { patterns.rule(outline.span) };
            rules.extend(trigger.map(|trigger| LexRule {
                span: outline.span,
                conditions: outline.conditions.as_ref().unwrap_or(&inclusive).clone(),
                trigger,
                action: outline.action.clone(),
                skip_name: outline.skip_name.clone(),
            }));
        }
        let faults = patterns.finish();
        self.faults.extend(faults);
        self.spec.rules = rules.into();
    }
}
