//! Finds a specification's faults and figures.

use gaur_generator::__internal::compile::{Specification, check};
use gaur_generator::__internal::conflict::{Explainer, Explanation, Verdict};
use gaur_generator::__internal::grammar::TokenId;
use gaur_generator::__internal::lexer::Bodies;
use gaur_generator::__internal::limits::Limits;
use gaur_generator::__internal::ll;
use gaur_generator::__internal::program::{Analysis, ParserAnalysis, Table};
use gaur_generator::__internal::read::Session;
use gaur_generator::__internal::spec::GrammarSpec;
use gaur_generator::Algorithm;

use crate::hidden;
use crate::theory::survey::Survey;

/// Each example of an LL(1) conflict takes a search of the grammar, so only this many are listed.
const MOST_LL_CONFLICTS: usize = 200;

/// What checking could build. The faults are in the session.
#[derive(Default)]
pub struct Findings {
    analysis: Option<Analysis>,
    /// The grammar as it was read, which can be surveyed even if its faults leave no table.
    written: Option<GrammarSpec>,
    /// Advice, such as which part runs on tables in spite of `%engine direct`, and why.
    pub notes: Vec<String>,
}

/// Something counted, such as states.
pub struct Figure {
    /// Its name for programs: `shift_reduce`.
    pub key: &'static str,
    /// Its name for people, in the singular: "shift/reduce conflict".
    pub noun: &'static str,
    /// `None` if the specification is too faulty to have one.
    pub value: Option<usize>,
}

pub struct Conflict {
    pub token: String,
    pub example: String,
    /// Whether the example is known to have two trees.
    pub is_ambiguous: bool,
}

impl Findings {
    /// Reports all that generating would.
    pub fn new(specification: Specification, session: &mut Session) -> Self {
        let is_readable = !specification.lexer_only && !session.diagnostics.has_errors();
        let written = specification.grammar.as_ref().filter(|_| is_readable).cloned().map(|mut spec| {
            spec.tokens.extend(
                specification
                    .lexer
                    .iter()
                    .flat_map(|it| Bodies::read(it, &session.limits).declared_tokens(it)),
            );
            spec
        });
        let (analysis, notes) = check(&specification, session).unzip();
        let pair = analysis.as_ref().and_then(|it| it.lexer.as_ref().zip(it.parser.as_ref()));
        let advice = pair.and_then(|(lexer, parser)| hidden::advice(lexer, parser));
        Self { analysis, written, notes: notes.into_iter().flatten().chain(advice).collect() }
    }

    fn parser(&self) -> Option<&ParserAnalysis> {
        self.analysis.as_ref()?.parser.as_ref()
    }

    pub fn algorithm(&self) -> Option<Algorithm> {
        self.parser().map(|parser| parser.algorithm)
    }

    pub fn survey(&self, limits: &Limits) -> Survey {
        match (self.parser(), &self.written) {
            (Some(parser), _) => Survey::new(parser.grammar.clone(), Some(parser), limits),
            (None, Some(spec)) => Survey::of_faulty(spec, limits),
            (None, None) => Survey::default(),
        }
    }

    pub fn lexer_figures(&self) -> Vec<Figure> {
        let lexer = self.analysis.as_ref().and_then(|analysis| analysis.lexer.as_ref());
        vec![
            figure("rules", "rule", lexer.map(|it| it.lexer.written_rules)),
            figure("start_conditions", "start condition", lexer.map(|it| it.lexer.spec.conditions.len())),
            figure("states", "state", lexer.map(|it| it.automaton.minimal().live_states())),
        ]
    }

    pub fn grammar_figures(&self) -> Vec<Figure> {
        let parser = self.parser();
        let lr = parser.and_then(|parser| parser.table.lr());
        let mut figures = vec![
            figure("rules", "rule", parser.map(|it| it.grammar.rules.len() - it.grammar.starts.len())),
            figure("states", "state", lr.map(|table| table.state_count())),
            figure("shift_reduce", "shift/reduce conflict", lr.map(|table| table.shift_reduce())),
            figure("reduce_reduce", "reduce/reduce conflict", lr.map(|table| table.reduce_reduce())),
        ];
        if let Some(Table::Ll(table)) = parser.map(|parser| &parser.table) {
            let conflicts = |kind| Some(table.conflicts.iter().filter(|it| it.kind == kind).count());
            figures.extend([
                figure("goals", "goal", Some(table.goals().len())),
                figure("predictions", "prediction", Some(table.predictions.iter().map(Vec::len).sum())),
                figure("first_first", "FIRST/FIRST conflict", conflicts(ll::ConflictKind::FirstFirst)),
                figure("first_follow", "FIRST/FOLLOW conflict", conflicts(ll::ConflictKind::FirstFollow)),
            ]);
        }
        figures
    }

    pub fn conflicts(&self, limits: &Limits) -> Vec<Conflict> {
        let Some(ParserAnalysis { grammar, table, .. }) = self.parser() else { return Vec::new() };
        let name = |token: TokenId| grammar.tokens[token].name.to_string();
        match table {
            Table::Lr(table) if table.conflicts.is_empty() => Vec::new(),
            Table::Lr(table) => {
                let describe = |found: &Explanation| Conflict {
                    token: name(found.conflict.token),
                    example: found.example(grammar),
                    is_ambiguous: found.verdict == Verdict::Ambiguous,
                };
                Explainer::new(grammar, table, limits).explain_all().iter().map(describe).collect()
            }
            Table::Ll(table) => {
                let listed = table.conflicts.iter().take(MOST_LL_CONFLICTS);
                listed
                    .map(|conflict| Conflict {
                        token: name(conflict.token),
                        example: ll::example(grammar, table, conflict),
                        is_ambiguous: false,
                    })
                    .collect()
            }
        }
    }
}

fn figure(key: &'static str, noun: &'static str, value: Option<usize>) -> Figure {
    Figure { key, noun, value }
}
