//! Finite automata over bytes: patterns to an NFA, to a DFA, to the minimal DFA. Nothing here knows of tokens.

mod bytes;
mod dfa;
mod lazy;
mod minimize;
mod nfa;
mod subset;
mod utf8;

pub use bytes::{ByteClasses, ByteSet};
pub use dfa::{Dfa, DfaId};
pub use lazy::ends_lazily;
pub use minimize::minimize;
pub use nfa::{Direction, Nfa, NfaId, NfaState};
pub use subset::{Overflow, determinize};

use crate::limits::{Limit, Limits};
use crate::spec::Pattern;
use crate::util::define_id;

define_id!(
    /// Tells apart the patterns of one automaton.
    PatternId
);

/// The minimal DFA of one pattern. The error is the limit that it passes.
pub fn pattern_dfa(pattern: &Pattern, direction: Direction, limits: &Limits) -> Result<Dfa<bool>, Limit> {
    let mut nfa = Nfa::new(direction, limits);
    let start = nfa.add(pattern)?;
    let dfa = determinize(&nfa, &[vec![start]]).map_err(|_| Limit::DfaStates)?;
    Ok(minimize(&dfa.relabel(|_, matched| !matched.is_empty())))
}
