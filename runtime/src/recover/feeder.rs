//! Hands the engine's moves to a host.

use core::convert::Infallible;

use super::driver::Host;
use super::source::Lexeme;
use super::split::Deferred;
use crate::engine::stack::{Sink, Stack, Turn};
use crate::parse::tables::ParseTables;
use crate::span::Span;

pub(super) struct Feeder<'a, H: Host> {
    pub tables: &'a ParseTables<'a>,
    pub host: &'a mut H,
    pub deferred: &'a mut Deferred<H>,
    /// It is taken once it has been shifted.
    pub token: Option<Lexeme<H::Held>>,
    /// The token's span, even if it is missing.
    pub span: Span,
}

impl<H: Host> Sink for Feeder<'_, H> {
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, kind: u16) -> Result<(), Infallible> {
        match self.token.take() {
            Some(token) => self.host.shift(token),
            None => self.host.shift_missing(kind, self.span),
        }
        if H::SPLITS {
            self.deferred.shifted(self.host, self.span);
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize) -> Result<(), Infallible> {
        self.host.reduce(rule);
        Ok(())
    }

    #[inline]
    fn split(&mut self, stack: &mut dyn Stack, kind: u16) -> Result<Option<Turn>, Infallible> {
        Ok(if H::SPLITS { Some(self.take_in_split(stack, kind)) } else { None })
    }
}
