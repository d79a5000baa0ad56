//! All that the runtime's engines read, packed.

use super::{Analysis, LexerAnalysis, Packed, ParserAnalysis, ParserPlan, Plan, TreeShape, examples};
use crate::diagnostic::Diagnostic;
use crate::grammar::Wording;
use crate::lexer::{self, PackedLexer};
use crate::limits::{Limit, Limits};

#[derive(Debug)]
pub struct Tables {
    pub lexer: Option<PackedLexer>,
    pub parser: Option<ParserTables>,
}

#[derive(Debug)]
pub struct ParserTables {
    /// It may leave out reductions that do nothing.
    pub tuned: Packed,
    /// With every reduction, as trees and `error` rules need. `None` if that is the same.
    pub full: Option<Packed>,
    pub wording: Wording,
    pub tree: TreeShape,
    pub has_error_rules: bool,
    /// `%recovery search`
    pub searches_error_rules: bool,
    /// The limits of these names.
    pub depth: usize,
    pub recovery: usize,
}

impl Tables {
    /// With no `plan`, no reduction is left out. It fails if the tables' numbers do not fit their cells.
    pub fn pack(analysis: &Analysis, plan: Option<&Plan>, limits: &Limits) -> Result<Self, Box<Diagnostic>> {
        let lexer = analysis.lexer.as_ref();
        let lexer = lexer.map(|it| lexer::pack(&it.lexer, &it.automaton, &analysis.tokens, limits));
        let plan = plan.and_then(|plan| plan.parser.as_ref());
        let parser =
            analysis.parser.as_ref().map(|it| ParserTables::pack(it, analysis.lexer.as_ref(), plan, limits));
        Ok(Self { lexer: lexer.transpose()?, parser: parser.transpose()? })
    }
}

impl ParserTables {
    fn pack(
        parser: &ParserAnalysis,
        lexer: Option<&LexerAnalysis>,
        plan: Option<&ParserPlan>,
        limits: &Limits,
    ) -> Result<Self, Box<Diagnostic>> {
        let ParserAnalysis { grammar, table, .. } = parser;
        let is_silent = |id| {
            let rule = &grammar.rules[id];
            rule.rhs.len() == 1 && plan.is_some_and(|plan| plan.storage.is_idle(rule, &plan.actions))
        };
        let tuned = table.pack(grammar, &is_silent, limits)?;
        let may_differ = plan.is_some() && tuned.may_skip_reductions();
        let full = may_differ.then(|| table.pack(grammar, &|_| false, limits)).transpose()?;
        let spellings = lexer.map(|it| lexer::spellings(&it.lexer, &it.automaton, grammar.tokens.len()));
        let mut wording = Wording::new(grammar, &|token| spellings.as_ref()?[token].clone());
        wording.examples = examples::check(grammar, &tuned, limits.get(Limit::Depth))?;
        Ok(Self {
            full: full.filter(|full| *full != tuned),
            tuned,
            wording,
            tree: TreeShape::new(grammar, lexer.map(|it| &it.lexer)),
            has_error_rules: grammar.has_error_rules(),
            searches_error_rules: parser.spec.searches_error_rules(),
            depth: limits.get(Limit::Depth),
            recovery: limits.get(Limit::Recovery),
        })
    }
}
