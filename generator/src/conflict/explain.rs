//! Finds the best example for each conflict within the limits.

use super::derivation::Derivation;
use super::graph::{Budget, Exhausted, Graph};
use super::shortest::Leading;
use super::{context, draw, unify};
use crate::grammar::{Grammar, RuleId};
use crate::limits::{Limit, Limits};
use crate::lr::{Conflict, Item, Table};

/// The most pairs of choices that are tried for one conflict.
const MOST_PAIRS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Two trees of one sentence prove it.
    Ambiguous,
    /// Two sentences are alike up to and with the token. The grammar may still be ambiguous.
    SharedPrefix,
    /// No input calls for both actions: the algorithm merged states, or guessed a look-ahead.
    NoSharedPrefix,
    /// The limits cut the search short.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Explanation<'a> {
    pub conflict: &'a Conflict,
    pub verdict: Verdict,
    /// One for each of two actions, a reduction first. There can be fewer under the last two verdicts.
    pub readings: Vec<Derivation>,
}

impl Explanation<'_> {
    /// The first reading's sentence, with `•` at the point of choice.
    pub fn example(&self, grammar: &Grammar) -> String {
        self.readings.first().map_or_else(String::new, |reading| draw::words(grammar, reading).join(" "))
    }
}

pub struct Explainer<'a> {
    graph: Graph<'a>,
    each: usize,
    total: usize,
}

impl<'a> Explainer<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, limits: &Limits) -> Self {
        let (each, total) = (limits.get(Limit::Search), limits.get(Limit::TotalSearch));
        Self { graph: Graph::new(grammar, table), each, total }
    }

    /// One explanation for each of the table's conflicts, in their order.
    pub fn explain_all(self) -> Vec<Explanation<'a>> {
        self.explain_first(usize::MAX)
    }

    pub fn explain_first(self, count: usize) -> Vec<Explanation<'a>> {
        let kind = |it: &Conflict| if it.shifts.is_empty() { Kind::ReduceReduce } else { Kind::ShiftReduce };
        let conflicts: Vec<_> =
            self.graph.table.conflicts.iter().take(count).map(|it| (kind(it), it)).collect();
        self.explain(&conflicts)
    }

    /// All get an equal share of the steps first, so that a hard conflict cannot starve an easy one.
    pub(super) fn explain(mut self, conflicts: &[(Kind, &'a Conflict)]) -> Vec<Explanation<'a>> {
        let unknown =
            |&(_, conflict): &_| Explanation { conflict, verdict: Verdict::Unknown, readings: vec![] };
        let mut all: Vec<Explanation> = conflicts.iter().map(unknown).collect();
        let mut open: Vec<usize> = (0..all.len()).collect();
        open.sort_by_key(|&at| conflicts[at].1.token);
        let (mut tried, mut leading) = (0, None::<Leading>);
        // An example can be as long as a rule and take few steps, so their nodes have a budget too.
        let mut room = self.total;
        while !open.is_empty() {
            let share = self.each.min(self.total / open.len());
            if share <= 2 * tried {
                break;
            }
            open.retain(|&at| {
                if room == 0 {
                    return false;
                }
                let ((kind, conflict), mut budget) = (conflicts[at], Budget(share));
                leading.take_if(|known| known.token != conflict.token);
                let leading = leading.get_or_insert_with(|| self.graph.shortest.leading(conflict.token));
                let _ = self.improve(&mut all[at], kind, leading, &mut budget);
                self.total -= share - budget.0;
                room = room.saturating_sub(all[at].readings.iter().map(|it| it.nodes.len()).sum());
                budget.0 == 0 && all[at].verdict != Verdict::Ambiguous
            });
            tried = share;
        }
        all
    }

    fn improve(
        &self,
        found: &mut Explanation,
        kind: Kind,
        leading: &Leading,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (graph, state) = (&self.graph, found.conflict.state);
        let (pairs, are_all) = self.pairs(kind, found.conflict);
        // A shift needs no context to bring its token.
        let waiting = |item: Item| (item.dot == graph.rhs(item).len()).then_some(item);
        for &pair in &pairs {
            let Some(stack) = context::prefix(graph, leading, state, pair.map(waiting), budget)? else {
                continue;
            };
            found.verdict = Verdict::SharedPrefix;
            found.readings =
                pair.iter().filter_map(|&item| context::sentence(graph, leading, &stack, item)).collect();
            if let Some(trees) = unify::search(graph, leading, state, &pairs, budget) {
                (found.verdict, found.readings) = (Verdict::Ambiguous, trees.into());
            }
            return Ok(());
        }
        found.verdict = if are_all { Verdict::NoSharedPrefix } else { Verdict::Unknown };
        found.readings.clear();
        for item in pairs[0] {
            let stack = context::prefix(graph, leading, state, [waiting(item), None], budget)?;
            found.readings.extend(stack.and_then(|stack| context::sentence(graph, leading, &stack, item)));
        }
        Ok(())
    }

    /// The first pairs of rival items, and whether they are all.
    fn pairs(&self, kind: Kind, conflict: &Conflict) -> (Vec<[Item; 2]>, bool) {
        let complete = |&rule: &RuleId| Item { rule, dot: self.graph.grammar.rules[rule].rhs.len() };
        let reductions: Vec<Item> = conflict.reductions.iter().map(complete).collect();
        let mut pairs = reductions.iter().enumerate().flat_map(|(at, &first)| {
            let rivals = if kind == Kind::ShiftReduce { &conflict.shifts[..] } else { &reductions[at + 1..] };
            rivals.iter().map(move |&second| [first, second])
        });
        (pairs.by_ref().take(MOST_PAIRS).collect(), pairs.next().is_none())
    }
}
