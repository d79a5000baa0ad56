//! Reads on past an error under `%contextual`, where the tokens depend on a repair that is not chosen yet.
//!
//! A token can come if it can after any single edit at the error.

use alloc::vec::Vec;

use super::fork::Fork;
use super::meter::Meter;
use crate::engine::stack::Fed;
use crate::engine::tables::ERROR;
use crate::parse::tables::ParseTables;

pub struct Scout<'a> {
    tables: &'a ParseTables<'a>,
    base: &'a [u16],
    forks: Vec<Fork>,
    pub meter: Meter<'a>,
}

impl<'a> Scout<'a> {
    /// `base` is the parser's stack.
    pub fn new(tables: &'a ParseTables<'a>, base: &'a [u16]) -> Self {
        let (mut forks, mut meter) = (Vec::new(), Meter::new(tables));
        for kind in ERROR + 1..tables.tokens.len() as u16 {
            let mut inserted = Fork { below: base.len(), above: Vec::new() };
            forks.extend((inserted.feed(base, &mut meter, kind) == Fed::Taken).then_some(inserted));
        }
        Self { tables, base, forks, meter }
    }

    pub fn can_come(&self, token: u16) -> bool {
        self.forks
            .iter()
            .any(|fork| fork.clone().feed(self.base, &mut Meter::new(self.tables), token) != Fed::Refused)
    }

    /// Passes `token`, which has that index from the one at fault.
    pub fn pass(&mut self, index: usize, token: u16) {
        let mut edited = Vec::new();
        if index == 0 {
            // The token at fault may also be replaced by the inserted one, or deleted.
            edited.clone_from(&self.forks);
            edited.push(Fork { below: self.base.len(), above: Vec::new() });
        }
        self.forks.retain_mut(|fork| fork.feed(self.base, &mut self.meter, token) == Fed::Taken);
        self.forks.append(&mut edited);
        self.forks.sort_unstable();
        self.forks.dedup();
    }
}
