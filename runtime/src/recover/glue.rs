//! What a generated parser implements and calls, to recover.

use alloc::vec::Vec;

use super::Recovery;
pub use super::controls::{caught, caught_by_name, mistake};
pub use super::driver::{Host, Outcome, recover};
pub use super::merge::{Merges, run_merge};
pub use super::prefix::parse_valid_first;
pub use super::repair::WayBack;
pub use super::source::{Lexeme, Source, TextSource, TokenSource};
pub use super::values::{map_value, parse_recovering, place_all};
use crate::span::Span;

/// What a symbol has on the stacks: twice the number of its value's stack from 1, plus 1 if it has a span.
#[derive(Clone, Copy, Debug)]
pub struct Slot(pub u16);

impl Slot {
    pub(super) fn stack(self) -> Option<usize> {
        usize::from(self.0 / 2).checked_sub(1)
    }

    pub(super) fn is_spanned(self) -> bool {
        self.0 % 2 == 1
    }
}

/// `Shared::<T>::IS_SYNC` finds the inherent constant if `T` is `Sync`, and the trait's if not.
#[derive(Debug)]
pub struct Shared<T>(core::marker::PhantomData<T>);

impl<T: Sync> Shared<T> {
    pub const IS_SYNC: bool = true;
}

pub trait NotSync {
    const IS_SYNC: bool = false;
}

impl<T> NotSync for Shared<T> {}

/// The stacks of a grammar's actions, for taking symbols off them with no rule.
pub trait Stacks {
    /// For each token, and then each nonterminal.
    const SLOTS: &'static [Slot];
    /// The rule of each mid-rule action, sorted, and how many symbols beneath it the action sees.
    const MID_RULES: &'static [(u16, u16)];
    /// The rules that only add to the list that is their first symbol, sorted.
    const LIST_RULES: &'static [u16];
    /// Whether some action changes how later text is lexed.
    const STEERS_LEXER: bool = false;
    /// Whether, besides, the lexer's actions keep no state of their own, and so can run twice.
    const LEXES_AGAIN: bool = false;
    /// Whether the lexer has no parameters, so that its actions can run twice in any case.
    const LEXER_IS_PURE: bool = false;

    /// If `rule` makes an EBNF list of its first item, stacks an empty list in its place.
    fn start_list(&mut self, rule: usize) -> bool;
    /// Stacks the value of `error`, if it has one.
    fn push_caught(&mut self) {}
    /// Turns every stack over. A direct parser that gives up fills them from the top down.
    fn reverse_stacks(&mut self) {}
    fn drop_top(&mut self, stack: usize);
    fn spans(&mut self) -> &mut Vec<Span>;
    fn recovery(&mut self) -> &mut Recovery;
}
