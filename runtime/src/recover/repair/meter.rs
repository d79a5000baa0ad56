//! Counts the work of trying tokens, and the known mistakes that they lead to.

use core::convert::Infallible;

use crate::engine::stack::{Fed, Overlay, Sink};
use crate::parse::tables::ParseTables;

pub struct Meter<'a> {
    tables: &'a ParseTables<'a>,
    pub steps: usize,
    /// How many rules with `%mistake` the last token led to.
    pub mistakes: usize,
    /// Whether that token itself ends one. Such a token is never inserted.
    pub ends_mistake: bool,
    is_shifted: bool,
}

impl<'a> Meter<'a> {
    pub fn new(tables: &'a ParseTables<'a>) -> Self {
        Self { tables, steps: 0, mistakes: 0, ends_mistake: false, is_shifted: false }
    }

    pub fn feed(&mut self, stack: &mut Overlay<'_>, token: u16) -> Fed {
        *self = Self { steps: self.steps + 1, ..Self::new(self.tables) };
        let Ok(fed) = self.tables.feed(stack, Some(token), self);
        fed
    }
}

impl Sink for Meter<'_> {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, _: u16) -> Result<(), Infallible> {
        self.is_shifted = true;
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, rule: usize) -> Result<(), Infallible> {
        self.steps += 1;
        if self.tables.mistake(rule).is_some() {
            self.mistakes += 1;
            self.ends_mistake |= self.is_shifted;
        }
        Ok(())
    }

    fn tried(&mut self, steps: usize) -> Result<(), Infallible> {
        self.steps += steps;
        Ok(())
    }
}
