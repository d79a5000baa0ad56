//! Explains the conflicts of an LR table, and checks what resolving them has left without effect.
//!
//! [`Explainer`] finds examples, as plain data. [`report`] words them.

mod advice;
mod checks;
mod context;
mod derivation;
mod draw;
mod explain;
mod fixes;
mod graph;
mod group;
mod message;
mod shortest;
#[cfg(test)]
mod tests;
mod unify;

pub use derivation::{Derivation, Node};
pub(crate) use draw::item as draw_item;
pub use explain::{Explainer, Explanation, Verdict};
pub(crate) use fixes::use_ielr;
pub(crate) use group::unsettled;

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::lr::Table;
use crate::spec::Algorithm;

/// Reports the conflicts that neither precedence nor `%expect` settles. Only those cost a search.
pub fn report(
    grammar: &Grammar,
    table: &Table,
    algorithm: Algorithm,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) {
    let open = group::unsettled(grammar, table, diagnostics);
    // Mending a conflict changes what is dead, so these checks would only add noise to an error.
    if open.is_empty() || grammar.dialect.is_classic() {
        checks::dead_rules(grammar, table, diagnostics);
    }
    if open.is_empty() {
        if !grammar.dialect.is_classic() {
            checks::idle_precedence(grammar, table, diagnostics);
        }
        return;
    }
    let mut adviser = advice::Adviser::new(grammar, table, algorithm, limits);
    let groups = group::by_cause(grammar, &open, |kind, conflict| adviser.ielr_removes(kind, conflict));
    let samples: Vec<_> = groups.iter().map(|group| (group.kind, group.sample(grammar))).collect();
    let explanations = Explainer::new(grammar, table, limits).explain(&samples);
    for (group, explanation) in groups.iter().zip(&explanations) {
        let mut diagnostic = message::describe(grammar, algorithm, group, explanation);
        let advice = adviser.advise(group, explanation);
        diagnostic.helps = advice.helps;
        diagnostic.fixes = advice.fixes;
        diagnostics.push(diagnostic);
    }
}
