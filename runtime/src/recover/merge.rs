//! Makes the value of a symbol with `%merge` on the stacks of a grammar's actions.

use alloc::vec::Vec;
use core::ops::Range;

use super::glue::{Slot, Stacks};
use crate::error::Error;
use crate::lr::split::merge::MergeStep;
use crate::parse::glue::{Actions, Merge};
use crate::scan::conditions::Conditions;
use crate::span::Span;

/// The stacks of a grammar that has a `%merge`.
pub trait Merges: Stacks {
    fn heights(&self) -> Vec<usize>;
    /// Pushes a clone of the value at `index`.
    fn copy(&mut self, stack: usize, index: usize);
    fn remove(&mut self, stack: usize, values: Range<usize>);
    /// Pops two values, and pushes what the function of `rule` makes of them.
    fn join(&mut self, rule: usize);
    /// Tells where the last token ends.
    fn set_end(&mut self, _: usize) {}
}

/// Where the value and the span of a symbol lie.
#[derive(Clone, Copy)]
struct Kept {
    value: Option<(usize, usize)>,
    span: Option<usize>,
}

/// The height of each stack of values, and of that of spans.
struct Heights(Vec<usize>, usize);

impl Heights {
    fn of(actions: &mut impl Merges) -> Self {
        Self(actions.heights(), actions.spans().len())
    }

    /// Takes away the symbol on top.
    fn pop(&mut self, slot: Slot) -> Kept {
        let lower = |height: &mut usize| {
            *height -= 1;
            *height
        };
        let value = slot.stack().map(|stack| (stack, lower(&mut self.0[stack])));
        Kept { value, span: slot.is_spanned().then(|| lower(&mut self.1)) }
    }
}

pub fn run_merge<A: Merges + Actions<E>, E>(
    actions: &mut A,
    merge: &Merge<'_>,
    lex: &mut Conditions,
) -> Result<(), Error<E>> {
    let slot_of = |rule: usize| A::SLOTS[merge.tables.symbol_of(rule)];
    let mut floor = Heights::of(actions);
    let mut kept: Vec<Kept> =
        merge.leaves.iter().rev().map(|&leaf| floor.pop(A::SLOTS[usize::from(leaf)])).collect();
    kept.reverse();
    for &step in merge.steps {
        match step {
            MergeStep::Copy(index) => {
                let Kept { value, span } = kept[index as usize];
                value.into_iter().for_each(|(stack, index)| actions.copy(stack, index));
                span.into_iter().for_each(|index| actions.spans().extend_from_within(index..=index));
            }
            MergeStep::Reduce(rule, leaves) => {
                let Span { start, end } = merge.gaps[leaves as usize];
                actions.set_end(start);
                actions.look_ahead(end);
                actions.reduce(rule.into(), lex)?;
            }
            MergeStep::Join(rule) => {
                actions.join(rule.into());
                actions.spans().pop_if(|_| slot_of(rule.into()).is_spanned());
            }
            MergeStep::Keep(rule) => kept.push(Heights::of(actions).pop(slot_of(rule.into()))),
        }
    }
    let mut top = Heights::of(actions);
    top.pop(slot_of(merge.rule));
    floor.0.iter().zip(&top.0).enumerate().for_each(|(stack, (&from, &to))| actions.remove(stack, from..to));
    actions.spans().drain(floor.1..top.1);
    Ok(())
}
