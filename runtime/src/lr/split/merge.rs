//! Plans how the value of a symbol with `%merge` is made from all of its readings.
//!
//! The readings share leaves and symbols. Each of those is made once and kept on the stack, and each use takes a copy.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::forest::{Choice, Derivation, Forest, Label, Position};
use crate::lr::tables::Splits;

#[derive(Clone, Copy, Debug)]
pub enum MergeStep {
    /// Stacks a copy of a kept symbol. The leaves are kept first.
    Copy(u32),
    /// Reduces by a rule that ends after this many of the leaves.
    Reduce(u16, u32),
    /// Makes one of the two symbols on top, by the function of this rule.
    Join(u16),
    /// Keeps the symbol on top, which this rule has made.
    Keep(u16),
}

enum Task {
    /// A symbol, and where it starts.
    Visit(Position, Label),
    Step(MergeStep),
    /// All symbols beneath this one have been seen.
    Leave(Position, Label),
}

struct Shared {
    derivations: Vec<Derivation>,
    uses: usize,
    kept: Option<u32>,
}

/// `ambiguous` picks one of two readings that nothing settles. Gives `None` once there is no `room` for more steps.
pub fn plan(
    splits: &Splits<'_>,
    forest: &Forest,
    (start, root): (Position, Label),
    ambiguous: &mut dyn FnMut(Position, [Derivation; 2]) -> Derivation,
    room: &mut usize,
) -> Option<Vec<MergeStep>> {
    let (mut symbols, mut order) = (BTreeMap::<u32, Shared>::new(), Vec::new());
    let mut tasks = alloc::vec![Task::Visit(start, root)];
    while let Some(task) = tasks.pop() {
        *room = room.checked_sub(1)?;
        match task {
            Task::Visit(from, label) => match (label.symbol(), symbols.get_mut(&label.0)) {
                (_, Some(known)) => known.uses += 1,
                (Ok(symbol), None) => {
                    let derivations = match forest.choose(splits, symbol) {
                        Choice::One(only) => alloc::vec![only],
                        Choice::Merged(all) => all,
                        Choice::Ambiguous(both) => alloc::vec![ambiguous(from, both)],
                    };
                    tasks.push(Task::Leave(from, label));
                    derivations.iter().for_each(|&it| visit_children(forest, from, it, &mut tasks));
                    symbols.insert(label.0, Shared { derivations, uses: 1, kept: None });
                }
                (Err(_), None) => {}
            },
            Task::Leave(from, label) => order.push((from, label)),
            Task::Step(_) => {}
        }
    }
    let (mut steps, mut kept) = (Vec::new(), forest.end(root) - start);
    for (from, label) in order {
        // An empty symbol may be a mid-rule action, which must run above the symbols before it.
        let is_shared = symbols[&label.0].uses > 1 && from < forest.end(label);
        tasks.extend((is_shared || label == root).then_some(Task::Visit(from, label)));
        while let Some(task) = tasks.pop() {
            *room = room.checked_sub(1)?;
            match task {
                Task::Visit(from, label) => match symbols.get(&label.0) {
                    None => steps.push(MergeStep::Copy(from - start)),
                    Some(&Shared { kept: Some(index), .. }) => steps.push(MergeStep::Copy(index)),
                    Some(Shared { derivations, .. }) => {
                        for (index, &it) in derivations.iter().enumerate().rev() {
                            tasks.extend((index > 0).then_some(Task::Step(MergeStep::Join(it.rule))));
                            tasks.push(Task::Step(MergeStep::Reduce(it.rule, forest.end(label) - start)));
                            visit_children(forest, from, it, &mut tasks);
                        }
                    }
                },
                Task::Step(step) => steps.push(step),
                Task::Leave(..) => {}
            }
        }
        if let Some(shared) = symbols.get_mut(&label.0).filter(|_| is_shared) {
            steps.push(MergeStep::Keep(shared.derivations[0].rule));
            (shared.kept, kept) = (Some(kept), kept + 1);
        }
    }
    Some(steps)
}

/// Adds a task for each child, so that the first is done first.
fn visit_children(forest: &Forest, mut from: Position, derivation: Derivation, tasks: &mut Vec<Task>) {
    let first = tasks.len();
    for child in forest.children(derivation) {
        tasks.push(Task::Visit(core::mem::replace(&mut from, forest.end(child)), child));
    }
    tasks[first..].reverse();
}
