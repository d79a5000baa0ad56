//! Keeps the work of recovery linear in the input.
//!
//! Trying a token can reduce the whole stack and leaves it as deep as it was, so trials count against the limit too.

use super::driver::{Host, Parser};
use crate::engine::stack::{Fed, Overlay, Sink};
use crate::engine::tables::ERROR;

/// The first errors may all take the whole limit; after that, each token of input earns some more.
const ERRORS_IN_FULL: usize = 20;
const TOKENS_PER_LIMIT: usize = 500;
/// A trial of this many reductions, or a walk over a stack this deep, costs nothing.
const FREE_STEPS: usize = 128;

/// What the searches for repairs may spend. Text that parses earns steps, and text that does not earns next to none.
#[derive(Debug)]
pub struct SearchBudget {
    balance: usize,
    /// The most for one search, which also sets what text earns. Each search that fails halves it.
    cap: usize,
    /// The parser's count of tokens when it last went on.
    resumed_at: usize,
}

/// What one error gets.
pub struct Grant {
    pub steps: usize,
    /// There are no steps left, and the last error was only just now. So this one is part of it.
    pub is_in_noise: bool,
}

/// A few milliseconds' worth. Only a higher limit gives more to start with.
const FIRST_BALANCE: usize = 250_000;
/// Tokens count as text that parses from this many in a row on.
const CALM: usize = 8;
const CALM_TOKENS_PER_CAP: usize = 750;
/// Each stretch of this many makes up for one failed search.
const LONG_CALM: usize = 50;
const LEAST_CAP: usize = 4_000;
/// The steps of a quick search, for each kind of token in the grammar.
const FREE_PER_KIND: usize = 60;

impl SearchBudget {
    pub fn new(limit: usize) -> Self {
        let balance = limit.saturating_mul(ERRORS_IN_FULL).min(FIRST_BALANCE).max(limit);
        Self { balance, cap: limit, resumed_at: 0 }
    }

    pub fn resume_at(&mut self, taken: usize) {
        self.resumed_at = taken;
    }
}

/// How many more reductions a trial may make.
struct Allowance(usize);

impl Sink for Allowance {
    type Error = ();

    #[inline]
    fn shift(&mut self, _: u16) -> Result<(), ()> {
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, _: usize) -> Result<(), ()> {
        self.tried(1)
    }

    #[inline]
    fn tried(&mut self, steps: usize) -> Result<(), ()> {
        self.0 = self.0.checked_sub(steps).ok_or(())?;
        Ok(())
    }
}

impl<H: Host> Parser<'_, H> {
    pub(super) fn steps_left(&self) -> usize {
        let earned = (ERRORS_IN_FULL + self.taken / TOKENS_PER_LIMIT).saturating_mul(self.tables.recovery);
        earned.saturating_sub(self.spent)
    }

    pub(super) fn grant(&mut self) -> Grant {
        let (limit, left, budget) = (self.tables.recovery, self.steps_left(), &mut self.budget);
        let run = self.taken - budget.resumed_at;
        let doublings = (run / LONG_CALM).min(16);
        budget.cap = budget.cap.saturating_mul(1 << doublings).min(limit);
        let earned = run.saturating_sub(CALM).saturating_mul(budget.cap.div_ceil(CALM_TOKENS_PER_CAP));
        budget.balance = budget.balance.saturating_add(earned).saturating_add(run);
        let steps = budget.balance.min(budget.cap).min(left);
        // Fewer steps than this would find nothing.
        let is_broke = steps < limit.min(LEAST_CAP);
        Grant { steps: if is_broke { 0 } else { steps }, is_in_noise: is_broke && run < CALM }
    }

    /// `edits` is the length of the repair, if one was found. While few searches fail, a quick one that finds a single
    /// edit is free, so that any number of small mistakes get repaired.
    pub(super) fn pay_for_search(&mut self, steps: usize, edits: Option<usize>) {
        let budget = &mut self.budget;
        let is_free = edits == Some(1) && budget.cap >= self.tables.recovery / 8;
        let free = if is_free { FREE_PER_KIND * self.tables.tokens.len() } else { 0 };
        budget.balance = budget.balance.saturating_sub(steps.saturating_sub(free));
        // So many edits are no slip, but text of another kind.
        if edits.is_none_or(|edits| edits > 2) {
            budget.cap = (budget.cap / 2).max(LEAST_CAP).min(budget.cap);
        }
        self.spent += steps;
    }

    /// Whether `kind` fits once `pops` symbols are given up. If finding out costs too much the answer is yes:
    /// feeding it then makes those reductions once and for all.
    #[inline(never)]
    pub(super) fn may_fit(&mut self, pops: usize, kind: u16) -> bool {
        let most = self.steps_left().saturating_add(FREE_STEPS);
        let mut allowance = Allowance(most);
        let mut stack = Overlay::new(&self.stack[..self.stack.len() - pops], &mut self.scratch);
        let refused = self.tables.feed(&mut stack, Some(kind), &mut allowance) == Ok(Fed::Refused);
        if refused {
            self.spent += (most - allowance.0).saturating_sub(FREE_STEPS);
        }
        !refused
    }

    /// The fewest symbols to give up so that `error` can be shifted and `kind` after it, if the budget finds them.
    pub(super) fn find_error_rule(&mut self, kind: u16) -> Option<usize> {
        let most = self.steps_left().saturating_add(FREE_STEPS);
        let (mut allowance, mut found) = (Allowance(most), None);
        for pops in 0..self.stack.len() {
            let below = &self.stack[..self.stack.len() - pops];
            if allowance.reduce(0).is_err() {
                break;
            } else if self.tables.shifts_at_once(below, ERROR) {
                let mut stack = Overlay::new(below, &mut self.scratch);
                let mut fits = |kind| {
                    matches!(
                        self.tables.feed(&mut stack, Some(kind), &mut allowance),
                        Ok(Fed::Taken | Fed::Accepted)
                    )
                };
                if fits(ERROR) && fits(kind) {
                    found = Some(pops);
                    break;
                }
            }
        }
        self.spent += (most - allowance.0).saturating_sub(FREE_STEPS);
        found
    }

    /// Pays for a walk over the stack, if it can.
    pub(super) fn pay_for_stack(&mut self) -> bool {
        let cost = self.stack.len().saturating_sub(FREE_STEPS);
        let can = cost <= self.steps_left();
        self.spent += if can { cost } else { 0 };
        can
    }
}
