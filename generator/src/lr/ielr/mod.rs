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
use super::size::{Meter, Passed};
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::util::BitMatrix;

/// The automaton and the look-aheads of its reductions.
pub fn build(grammar: &Grammar, cores: Automaton, limits: &Limits) -> Result<(Automaton, BitMatrix), Passed> {
    let merged = lalr::analyze(grammar, &cores);
    let inadequacies = inadequacy::find(grammar, &cores, &merged.lookaheads);
    if inadequacies.is_empty() {
        return Ok((cores, merged.lookaheads));
    }
    let mut meter = Meter::new(grammar, limits);
    (0..cores.state_count()).try_for_each(|core| split::count(&mut meter, &cores, core))?;
    let flow = Flow::new(grammar, &cores);
    let annotations = annotations::annotate(&flow, &merged.follows, &inadequacies, meter.most_states())
        .ok_or_else(|| meter.passed(Limit::LrStates))?;
    let Some(automaton) = split::split(&flow, &annotations, meter)? else {
        return Ok((cores, merged.lookaheads));
    };
    let lookaheads = lalr::lookaheads(grammar, &automaton);
    Ok((automaton, lookaheads))
}
