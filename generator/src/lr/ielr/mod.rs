//! IELR(1) (Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
//! grammars with conflict resolution", 2010).
//!
//! A state of LALR(1) is split only where the contexts that it merges would choose different actions. The paper's
//! inadequacies are conflicts. Here a soft keyword is one too, where one context takes it as itself and another
//! as its target.

mod annotations;
mod inadequacy;
mod split;

use super::automaton::Automaton;
use super::flow::Flow;
use super::lalr;
use crate::grammar::Grammar;
use crate::util::BitMatrix;

/// The automaton and the look-aheads of its reductions, or `None` past the budget that `most` states give.
pub fn build(grammar: &Grammar, cores: Automaton, most: usize) -> Option<(Automaton, BitMatrix)> {
    let merged = lalr::analyze(grammar, &cores);
    let inadequacies = inadequacy::find(grammar, &cores, &merged.lookaheads);
    if inadequacies.is_empty() {
        return Some((cores, merged.lookaheads));
    }
    let flow = Flow::new(grammar, &cores);
    let annotations = annotations::annotate(&flow, &merged.follows, &inadequacies, most)?;
    let Some(automaton) = split::split(&flow, &annotations, most).ok()? else {
        return Some((cores, merged.lookaheads));
    };
    let lookaheads = lalr::lookaheads(grammar, &automaton);
    Some((automaton, lookaheads))
}
