//! Takes a specification through the generator's passes, to tables that the engines can run.

use std::collections::BTreeSet;

use gaur_generator::__internal::compile::{Specification, analyze_bare, analyze_without_code, pack};
use gaur_generator::__internal::diagnostic::{Diagnostic, Severity};
use gaur_generator::__internal::grammar::{Grammar, Tokens, report_cycles};
use gaur_generator::__internal::lexer::PackedLexer;
use gaur_generator::__internal::program::{Analysis, LexerAnalysis, ParserAnalysis, ParserTables};
use gaur_generator::__internal::read::Session;
use gaur_generator::__internal::source::Span;
use gaur_generator::__internal::spec::{Encoding, LexAction, LexRule};

use super::notes::Note;
use super::tables::{Engine, Tables};
use super::trace::Tracer;
use crate::import::{meet_characters, translate_actions};

/// What is to be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Lexer,
    Parser,
}

/// Why a specification cannot be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// Its errors are in the session.
    Faults,
    /// The grammar at this place cannot read text. [`no_lexer`] words that.
    NoLexer(Span),
    /// It is a lexer alone, and a parser was asked for.
    NoGrammar,
}

impl Refusal {
    pub(crate) fn reporting(error: Diagnostic, session: &mut Session) -> Self {
        session.diagnostics.push(error);
        Self::Faults
    }
}

/// The error for a grammar that cannot read text. `option` is how the user names a lexer.
pub fn no_lexer(grammar: Span, option: &str) -> Diagnostic {
    Diagnostic::error(grammar, "this grammar has no lexer to run").help(format!(
        "put a `.l` of the same name beside it, name one with `{option}`, \
         or give its tokens patterns, as in `%token NUM /[0-9]+/`",
    ))
}

/// A specification whose lexer is ready to run.
pub struct Interpreter {
    pub tokens: Tokens,
    /// The names of the start conditions, in the order of their numbers.
    pub conditions: Vec<String>,
    pub encoding: Encoding,
    /// What is lost by running no Rust.
    pub caveats: Vec<Note>,
    pub(super) lexer: PackedLexer,
    parser: Option<(ParserAnalysis, ParserTables)>,
}

impl Interpreter {
    pub fn new(
        mut specification: Specification,
        part: Part,
        session: &mut Session,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        let grammar_span = specification.grammar.as_ref().map(|spec| spec.span);
        let is_code = |rule: &LexRule| matches!(rule.action, LexAction::Rust(_));
        let has_lexer_code = specification.lexer.iter().any(|lexer| lexer.rules.iter().any(is_code));
        specification.lexer_only = part == Part::Lexer;
        if part == Part::Parser {
            notes.extend(join_classic(&mut specification, session));
        } else if specification.lexer.as_ref().is_some_and(|lexer| lexer.dialect.is_classic()) {
            specification.grammar = None;
        }
        let analysis = analyze_without_code(&specification, session);
        // For a classic grammar a cycle is only a warning, but the engine would go round it for ever.
        if let Some(parser) = analysis.as_ref().and_then(|analysis| analysis.parser.as_ref()) {
            report_cycles(&parser.grammar, Severity::Error, &mut session.diagnostics);
        }
        let analysis = analysis.ok_or(Refusal::Faults)?;
        let tables = pack(&analysis, None, session).ok_or(Refusal::Faults)?;
        let caveats = caveats(has_lexer_code, &analysis);
        let lexer = analysis.lexer.zip(tables.lexer);
        let (linked, lexer) = lexer.ok_or(grammar_span.map_or(Refusal::Faults, Refusal::NoLexer))?;
        let spec = &linked.lexer.spec;
        Ok(Self {
            lexer,
            conditions: spec.conditions.iter().map(|condition| condition.name.value.clone()).collect(),
            encoding: spec.encoding,
            caveats,
            tokens: analysis.tokens,
            parser: analysis.parser.zip(tables.parser),
        })
    }

    pub fn into_parser(self) -> Result<(Tables, Tracer), Refusal> {
        let (ParserAnalysis { grammar, table, .. }, tables) = self.parser.ok_or(Refusal::NoGrammar)?;
        let ParserTables {
            tuned, wording, tree, has_error_rules, searches_error_rules, depth, recovery, ..
        } = tables;
        let engine = Engine::Deterministic {
            packed: Box::new(tuned),
            depth,
            recovery,
            has_error_rules,
            searches_error_rules,
        };
        Ok((
            Tables::new(&grammar, engine, wording, tree, self.lexer, self.encoding),
            Tracer { grammar, table },
        ))
    }
}

/// A grammar as plain BNF with no parse table, and its lexer if it has one. Conflicts and cycles are no faults here.
pub struct Plain {
    pub grammar: Grammar,
    pub lexer: Option<(LexerAnalysis, PackedLexer)>,
}

impl Plain {
    pub fn new(
        mut specification: Specification,
        session: &mut Session,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        notes.extend(join_classic(&mut specification, session));
        let (grammar, analysis) = analyze_bare(&specification, session).ok_or(Refusal::Faults)?;
        let tables = pack(&analysis, None, session).ok_or(Refusal::Faults)?;
        Ok(Self { grammar, lexer: analysis.lexer.zip(tables.lexer) })
    }
}

/// Makes a lexer yield its grammar's tokens where either is classic.
fn join_classic(specification: &mut Specification, session: &Session) -> Option<Note> {
    let lexer = specification.lexer.as_mut()?;
    let grammar = specification.grammar.as_ref()?;
    let guessed =
        if lexer.dialect.is_classic() { translate_actions(lexer, grammar) } else { BTreeSet::new() };
    if grammar.dialect.is_classic() {
        meet_characters(lexer, grammar, &session.limits);
    }
    (!guessed.is_empty()).then(|| Note::GuessedActions {
        file: session.sources.file(lexer.span.file).name.clone(),
        lines: guessed.iter().map(|&span| session.sources.position(span).line).collect(),
    })
}

fn caveats(has_lexer_code: bool, Analysis { parser, feedback, .. }: &Analysis) -> Vec<Note> {
    let mut caveats = Vec::new();
    if has_lexer_code {
        caveats.push(Note::LexerActionsNotRun);
    } else if parser.iter().any(|it| !it.grammar.dialect.is_classic() && !it.grammar.actions.is_empty()) {
        caveats.push(Note::GrammarActionsNotRun);
    }
    let channel = feedback.as_ref().and_then(|feedback| feedback.name());
    caveats.extend(channel.map(|channel| Note::Feedback { channel: channel.to_owned() }));
    caveats
}
