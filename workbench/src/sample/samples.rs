//! Makes a specification ready for sampling, and covers its rules with sentences.

use fastrand::Rng;
use gaur::__private::v1::ParseTables;
use gaur_generator::__internal::compile::Specification;
use gaur_generator::__internal::diagnostic::Severity;
use gaur_generator::__internal::grammar::{Grammar, RuleId, Symbol, TokenId, report_cycles, report_empties};
use gaur_generator::__internal::lr;
use gaur_generator::__internal::program::{Packed, Table};
use gaur_generator::__internal::progress::Stage;
use gaur_generator::__internal::read::Session;
use gaur_generator::__internal::util::IdVec;
use gaur_generator::Algorithm;

use super::{Miss, Sampler, Speller};
use crate::interpreter::{Note, Plain, Refusal};

/// What the samplers of one grammar share.
pub struct Samples {
    plain: Plain,
    table: lr::Table,
    /// Under `%contextual` or `%glr-parser` only the runtime can tell how a text is read. It needs a name for each token.
    packed: Option<(Packed, Vec<(&'static str, &'static str)>)>,
}

/// A rule that no sentence uses.
pub struct Uncovered {
    /// As in `sum: sum '+' term`.
    pub rule: String,
    /// It holds `error`, so no valid text could use it.
    pub is_for_recovery: bool,
    pub miss: Miss,
}

impl Samples {
    pub fn new(
        specification: Specification,
        session: &mut Session,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Refusal> {
        let chosen = specification.grammar.as_ref().and_then(|spec| Some(spec.algorithm.as_ref()?.value));
        let plain = Plain::new(specification, session, notes)?;
        let grammar = &plain.grammar;
        report_empties(grammar, &session.limits, &mut session.diagnostics);
        let default = if grammar.dialect.is_classic() { Algorithm::Lalr } else { Algorithm::Ielr };
        // An LL(1) grammar has the same sentences under IELR.
        let algorithm =
            chosen.filter(|&chosen| chosen != Algorithm::Ll1 && !grammar.is_contextual).unwrap_or(default);
        let needs_runtime = grammar.is_contextual || grammar.is_glr;
        if needs_runtime {
            report_cycles(grammar, Severity::Error, &mut session.diagnostics);
        }
        session.progress.enter(Stage::Parser);
        let table = lr::build(grammar, algorithm, &session.limits, &mut session.diagnostics)
            .filter(|_| !session.diagnostics.has_errors())
            .ok_or(Refusal::Faults)?;
        let packed =
            needs_runtime.then(|| Table::Lr(table.clone()).pack(grammar, &|_| false, &session.limits));
        let packed = packed.transpose().map_err(|error| Refusal::reporting(*error, session))?;
        let packed = packed.map(|packed| (packed, vec![("", ""); grammar.tokens.len()]));
        Ok(Self { plain, table, packed })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.plain.grammar
    }

    fn speller(&self) -> Option<Speller<'_>> {
        let (lexer, packed) = self.plain.lexer.as_ref()?;
        Some(Speller::new(lexer, packed, self.grammar().tokens.len()))
    }

    /// The names of the tokens that rules use and the lexer never yields. `None` if there is no lexer.
    pub fn tokens_without_text(&self) -> Option<Vec<String>> {
        let speller = self.speller()?;
        let used = self.grammar().used_tokens();
        let lacking = self.grammar().tokens.lexical().filter(|&(id, _)| used[id] && !speller.has_text(id));
        Some(lacking.map(|(_, token)| token.name.to_string()).collect())
    }

    /// `start` is a place in the grammar's start symbols, and `size` the most tokens in a sentence.
    pub fn sampler(&self, start: usize, size: usize, seed: u64) -> Sampler<'_> {
        let tables = self.packed.as_ref().map(|(packed, tokens)| ParseTables {
            tokens,
            depth: size.max(10_000),
            ..packed.view()
        });
        let mut speller = self.speller();
        speller.iter_mut().for_each(|it| {
            it.parser = tables.filter(|_| self.grammar().is_contextual).map(|tables| (tables, start))
        });
        Sampler::new(self.grammar(), (&self.table, tables), speller, start, size, Rng::with_seed(seed))
    }

    /// Gives `take` sentences that together use as many rules as can be, and then lists the other rules.
    pub fn cover<E>(
        &self,
        samplers: &mut [Sampler<'_>],
        mut take: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<Vec<Uncovered>, E> {
        let grammar = self.grammar();
        let mut used: IdVec<RuleId, bool> = vec![false; grammar.rules.len()].into();
        let mut missed = Vec::new();
        for rule in grammar.rules.ids().skip(grammar.starts.len()) {
            let mut worst = Miss::NoText;
            for sampler in &mut *samplers {
                match (!used[rule]).then(|| sampler.using(rule)) {
                    Some(Ok(sentence)) => {
                        sentence.rules.iter().for_each(|&rule| used[rule] = true);
                        take(&sentence.text)?;
                    }
                    Some(Err(miss)) => worst = worst.max(miss),
                    None => break,
                }
            }
            missed.push((rule, worst));
        }
        // A sentence for a later rule may have used one that its own search missed.
        let unused = missed.into_iter().filter(|&(rule, _)| !used[rule]);
        Ok(unused.map(|(rule, miss)| uncovered(grammar, rule, miss)).collect())
    }
}

fn uncovered(grammar: &Grammar, id: RuleId, miss: Miss) -> Uncovered {
    let rule = &grammar.rules[id];
    let body: Vec<String> = rule.rhs.iter().map(|&symbol| grammar.symbol_name(symbol)).collect();
    let body = if body.is_empty() { "%empty".to_owned() } else { body.join(" ") };
    Uncovered {
        rule: format!("{}: {body}", grammar.nonterminals[rule.lhs].name),
        is_for_recovery: rule.rhs.contains(&Symbol::Token(TokenId::ERROR)),
        miss,
    }
}
