//! The author's messages for wrong examples (Jeffery, "Generating LR syntax error messages from examples", 2003).
//!
//! The tables hold each example as tokens, and not as a state. So it means the same in every table of the grammar.

use alloc::vec::Vec;

use super::tables::ParseTables;
use crate::engine::stack::{Fed, Overlay, Silent, Stack};
use crate::engine::tables::{ERROR, RuleShape};
use crate::lr::tables::Move;

/// `%message`
#[derive(Clone, Copy, Debug)]
pub struct Example<'t> {
    /// The index of the start symbol.
    pub start: usize,
    /// The last is the one at fault, or `error` for any token.
    pub tokens: &'t [u16],
    pub message: &'t str,
}

impl<'t> Example<'t> {
    pub const fn new(start: usize, tokens: &'t [u16], message: &'t str) -> Self {
        Self { start, tokens, message }
    }

    /// The stack before the last token, or else the index of an earlier one that does not fit.
    pub fn stack(&self, tables: &ParseTables<'_>) -> Result<Vec<u16>, usize> {
        let mut stack = tables.first_stack(self.start);
        for (index, &token) in self.tokens[..self.tokens.len() - 1].iter().enumerate() {
            if tables.feed(&mut stack, Some(token), &mut Silent) != Ok(Fed::Taken) {
                return Err(index);
            }
        }
        Ok(stack)
    }

    /// Whether `token` on `stack` is the same error.
    pub fn matches(&self, tables: &ParseTables<'_>, stack: &[u16], token: u16) -> bool {
        let is_same = |own: Vec<u16>| {
            !tables.is_split(&own) && is_same_place(tables, place(tables, &own), place(tables, stack))
        };
        self.tokens.last() == Some(&token) && !tables.is_split(stack) && self.stack(tables).is_ok_and(is_same)
    }
}

/// The message for `token` on `stack`. An example of that very token goes before one of any token.
pub fn message<'t>(tables: &ParseTables<'t>, stack: &[u16], token: u16) -> Option<&'t str> {
    let find = |token: u16| tables.wording.examples.iter().find(|it| it.matches(tables, stack, token));
    find(token).or_else(|| find(ERROR)).map(|example| example.message)
}

/// The two states on top once all that is complete has been reduced, so that `1` and `a + b` are the same operand.
fn place(tables: &ParseTables<'_>, stack: &[u16]) -> [Option<u16>; 2] {
    let mut scratch = Vec::new();
    let mut stack = Overlay::new(stack, &mut scratch);
    let Ok(_) = tables.feed_unknown(&mut stack, &mut Silent);
    [(); 2].map(|()| {
        let top = (stack.height() > 0).then(|| stack.top());
        stack.pop(usize::from(top.is_some()));
        top
    })
}

/// Tuned tables leave out unit rules, and so have several states for one place. Those shift alike, and
/// have the same gotos.
fn is_same_place(tables: &ParseTables<'_>, a: [Option<u16>; 2], b: [Option<u16>; 2]) -> bool {
    let shifts_alike = |token: usize| {
        let [a, b] = [a[0], b[0]].map(|state| tables.lr.action(state.map_or(0, usize::from), token));
        a == b && matches!(a, Move::Shift(_) | Move::ShiftReduce(_) | Move::Accept)
    };
    let goes_alike = |rule: &RuleShape| {
        let [a, b] = [a[0], b[0]].map(|state| tables.lr.goto(state.map_or(0, usize::from), rule.nonterminal));
        a == b
    };
    a[0] == b[0]
        || a[1] == b[1]
            && (0..tables.tokens.len()).any(shifts_alike)
            && tables.lr.rules.iter().all(goes_alike)
}
