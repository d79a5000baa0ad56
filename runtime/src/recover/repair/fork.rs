//! A stack that has parted from the parser's.

use alloc::vec::Vec;

use super::meter::Meter;
use crate::engine::stack::{Fed, Overlay};

/// The first `below` entries of the parser's stack, and then its own.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fork {
    pub below: usize,
    pub above: Vec<u16>,
}

impl Fork {
    /// `base` is the parser's stack.
    pub fn feed(&mut self, base: &[u16], meter: &mut Meter<'_>, token: u16) -> Fed {
        let mut stack = Overlay::resume(&base[..self.below], &mut self.above);
        let fed = meter.feed(&mut stack, token);
        self.below = stack.below();
        fed
    }
}
