//! `%contextual` and `%glr-parser` on random grammars, against slow parsers and against Bison.

mod bison;
mod contextual;
mod glr;
#[path = "../../../../generator/src/testing/plain_text.rs"]
mod plain_text;
#[path = "../../../../generator/src/testing/sentences.rs"]
mod sentences;

use gaur::__private::v1::ParseTables;
use gaur_generator::__internal::diagnostic::Diagnostics;
use gaur_generator::__internal::grammar::{self, Ebnf, Grammar, RuleId, lower};
use gaur_generator::__internal::program::{Packed, Table};
use gaur_generator::__internal::read::{Reading, Session, yacc};
use gaur_generator::__internal::{lr, spec, util};
use gaur_generator::Algorithm;

use crate::random_grammar;

/// How many grammars a test takes: `GAUR_TEST_GRAMMARS` asks for a long run.
fn grammar_count(quick: usize) -> usize {
    std::env::var("GAUR_TEST_GRAMMARS").map_or(quick, |count| count.parse().unwrap())
}

/// `None` if it has a cycle.
fn read_grammar(text: &str) -> Option<Grammar> {
    let mut session = Session::default();
    let file = session.sources.add("test.y", text.as_bytes());
    let spec = yacc::read(&mut session, file, Reading::Detected);
    lower(&spec, Ebnf::Inlined, &session.limits, &mut session.diagnostics)
        .filter(|_| !session.diagnostics.has_errors())
}

/// A grammar's tables, with no lexer.
struct Bare {
    packed: Packed,
    names: Vec<String>,
}

impl Bare {
    fn new(grammar: &Grammar, algorithm: Algorithm, silent: &dyn Fn(RuleId) -> bool) -> Self {
        let limits = Session::default().limits;
        let table = lr::build(grammar, algorithm, &limits, &mut Diagnostics::default()).unwrap();
        let names = grammar.tokens.iter().map(|token| token.name.to_string()).collect();
        Self { packed: Table::Lr(table).pack(grammar, silent, &limits).unwrap(), names }
    }

    fn with_view<R>(&self, run: impl FnOnce(&ParseTables<'_>) -> R) -> R {
        let tokens: Vec<(&str, &str)> = self.names.iter().map(|name| (&**name, &**name)).collect();
        run(&ParseTables { tokens: &tokens, depth: 10_000, ..self.packed.view() })
    }
}

/// A random grammar with no precedence and no `error`, whose language is that of its rules.
fn pure_grammar(rng: &mut fastrand::Rng) -> String {
    let text = random_grammar::random_grammar(rng);
    let words: Vec<&str> = text.split_once("%%\n").unwrap().1.split_inclusive([' ', '\n']).collect();
    let is_precedence = |at: usize| words[at] == "%prec " || at > 0 && words[at - 1] == "%prec ";
    (0..words.len()).filter(|&at| !is_precedence(at)).map(|at| words[at].replace("error", "'a'")).collect()
}
