//! Finds the repair that the author most likely meant.
//!
//! An error shows only at the first token that cannot come next, and the mistake is often before it: `whlie (x) {` is
//! valid up to the `{`. So `race` tries each single edit over the last tokens (Burke and Fisher, 1987), and at the places
//! that `layout` suspects. If none helps, `search` finds the fewest edits from the error on. `cost` says how likely each
//! repair is, with the help of the file's `style`. Of the repairs that parse furthest, the likeliest wins.

mod apply;
mod cost;
mod fork;
mod history;
mod layout;
mod meter;
mod plan;
mod race;
mod scout;
mod search;
mod style;
mod tokens;

use alloc::vec::Vec;

pub use history::History;
pub use plan::WayBack;

use crate::parse::tables::ParseTables;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Insert(u16),
    Replace(u16),
    Delete,
    Keep,
}

/// Steps from the token at `place` on. Places count from the start of the history.
#[derive(Clone, Debug)]
struct Repair {
    place: usize,
    steps: Vec<Step>,
}

impl Repair {
    /// The separator that it inserts, if it does nothing else.
    fn separator(&self, tables: &ParseTables<'_>) -> Option<u16> {
        let [Step::Insert(token)] = self.steps[..] else { return None };
        tables.is_separator(token).then_some(token)
    }
}
