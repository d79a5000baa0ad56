//! From plain BNF to LR tables.
//!
//! [`build`] gives the plain [`Table`], which is what Bison's report describes. [`pack()`] tunes it for the
//! runtime's engine.

mod automaton;
mod canonical;
mod digraph;
mod fallback;
mod flow;
mod ielr;
mod isocores;
mod lalr;
mod lists;
mod lr0;
mod pack;
mod resolve;
mod simple;
mod size;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod together;

pub use automaton::{Item, StateId};
pub use lists::Lists;
pub use pack::{PackedLr, PackedMatrix, PackedSplits, Row, Step, pack, plain_state};
pub use table::{Action, Conflict, Table};
pub use together::Contexts;

use self::size::Passed;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::spec::Algorithm;

/// Gives a table even if it has conflicts, and `None` only past a limit.
pub fn build(
    grammar: &Grammar,
    algorithm: Algorithm,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Table> {
    let mut table = resolved(grammar, algorithm, limits).map_err(|error| diagnostics.push(*error)).ok()?;
    fallback::apply(grammar, &mut table);
    Some(table)
}

/// The table before soft keywords get their fallbacks, which is the one that conflicts are about.
fn resolved(grammar: &Grammar, algorithm: Algorithm, limits: &Limits) -> Result<Table, Box<Diagnostic>> {
    let refuse = |who: Option<&str>, Passed(limit, rule)| {
        let rule = &grammar.rules[rule];
        let who = who.map_or_else(|| format!("`{}`", grammar.nonterminals[rule.lhs].name), str::to_owned);
        let what = if limit == Limit::LrStates { "too many parser states" } else { "too large a table" };
        limits
            .exceeded(limit, rule.span, &format!("{who} needs {what}"))
            .label("this rule is part of the most states")
    };
    let cores = lr0::build(grammar, limits).map_err(|passed| refuse(None, passed))?;
    let (lookaheads, automaton) = match algorithm {
        Algorithm::Lr0 => (simple::lr0_lookaheads(grammar, &cores), cores),
        Algorithm::Slr => (simple::slr_lookaheads(grammar, &cores), cores),
        Algorithm::Lalr => (lalr::lookaheads(grammar, &cores), cores),
        // An LL(1) grammar parses as it does under IELR.
        Algorithm::Ielr | Algorithm::Ll1 => {
            let advice = "`%algorithm lalr` splits no states, but may have more conflicts";
            let built = ielr::build(grammar, cores, limits);
            let (automaton, lookaheads) =
                built.map_err(|passed| refuse(Some("IELR(1)"), passed).help(advice))?;
            (lookaheads, automaton)
        }
        Algorithm::Lr1 => {
            let advice = "use IELR(1), which parses alike with far fewer states: `%define lr.type ielr`";
            let built = canonical::split(grammar, &cores, None, limits);
            let automaton = built.map_err(|passed| refuse(Some("canonical LR(1)"), passed).help(advice))?;
            (lalr::lookaheads(grammar, &automaton), automaton)
        }
    };
    resolve::resolve(grammar, &automaton, lookaheads, limits).map_err(|Passed(limit, rule)| {
        let error = limits.exceeded(limit, grammar.rules[rule].span, "there are too many conflicts to list");
        Box::new(error.label("this rule is part of the most"))
    })
}
