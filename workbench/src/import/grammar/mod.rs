//! Ports a Bison grammar.

mod actions;
mod declarations;
mod faults;
mod rules;
mod symbols;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use gaur_generator::__internal::compile::{Specification, analyze};
use gaur_generator::__internal::program::ParserAnalysis;
use gaur_generator::__internal::read::Session;
use gaur_generator::__internal::read::code::{Language, pieces};
use gaur_generator::__internal::read::yacc::scan::{Kind, Lexeme, scan};
use gaur_generator::__internal::source::Span;
use gaur_generator::__internal::spec::{Definition, GrammarSpec};

use super::c::Program;
use super::edits::Edits;
use super::{Port, figures};

struct Porter<'t> {
    parser: &'t ParserAnalysis,
    program: &'t Program,
    lexemes: &'t [Lexeme<'t>],
    at: usize,
    edits: Edits<'t>,
    /// By where they start.
    definitions: BTreeMap<usize, &'t Definition>,
    /// The nonterminals that derive no text.
    barren: BTreeSet<&'t str>,
    /// The places of the original's warnings.
    warned: BTreeSet<Span>,
    symbols: symbols::Symbols,
    /// Declarations for the top of the file.
    header: BTreeSet<String>,
    left: Left,
}

/// What has become a comment.
#[derive(Default)]
struct Left {
    actions: usize,
    /// Those of the actions that may change what is accepted.
    steering: usize,
    types: usize,
    blocks: usize,
    useless: usize,
    merges: BTreeSet<String>,
    predicates: usize,
    directives: BTreeSet<String>,
}

pub fn port(spec: GrammarSpec, session: &mut Session) -> Option<Port> {
    let examine = |spec: &GrammarSpec, session: &mut Session| {
        let alone = Specification { lexer: None, grammar: Some(spec.clone()), lexer_only: false };
        analyze(&alone, session).filter(|_| !session.diagnostics.has_errors())
    };
    let mut analysis = examine(&spec, session)?;
    let mut port = Port::new(String::new(), figures(&analysis));
    let mut spec = spec;
    let guards = faults::break_cycles(&mut spec, &session.limits);
    if !guards.is_empty() {
        analysis = examine(&spec, session)?;
    }
    let parser = analysis.parser.as_ref()?;
    let text = &session.sources.file(spec.span.file).text;
    let lexemes = scan(spec.span.file, text, Language::C).lexemes;
    let program = Program::read(spec.span, &spec.code);
    let mut porter = Porter {
        parser,
        program: &program,
        lexemes: &lexemes,
        at: 0,
        edits: Edits::new(text),
        definitions: spec
            .definitions
            .iter()
            .filter(|it| !it.alternatives.is_empty())
            .map(|it| (it.name.span.start, it))
            .collect(),
        barren: faults::barren(&spec, &parser.grammar),
        warned: session.diagnostics.sorted().iter().map(|it| it.span).collect(),
        symbols: symbols::Symbols::new(&lexemes),
        header: BTreeSet::new(),
        left: Left::default(),
    };
    for guard in &guards {
        porter.header.insert(format!("%token {} // No lexer yields this.", faults::GUARD));
        porter.edits.insert(guard.start, format!("{} ", faults::GUARD));
    }
    porter.header.extend(spec.glr.map(|_| "%glr-parser".to_owned()));
    porter.file();
    let left = std::mem::take(&mut porter.left);
    let header: String = porter.header.iter().map(|line| format!("{line}\n")).collect();
    port.text = format!("%algorithm {}\n{header}\n{}", parser.algorithm.name(), porter.edits.finish());
    left.remark(&mut port);
    let advice = format!("off, behind the token {}; a rule must not derive itself", faults::GUARD);
    port.count(guards.len(), "cyclic alternative", &advice);
    port.todos += guards.len();
    if program.functions.contains_key("yylex") {
        port.todo("the file's own `yylex` makes or changes the tokens");
    }
    Some(port)
}

impl<'t> Porter<'t> {
    fn file(&mut self) {
        self.clean_gaps();
        self.expect_conflicts();
        while self.peek().kind != Kind::End {
            let next = self.peek();
            match (self.definitions.get(&next.span.start), next.kind) {
                (Some(definition), _) => self.definition(definition),
                (_, Kind::Directive) => self.declaration(),
                (_, Kind::Prologue | Kind::Epilogue) if !next.text.trim().is_empty() => {
                    self.left.blocks += 1;
                    let code = next.trimmed().span.range();
                    self.edits.comment_out(code);
                    self.at += 1;
                }
                _ => self.at += 1,
            }
        }
    }

    /// Bison skips commas and `#line` as it does blanks.
    fn clean_gaps(&mut self) {
        let mut start = 0;
        for lexeme in self.lexemes {
            let (gap, mut done) = (self.edits.text.get(start..lexeme.span.start).unwrap_or_default(), 0);
            for piece in pieces(gap, Language::C) {
                let at = start + piece.range.start;
                match piece.text {
                    _ if piece.range.start < done => {}
                    "," => self.edits.replace(at..at + 1, " "),
                    "#" => {
                        self.edits.insert(at, "// ");
                        done =
                            gap[piece.range.start..].find('\n').map_or(gap.len(), |n| piece.range.start + n);
                    }
                    _ => {}
                }
            }
            start = lexeme.span.end;
        }
    }

    fn peek(&self) -> Lexeme<'t> {
        self.lexemes[self.at]
    }

    /// Whether a new rule or section starts here.
    fn at_boundary(&self) -> bool {
        matches!(self.peek().kind, Kind::Prologue | Kind::Epilogue | Kind::Separator | Kind::End)
            || self.definitions.contains_key(&self.peek().span.start)
    }

    /// Makes a comment of the lexemes with these indices.
    fn comment_out(&mut self, lexemes: Range<usize>) {
        self.edits
            .comment_out(self.lexemes[lexemes.start].span.start..self.lexemes[lexemes.end - 1].span.end);
    }

    /// Makes a comment of the next `count` lexemes.
    fn drop_next(&mut self, count: usize) {
        self.at += count;
        self.comment_out(self.at - count..self.at);
    }
}

impl Left {
    fn remark(&self, port: &mut Port) {
        port.count(self.actions, "action", "the old code is a comment in the braces");
        port.count(
            self.steering,
            "action",
            "marked TODO, since the old code may accept or refuse input, or steer the lexer",
        );
        port.todos += self.steering;
        port.count(self.types, "type", "rules have no value until they get one, as in `expr -> i64 :`");
        port.count(self.blocks, "block", "the code outside the rules is in comments");
        port.count(self.useless, "useless alternative", "in comments, since no text can match");
        if !self.directives.is_empty() {
            let names = Vec::from_iter(self.directives.iter().map(String::as_str)).join(", ");
            port.remarks.push(format!("declarations in comments: {names}"));
        }
        for name in &self.merges {
            port.todo(&format!(
                "`{name}` merges two readings, and must make one value of them once the rules have types"
            ));
        }
        port.count(
            self.predicates,
            "predicate",
            "marked TODO, since Gaur has no `%?`; the old code is an action's comment",
        );
        port.todos += self.predicates;
    }
}
