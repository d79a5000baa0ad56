//! The repairs with the fewest edits: CPCT+ (Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for LR
//! parsers", ECOOP 2020).
//!
//! A repair is a row of insertions, deletions and kept tokens, after which three tokens can be shifted or the input
//! is accepted. Configurations are searched by their number of edits, and equal ones are merged.

use alloc::vec::Vec;
use core::ops::Range;

use super::Step;
use super::meter::Meter;
use crate::engine::stack::{Fed, Overlay, Stack};
use crate::engine::tables::{END, ERROR};
use crate::parse::tables::ParseTables;

pub const SHIFTS_TO_SUCCEED: u8 = 3;

/// A stack: the first `below` entries of the parser's, and then `above` of the search's own.
#[derive(Clone, Debug)]
struct Branch {
    below: usize,
    above: Range<usize>,
}

#[derive(Clone, Debug)]
struct Configuration {
    stack: Branch,
    /// How many tokens it has passed, and how many of those it kept since its last edit.
    passed: usize,
    shifts: u8,
    /// The configuration before, and the step from it.
    from: Option<(usize, Step)>,
}

pub struct Search<'a> {
    tables: &'a ParseTables<'a>,
    base: &'a [u16],
    entries: Vec<u16>,
    scratch: Vec<u16>,
    configurations: Vec<Configuration>,
    /// An open hash table of indices into `configurations`, plus one.
    seen: Vec<u32>,
    budget: usize,
    pub meter: Meter<'a>,
}

impl<'a> Search<'a> {
    pub fn new(tables: &'a ParseTables<'a>, base: &'a [u16], budget: usize) -> Self {
        let (entries, scratch, configurations) = Default::default();
        Self {
            tables,
            base,
            entries,
            scratch,
            configurations,
            seen: alloc::vec![0; 64],
            budget,
            meter: Meter::new(tables),
        }
    }

    /// `ahead` gives the tokens from the one at fault on. Each result ends with its last edit.
    pub fn run(&mut self, ahead: &mut dyn FnMut(usize) -> u16) -> Vec<Vec<Step>> {
        let stack = Branch { below: self.base.len(), above: 0..0 };
        self.add(Configuration { stack, passed: 0, shifts: 0, from: None });
        // Of equal repairs the first found is kept, so those that invent no text of their own go first.
        let tokens = ERROR + 1..self.tables.tokens.len() as u16;
        let is_plain =
            |token: &u16| self.tables.is_literal(*token) && !self.tables.wording.avoided.contains(token);
        let (fixed, open): (Vec<u16>, Vec<u16>) = tokens.partition(is_plain);
        let mut level = 0..1;
        while !level.is_empty() {
            for index in level.clone() {
                self.edit(index, [&fixed, &open], ahead(self.configurations[index].passed));
                if self.meter.steps > self.budget {
                    return Vec::new();
                }
            }
            let found = self.shift_all(level.end, ahead);
            if !found.is_empty() {
                return found.into_iter().map(|index| self.steps(index)).collect();
            }
            level = level.end..self.configurations.len();
        }
        Vec::new()
    }

    /// Adds each configuration that is one edit from the one at `index`, where `next` comes next.
    fn edit(&mut self, index: usize, [fixed, open]: [&[u16]; 2], next: u16) {
        let Configuration { stack, passed, from, .. } = self.configurations[index].clone();
        // Deleting and then inserting is the same as the other way round.
        let inserts = !matches!(from, Some((_, Step::Delete)));
        for (tokens, then_delete) in [(fixed, next != END), (open, false)] {
            for &token in tokens.iter().filter(|_| inserts) {
                let (fed, stack) = self.feed(&stack, token);
                if fed == Fed::Taken && !self.meter.ends_mistake {
                    self.add(Configuration {
                        stack,
                        passed,
                        shifts: 0,
                        from: Some((index, Step::Insert(token))),
                    });
                }
            }
            if then_delete {
                let from = Some((index, Step::Delete));
                self.add(Configuration { stack: stack.clone(), passed: passed + 1, shifts: 0, from });
            }
        }
    }

    /// Keeps tokens, which is free, from each configuration from `first` on. Gives those that succeed.
    fn shift_all(&mut self, first: usize, ahead: &mut dyn FnMut(usize) -> u16) -> Vec<usize> {
        let (mut found, mut index) = (Vec::new(), first);
        while let Some(Configuration { stack, passed, shifts, .. }) = self.configurations.get(index).cloned()
        {
            match (shifts < SHIFTS_TO_SUCCEED).then(|| self.feed(&stack, ahead(passed))) {
                None | Some((Fed::Accepted, _)) => found.push(index),
                Some((Fed::Taken, stack)) => {
                    let from = Some((index, Step::Keep));
                    self.add(Configuration { stack, passed: passed + 1, shifts: shifts + 1, from });
                }
                Some(_) => {}
            }
            if self.meter.steps > self.budget.saturating_mul(2) {
                break;
            }
            index += 1;
        }
        found
    }

    fn steps(&self, index: usize) -> Vec<Step> {
        let back = core::iter::successors(self.configurations[index].from, |&(from, _)| {
            self.configurations[from].from
        });
        let mut steps: Vec<Step> =
            back.map(|(_, step)| step).skip_while(|&step| step == Step::Keep).collect();
        steps.reverse();
        steps
    }

    fn feed(&mut self, stack: &Branch, token: u16) -> (Fed, Branch) {
        let mut overlay = Overlay::new(&self.base[..stack.below], &mut self.scratch);
        overlay.push_all(&self.entries[stack.above.clone()]);
        let fed = self.meter.feed(&mut overlay, token);
        self.meter.steps += stack.above.len() / 16;
        let (below, start) = (overlay.below(), self.entries.len());
        // Entries equal to the parser's own count as shared, so that equal stacks have one representation.
        let shared =
            self.scratch.iter().zip(&self.base[below..]).take_while(|(own, base)| own == base).count();
        if fed == Fed::Taken {
            self.entries.extend_from_slice(&self.scratch[shared..]);
        }
        (fed, Branch { below: below + shared, above: start..self.entries.len() })
    }

    fn same(&self, a: &Branch, b: &Branch) -> bool {
        a.below == b.below && self.entries[a.above.clone()] == self.entries[b.above.clone()]
    }

    /// Adds `new` unless an equal one, which cost no more, is there.
    fn add(&mut self, new: Configuration) {
        if 2 * self.configurations.len() >= self.seen.len() {
            self.seen = alloc::vec![0; 4 * self.seen.len()];
            for index in 0..self.configurations.len() {
                let slot = self.slot(&self.configurations[index]);
                self.seen[slot] = index as u32 + 1;
            }
        }
        let slot = self.slot(&new);
        if self.seen[slot] == 0 {
            self.configurations.push(new);
            self.seen[slot] = self.configurations.len() as u32;
        }
    }

    /// Where `wanted` is in `seen`, or would go.
    fn slot(&self, wanted: &Configuration) -> usize {
        let words = self.entries[wanted.stack.above.clone()].iter().map(|&entry| usize::from(entry));
        let words = words.chain([wanted.stack.below, wanted.passed, usize::from(wanted.shifts)]);
        let hash = words.fold(0_u64, |hash, word| {
            (hash ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26)
        });
        let mut slot = hash as usize % self.seen.len();
        while let Some(known) =
            (self.seen[slot] as usize).checked_sub(1).map(|index| &self.configurations[index])
        {
            if (known.passed, known.shifts) == (wanted.passed, wanted.shifts)
                && self.same(&known.stack, &wanted.stack)
            {
                break;
            }
            slot = (slot + 1) % self.seen.len();
        }
        slot
    }
}
