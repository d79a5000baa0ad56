//! Parses text with any grammar: Earley's algorithm finds the moves, and the runtime makes a tree of them.

use gaur::__private::command::{Builder, expecting};
use gaur::__private::v1::RuleShape;
use gaur::{Error, Span, Text, Tree};
use gaur_generator::__internal::compile::Specification;
use gaur_generator::__internal::diagnostic::Diagnostic;
use gaur_generator::__internal::grammar::{Grammar, Wording};
use gaur_generator::__internal::lexer::spellings;
use gaur_generator::__internal::program::TreeShape;
use gaur_generator::__internal::read::Session;
use gaur_generator::__internal::util::Id;

use super::notes::Note;
use super::parser::Parser;
use super::prepare::{Plain, Refusal};
use super::scan::Scanned;
use super::tables::{Engine, Tables};
use crate::theory::earley::{self, Earley, Move};
use crate::tree::Kind;

pub struct GeneralParser {
    pub grammar: Grammar,
    pub tables: Tables,
}

/// Why a text has no tree.
pub enum Rejection {
    /// The lexer's error or the parser's, whichever comes first in the text.
    Invalid(Error),
    /// The steps ran out at this token.
    OutOfSteps(Span),
}

/// One way to read a text.
pub struct Reading<'a, T: ?Sized> {
    pub moves: Vec<Move>,
    pub tree: Tree<'a, Kind<'a>, T>,
}

pub struct Readings<'a, T: ?Sized> {
    pub first: Reading<'a, T>,
    /// Another, if the text is ambiguous.
    pub other: Option<Reading<'a, T>>,
}

impl GeneralParser {
    pub fn new(
        specification: Specification,
        session: &mut Session,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        let Plain { grammar, lexer } = Plain::new(specification, session, notes)?;
        if lexer.as_ref().is_some_and(|(_, packed)| packed.contextual.is_some()) {
            let error =
                Diagnostic::error(grammar.span, "`%contextual` needs an LR or LL algorithm, not `earley`");
            return Err(Refusal::reporting(
                error.help("`%glr-parser` takes any grammar without a cycle"),
                session,
            ));
        }
        let (linked, packed) = lexer.ok_or(Refusal::NoLexer(grammar.span))?;
        let rules = rule_shapes(&grammar).ok_or_else(|| {
            let error = Diagnostic::error(grammar.span, "this grammar is too large for a tree")
                .note("it may have 65535 tokens, 65535 rules, and as many symbols in a rule");
            Refusal::reporting(error, session)
        })?;
        let spellings = spellings(&linked.lexer, &linked.automaton, grammar.tokens.len());
        let (wording, shape) = (
            Wording::new(&grammar, &|token| spellings[token].clone()),
            TreeShape::new(&grammar, Some(&linked.lexer)),
        );
        let tables =
            Tables::new(&grammar, Engine::General(rules), wording, shape, packed, linked.lexer.spec.encoding);
        Ok(Self { grammar, tables })
    }

    /// `parser` comes from `self.tables`, and picks the start symbol.
    pub fn parse<'a, T: Text + ?Sized>(
        &self,
        parser: &'a Parser<'_, T>,
        text: &'a T,
        steps: u32,
    ) -> Result<Readings<'a, T>, Rejection> {
        let mut scanned = Scanned::new(&self.tables.lexer, text);
        let result = Earley::new(&self.grammar).parse(parser.start, &scanned.tokens, steps);
        match (result, scanned.error.take()) {
            // The tokens end where the lexer failed, so that is the first error unless the parser stopped earlier.
            (Err(earley::Refusal::Syntax { at, .. }), Some(error)) if at == scanned.tokens.len() => {
                Err(Rejection::Invalid(error))
            }
            (Err(earley::Refusal::Syntax { at, expected }), _) => {
                let (token, span) = scanned.get(at);
                let expected = expected.iter().map(|token| token.index() as u16).collect();
                let found = &text.as_ref()[span.range()];
                Err(Rejection::Invalid(expecting(&parser.parse_tables(), expected, token, span, found)))
            }
            (_, Some(error)) => Err(Rejection::Invalid(error)),
            (Err(earley::Refusal::Limit { at }), None) => Err(Rejection::OutOfSteps(scanned.get(at).1)),
            (Ok(trees), None) => {
                let reading =
                    |moves: Vec<Move>| Reading { tree: replay(parser, text, &scanned, &moves), moves };
                Ok(Readings { first: reading(trees.first), other: trees.other.map(reading) })
            }
        }
    }
}

/// `None` if the grammar is too large for the runtime's numbers.
fn rule_shapes(grammar: &Grammar) -> Option<Vec<RuleShape>> {
    u16::try_from(grammar.tokens.len().max(grammar.rules.len())).ok()?;
    let shape = |len: usize, lhs: usize| Some(RuleShape::new(len.try_into().ok()?, lhs.try_into().ok()?));
    grammar.rules.iter().map(|rule| shape(rule.rhs.len(), rule.lhs.index())).collect()
}

fn replay<'a, T: Text + ?Sized>(
    parser: &'a Parser<'_, T>,
    text: &'a T,
    scanned: &Scanned,
    moves: &[Move],
) -> Tree<'a, Kind<'a>, T> {
    let parse_tables = parser.parse_tables();
    let tree_tables = parser.tree_tables();
    let mut builder = Builder::new(text);
    let mut at = 0;
    for step in moves {
        match step {
            Move::Shift => {
                let (token, span) = scanned.get(at);
                builder.shift(token, span);
                at += 1;
            }
            Move::Reduce(rule) => builder.reduce(&parse_tables, &tree_tables, rule.index()),
        }
    }
    builder.accept();
    builder.finish((&parse_tables, &tree_tables), parser.start, &scanned.skips, Vec::new())
}
