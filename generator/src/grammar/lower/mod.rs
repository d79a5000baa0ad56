//! Lowers a specification to plain BNF.

mod bindings;
mod check;
mod cycles;
mod descriptions;
mod empties;
mod expand;
mod fragment;
mod infer;
mod messages;
mod modes;
mod names;
mod prune;
mod references;
mod switches;
mod terms;
#[cfg(test)]
mod tests;
mod types;
mod values;

pub use cycles::report as report_cycles;
pub use empties::report as report_empties;
pub use prune::without_mistakes;

use super::Grammar;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::limits::Limits;
use crate::source::Span;
use crate::spec::GrammarSpec;

/// What becomes of `x?`, `x*`, groups and the standard lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ebnf {
    /// They are expanded in place where they can be, which spares an LR parser early choices.
    Inlined,
    /// Each is a nonterminal.
    Helpers,
}

/// A fault after which nothing more can be expanded.
type Fatal<T> = Result<T, Box<Diagnostic>>;

/// Gives `None` after reporting an error.
pub fn lower(
    spec: &GrammarSpec,
    shape: Ebnf,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    let before = diagnostics.error_count();
    let grammar = lower_cyclic(spec, shape, limits, diagnostics)?;
    // No nonterminal derives itself, unless the file is classic.
    let severity = if grammar.dialect.is_classic() { Severity::Warning } else { Severity::Error };
    report_cycles(&grammar, severity, diagnostics);
    (diagnostics.error_count() == before).then_some(grammar)
}

/// Like [`lower`], but a nonterminal may derive itself.
pub fn lower_cyclic(
    spec: &GrammarSpec,
    shape: Ebnf,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    let before = diagnostics.error_count();
    let grammar = finish(spec, draft(spec, shape, &[], limits, diagnostics)?, diagnostics)?;
    (diagnostics.error_count() == before).then_some(grammar)
}

/// Lowers again a specification that [`lower`] took, and writes out the terms at `unfolded` at any cost.
pub fn lower_unfolding(
    spec: &GrammarSpec,
    unfolded: &[Span],
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    finish(spec, draft(spec, Ebnf::Inlined, unfolded, limits, diagnostics)?, diagnostics)
}

fn finish(spec: &GrammarSpec, mut draft: prune::Draft, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    // Each nonterminal is reachable and derives some text.
    prune::useless(&mut draft, diagnostics)?;
    descriptions::apply(spec, &mut draft.grammar, diagnostics);
    modes::apply(spec, &mut draft.grammar, diagnostics);
    messages::apply(spec, &mut draft.grammar, diagnostics);
    Some(draft.grammar)
}

/// Whether the rules can be read, and no start symbol derives any text.
pub fn derives_nothing(spec: &GrammarSpec, limits: &Limits) -> bool {
    draft(spec, Ebnf::Helpers, &[], limits, &mut Diagnostics::default())
        .is_some_and(|draft| !draft.grammar.deriving(|_| true)[super::NonterminalId::ACCEPT])
}

fn draft(
    spec: &GrammarSpec,
    shape: Ebnf,
    unfolded: &[Span],
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<prune::Draft> {
    let before = diagnostics.error_count();
    // Each declared name is a token or a definition, with at most one type and one precedence.
    let mut names = names::declare(spec, diagnostics);
    // Each use names something and has the right arguments. No `%inline` rule contains itself.
    let starts = check::uses(spec, &mut names, limits, diagnostics);
    descriptions::check(spec, &names, diagnostics);
    (diagnostics.error_count() == before).then_some(())?;
    // Only plain rules are left, in the order written, and each knows how to build its value.
    expand::rules(spec, names, &starts, shape, unfolded, limits, diagnostics)
}
