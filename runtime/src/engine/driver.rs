//! What an engine works on when it parses a whole input in its tuned loop.

use alloc::vec::Vec;

use super::tables::RuleShape;
use crate::scan::contextual::CanCome;
use crate::span::Span;

/// The shape of the rule just reduced, if its code knows it. As a constant it saves a load from the tables,
/// on which the next goto would depend.
pub type Reduced = Option<RuleShape>;

/// What an engine drives: tokens come in, and shifts and reductions go out.
pub trait Driver {
    type Error;
    /// Whether no rule may be reduced on a token that proves not to fit. Only the LR engine heeds it.
    const IS_EXACT: bool = false;

    /// Whether it follows every choice of a conflict. If not, the engine takes a conflict for a syntax error.
    const SPLITS: bool = false;

    fn read(&mut self, can_come: impl CanCome) -> Result<u16, Self::Error>;
    /// Takes the token that was read last.
    fn shift(&mut self, token: u16) -> Result<(), Self::Error>;
    fn reduce(&mut self, rule: usize) -> Result<Reduced, Self::Error>;
    /// Goes on from a conflict on `token` until one stack is left, and shifts the last token that it has read. The stack
    /// is `below` and then `above`. Gives `None` if no choice takes `token`.
    fn split(
        &mut self,
        _below: &[u16],
        _above: &mut Vec<u16>,
        _token: u16,
    ) -> Result<Option<Joined>, Halt<Self::Error>> {
        Ok(None)
    }
}

/// The end of a split. The stack is `kept` entries of the old one, and then those that were left in `above`.
#[derive(Clone, Copy, Debug)]
pub struct Joined {
    pub kept: usize,
    /// The code of the move that shifted the last token.
    pub code: u16,
}

/// A token that has been read, with whatever its value is made from.
// In a `Result`, the error's pointer must not overlap `kind`: the compiler would merge the two for each token.
#[derive(Debug)]
#[repr(C)]
pub struct Lexeme<H> {
    pub span: Span,
    pub kind: u16,
    pub held: Option<H>,
}

/// Why an engine stopped early.
#[derive(Debug)]
pub enum Halt<E> {
    Driver(E),
    /// `stack` is as it was when `token` was read, and ends with the state of that time.
    Syntax {
        token: u16,
        stack: Vec<u16>,
    },
    Depth,
}
