//! Keeps a table within `table-size`. Few goals can still be huge ones.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId};
use crate::limits::{Limit, Limits};

/// What one pass has taken so far.
pub struct Meter<'a> {
    grammar: &'a Grammar,
    limits: &'a Limits,
    entries: usize,
}

impl<'a> Meter<'a> {
    pub fn new(grammar: &'a Grammar, limits: &'a Limits) -> Self {
        Self { grammar, limits, entries: 0 }
    }

    /// Counts a set of tokens for each of `bodies`.
    pub fn add_bodies(&mut self, bodies: usize, owner: NonterminalId) -> Result<(), Box<Diagnostic>> {
        self.add(bodies.saturating_mul(self.grammar.tokens.len().div_ceil(64)), owner)
    }

    pub fn add(&mut self, entries: usize, owner: NonterminalId) -> Result<(), Box<Diagnostic>> {
        self.entries = self.entries.saturating_add(entries);
        if self.entries <= self.limits.get(Limit::TableSize) {
            return Ok(());
        }
        let owner = &self.grammar.nonterminals[owner];
        let what = format!("`{}` needs too large a table", owner.name);
        Err(Box::new(self.limits.exceeded(Limit::TableSize, owner.span, &what)))
    }
}
