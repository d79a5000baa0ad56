//! Lists the moves that lead from a conflict to the stack that its split has ended in.

use alloc::vec::Vec;

use super::Graph;
pub use super::forest::Position;
use super::forest::{Choice, Derivation, Forest, Label};
use super::merge::{self, MergeStep};
use crate::lr::tables::Splits;

#[derive(Clone, Copy, Debug)]
pub enum Line {
    Shift,
    Reduce(u16),
    /// An index into [`Script::merges`].
    Merge(u32),
}

/// A symbol whose readings are merged. All of its leaves are on the stack by then.
#[derive(Debug)]
pub struct MergedSymbol {
    pub leaves: core::ops::Range<Position>,
    pub rule: u16,
    pub steps: Vec<MergeStep>,
}

/// One way to read an ambiguous text: a rule, and where its text starts and each of its children ends.
#[derive(Debug)]
pub struct Reading {
    pub rule: u16,
    pub cuts: Vec<Position>,
}

#[derive(Clone, Copy, Debug)]
enum Task {
    Visit(Label),
    Reduce(u16),
}

#[derive(Debug, Default)]
pub struct Script {
    pub lines: Vec<Line>,
    pub merges: Vec<MergedSymbol>,
    /// Those that nothing settles. The lines hold the first reading of each.
    pub ambiguities: Vec<[Reading; 2]>,
    tasks: Vec<Task>,
}

impl Script {
    /// Unless the parser `merges`, a `%merge` picks the preferred reading. Gives `None` past the limit.
    pub fn write(&mut self, splits: &Splits<'_>, graph: &Graph, merges: bool) -> Option<()> {
        let Graph { forest, path, .. } = graph;
        let (mut at, mut room) = (path.floor, splits.limit.saturating_mul(2));
        self.lines.clear();
        self.merges.clear();
        self.ambiguities.clear();
        self.tasks.clear();
        self.tasks.extend(path.labels.iter().map(|&label| Task::Visit(label)));
        while let Some(task) = self.tasks.pop() {
            room = room.checked_sub(1)?;
            let (label, symbol) = match task {
                Task::Visit(label) => (label, label.symbol()),
                Task::Reduce(rule) => {
                    self.lines.push(Line::Reduce(rule));
                    continue;
                }
            };
            let Ok(symbol) = symbol else {
                self.lines.extend((at >= path.first_token).then_some(Line::Shift));
                at += 1;
                continue;
            };
            let derivation = match forest.choose(splits, symbol) {
                Choice::One(only) => only,
                Choice::Ambiguous(both) => self.note_ambiguity(splits, forest, at, both),
                Choice::Merged(all) if !merges => all[0],
                Choice::Merged(all) => {
                    let leaves = at..forest.end(label);
                    let mut note = |start, both| self.note_ambiguity(splits, forest, start, both);
                    let steps = merge::plan(splits, forest, (at, label), &mut note, &mut room)?;
                    self.lines.extend((at.max(path.first_token)..leaves.end).map(|_| Line::Shift));
                    self.lines.push(Line::Merge(self.merges.len() as u32));
                    at = leaves.end;
                    self.merges.push(MergedSymbol { leaves, rule: all[0].rule, steps });
                    continue;
                }
            };
            self.tasks.push(Task::Reduce(derivation.rule));
            let first = self.tasks.len();
            forest.children(derivation).for_each(|child| self.tasks.push(Task::Visit(child)));
            self.tasks[first..].reverse();
        }
        Some(())
    }

    /// Gives the reading to go on with. An ambiguity inside another is part of that one.
    #[cold]
    fn note_ambiguity(
        &mut self,
        splits: &Splits<'_>,
        forest: &Forest,
        start: Position,
        both: [Derivation; 2],
    ) -> Derivation {
        if self.ambiguities.last().is_none_or(|[last, _]| last.cuts.last() <= Some(&start)) {
            self.ambiguities.push(readings(splits, forest, start, both));
        }
        both[0]
    }
}

fn readings(splits: &Splits<'_>, forest: &Forest, start: Position, both: [Derivation; 2]) -> [Reading; 2] {
    let reading = |start: Position, it: Derivation| Reading {
        rule: it.rule,
        cuts: [start].into_iter().chain(forest.children(it).map(|child| forest.end(child))).collect(),
    };
    let [first, second] = both.map(|it| reading(start, it));
    // Where the tables leave out a unit rule, the two differ only in a child.
    let preferred = |child: Label| match forest.choose(splits, child.symbol().ok()?) {
        Choice::One(it) | Choice::Ambiguous([it, _]) => Some(it),
        Choice::Merged(all) => Some(all[0]),
    };
    let mut children = forest.children(both[0]).zip(forest.children(both[1])).zip(&first.cuts);
    let differing = children
        .find(|((a, b), _)| a != b)
        .filter(|_| (first.rule, &first.cuts) == (second.rule, &second.cuts));
    let inner = differing
        .and_then(|((a, b), &start)| Some([preferred(a)?, preferred(b)?].map(|it| reading(start, it))));
    drop(children);
    inner.unwrap_or([first, second])
}
