//! Grammars for the tests, and the two ways to run them.

mod algorithms;
mod bison;
mod conflicts;
mod lookaheads;
mod predictive;
mod recovery;

use std::convert::Infallible;

use fastrand::Rng;
use gaur::__private::v1::{CanCome, Driver, Halt, Reduced, run_lr};

use super::{Action, PackedLr, StateId, Table};
use crate::diagnostic::Colour;
use crate::grammar::{Ebnf, Grammar, RuleId, TokenId, lower};
use crate::limits::Limits;
use crate::read::{Reading, Session, yacc};
use crate::spec::Algorithm;
use crate::testing::random_grammar;
use crate::util::Id;

/// Resolved conflicts can make empty reductions loop. No sentence of the tests comes near this depth.
pub const DEPTH: usize = 400;

pub fn try_grammar(text: &str) -> Result<Grammar, String> {
    let mut session = Session::default();
    let file = session.sources.add("test.y", text.as_bytes());
    let spec = yacc::read(&mut session, file, Reading::Detected);
    let grammar = lower(&spec, Ebnf::Inlined, &session.limits, &mut session.diagnostics);
    let grammar = grammar.filter(|_| !session.diagnostics.has_errors());
    grammar.ok_or_else(|| session.diagnostics.render(&session.sources, Colour::Plain))
}

pub fn grammar(text: &str) -> Grammar {
    try_grammar(text).unwrap_or_else(|errors| panic!("{errors}"))
}

/// `count` grammars with their texts, passing over those that are refused as cyclic.
pub fn random_grammars(seed: u64, count: usize) -> Vec<(String, Grammar)> {
    let mut rng = Rng::with_seed(seed);
    let texts = (0..2 * count).map(|_| random_grammar(&mut rng));
    let valid = texts.filter_map(|text| try_grammar(&text).ok().map(|grammar| (text, grammar)));
    let grammars: Vec<_> = valid.take(count).collect();
    assert_eq!(grammars.len(), count);
    grammars
}

/// How many grammars a differential test takes: `GAUR_TEST_GRAMMARS` asks for a long run.
pub fn grammar_count(quick: usize) -> usize {
    std::env::var("GAUR_TEST_GRAMMARS").map_or(quick, |count| count.parse().unwrap())
}

pub fn table(grammar: &Grammar) -> Table {
    table_by(grammar, Algorithm::Lalr)
}

/// Spends no time on explaining conflicts.
pub fn table_by(grammar: &Grammar, algorithm: Algorithm) -> Table {
    let mut table = super::resolved(grammar, algorithm, &Limits::default()).unwrap();
    super::fallback::apply(grammar, &mut table);
    table
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Shift,
    Reduce(RuleId),
}

/// What a parser did, or the index of the token at which it stopped.
pub type Outcome = Result<Vec<Event>, usize>;

struct Recorder<'a> {
    input: &'a [TokenId],
    at: usize,
    events: Vec<Event>,
}

impl Driver for Recorder<'_> {
    type Error = Infallible;

    fn read(&mut self, _: impl CanCome) -> Result<u16, Infallible> {
        Ok(self.input.get(self.at).unwrap_or(&TokenId::END).index() as u16)
    }

    fn shift(&mut self, _: u16) -> Result<(), Infallible> {
        self.at += 1;
        self.events.push(Event::Shift);
        Ok(())
    }

    fn reduce(&mut self, rule: usize) -> Result<Reduced, Infallible> {
        self.events.push(Event::Reduce(RuleId::new(rule)));
        Ok(None)
    }
}

pub fn run_packed(packed: &PackedLr, start: usize, input: &[TokenId]) -> Outcome {
    let mut recorder = Recorder { input, at: 0, events: Vec::new() };
    run_lr(&packed.view(), start, DEPTH, &mut recorder).map_err(|_| recorder.at)?;
    Ok(recorder.events)
}

/// The index of the token that the tuned loop refuses, and the stack that it hands back.
pub fn refusal(packed: &PackedLr, input: &[TokenId]) -> Option<(usize, Vec<u16>)> {
    let mut recorder = Recorder { input, at: 0, events: Vec::new() };
    let Err(Halt::Syntax { stack, .. }) = run_lr(&packed.view(), 0, DEPTH, &mut recorder) else {
        return None;
    };
    Some((recorder.at, stack))
}

/// The textbook loop.
pub fn run_plain(grammar: &Grammar, table: &Table, start: usize, input: &[TokenId]) -> Outcome {
    let (mut stack, mut at, mut events) = (vec![StateId::new(start)], 0, Vec::new());
    while stack.len() <= DEPTH {
        match table.action(stack[stack.len() - 1], *input.get(at).unwrap_or(&TokenId::END)) {
            Action::Shift(next) => {
                stack.push(next);
                at += 1;
                events.push(Event::Shift);
            }
            Action::Reduce(id) => {
                let rule = &grammar.rules[id];
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push(table.goto(stack[stack.len() - 1], rule.lhs).unwrap());
                events.push(Event::Reduce(id));
            }
            Action::Accept => return Ok(events),
            Action::Error => break,
        }
    }
    Err(at)
}
