//! Tries tokens on a stack without changing it (look-ahead correction: Denny, "PSLR(1)", 2010).

use alloc::vec::Vec;

use super::tables::{LrTables, Move};

/// Whether the parser would take `token`. `stack` ends with the current state.
pub fn takes(tables: &LrTables<'_>, stack: &[u16], token: usize, depth: usize) -> bool {
    let (mut below, mut above): (&[u16], Vec<u16>) = (stack, Vec::new());
    let top =
        |below: &[u16], above: &[u16]| above.last().or(below.last()).map_or(0, |&state| usize::from(state));
    while above.len() <= depth {
        let (mut rule, mut fused) = match tables.action(top(below, &above), token) {
            Move::Reduce(rule) => (rule, 0),
            Move::Error => return false,
            _ => return true,
        };
        loop {
            let shape = tables.rules[rule];
            let pops = usize::from(shape.len) - fused;
            below = &below[..below.len() - pops.saturating_sub(above.len())];
            above.truncate(above.len().saturating_sub(pops));
            match tables.goto(top(below, &above), shape.nonterminal) {
                Move::ShiftReduce(next) => (rule, fused) = (next, 1),
                Move::Shift(next) => break above.push(next as u16),
                _ => unreachable!("a goto is a shift"),
            }
        }
    }
    false
}
