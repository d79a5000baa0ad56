//! Runs repairs side by side, a token at a time. Those that reach the same stack go on as one.

use alloc::vec::Vec;

use super::cost::{ANOTHER_ERROR, Costs};
use super::fork::Fork;
use super::history::MOST_DEPTH;
use super::meter::Meter;
use super::search::{SHIFTS_TO_SUCCEED, Search};
use super::tokens::Tokens;
use super::{Repair, Step};
use crate::engine::stack::{Fed, Silent};
use crate::engine::tables::{END, ERROR};
use crate::parse::spelling::{is_word, slips};

/// How many tokens before the error are tried for any edit.
pub const NEAR: usize = 40;
/// A repair has the whole cost of another error if some other repair gets this many tokens further.
const CLEAR_LEAD: usize = 6;
/// How many results of the search are raced.
const MOST_SEARCHED: usize = 48;

/// What a place is tried for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Site {
    pub place: usize,
    /// What an edit there costs besides.
    pub cost: f32,
    /// Whether tokens are inserted there, and not only changed.
    pub may_lack: bool,
    /// If the host can go back there only by giving up symbols, how many.
    pub pops: Option<usize>,
}

/// The best repair, and the best that the host can follow. Both lead to one stack, by the place `joined`.
#[derive(Debug)]
pub struct Winner {
    pub best: Repair,
    pub followed: Repair,
    pub joined: usize,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    cost: f32,
    /// An index into `repairs`.
    repair: usize,
}

#[derive(Debug)]
struct Runner {
    stack: Fork,
    /// The place of the next token that it takes. Once it has stopped, how far it got.
    next: usize,
    best: Entry,
    followed: Option<Entry>,
    joined: usize,
}

pub struct Race<'a, 't> {
    costs: &'a Costs<'a>,
    tokens: &'a mut Tokens<'t>,
    /// The parser's stack at the error.
    base: &'a [u16],
    budget: usize,
    meter: Meter<'a>,
    repairs: Vec<Repair>,
    running: Vec<Runner>,
    /// Those that got past the error, and then stopped.
    stopped: Vec<Runner>,
    scratch: Fork,
}

impl<'a, 't> Race<'a, 't> {
    pub fn new(costs: &'a Costs<'a>, tokens: &'a mut Tokens<'t>, base: &'a [u16], budget: usize) -> Self {
        let (repairs, running, stopped, scratch) = Default::default();
        let meter = Meter::new(costs.tables);
        Self { costs, tokens, base, budget, meter, repairs, running, stopped, scratch }
    }

    pub fn spent(&self) -> usize {
        self.meter.steps
    }

    /// Tries the `sites` before the error, in order. `stack` is that before the first token.
    pub fn go_back(&mut self, stack: &[u16], sites: &[Site], can_restore: bool) {
        let (tables, mut sites) = (self.costs.tables, sites.iter().peekable());
        let mut own = Fork { below: 0, above: stack.to_vec() };
        for place in 0..self.tokens.error {
            if let Some(site) =
                sites.next_if(|site| site.place == place).filter(|_| own.above.len() <= MOST_DEPTH)
            {
                let popped = site.pops.map(|pops| self.fork(self.base.len() - pops));
                if popped.as_ref() != Some(&own) {
                    self.start(&own, site, can_restore);
                }
                popped.iter().for_each(|stack| self.start(stack, site, true));
            }
            let Ok(_) = tables.feed(&mut own.above, Some(self.tokens.get(place).kind), &mut Silent);
            if !self.running.is_empty() {
                self.advance(place);
                // An edit that has left no trace will meet the same error.
                self.running.retain(|runner| runner.next > place + 1 || runner.stack != own);
            }
            // The places near the error are the likeliest, so a part of the budget is kept for them.
            let is_far = place + NEAR < self.tokens.error;
            if self.meter.steps > if is_far { self.budget / 2 } else { self.budget } {
                self.running.clear();
                while sites.next_if(|site| !is_far || site.place + NEAR < self.tokens.error).is_some() {}
            }
        }
    }

    /// Tries the edits at the error too, and goes on for at most `furthest` tokens.
    pub fn finish(&mut self, furthest: usize) -> Option<Winner> {
        let error = self.tokens.error;
        let (stack, goal) = (self.fork(self.base.len()), error + usize::from(SHIFTS_TO_SUCCEED));
        self.start(&stack, &Site { place: error, cost: 0.0, may_lack: true, pops: None }, true);
        self.run(error..error + furthest);
        if !self.stopped.iter().any(|runner| runner.next >= goal && runner.followed.is_some()) {
            self.start_searched(&stack);
            self.run(error..error + furthest);
        }
        // A separator is likely right even if another error follows at once.
        let is_separator = |entry: Entry| self.repairs[entry.repair].separator(self.costs.tables).is_some();
        let counts =
            |runner: &&Runner| runner.followed.is_some_and(|it| runner.next >= goal || is_separator(it));
        let lead = self.stopped.iter().filter(counts).map(|runner| runner.next).max()?;
        let score = |runner: &Runner| {
            runner.best.cost + ANOTHER_ERROR * (lead - runner.next).min(CLEAR_LEAD) as f32 / CLEAR_LEAD as f32
        };
        let winner = self.stopped.iter().filter(counts).min_by(|a, b| score(a).total_cmp(&score(b)))?;
        let [best, followed] =
            [winner.best, winner.followed?].map(|entry| self.repairs[entry.repair].clone());
        Some(Winner { best, followed, joined: winner.joined })
    }

    fn fork(&self, height: usize) -> Fork {
        let below = if self.base.len() <= MOST_DEPTH { 0 } else { height };
        Fork { below, above: self.base[below..height].to_vec() }
    }

    fn top(&self, stack: &Fork) -> u16 {
        stack.above.last().copied().unwrap_or_else(|| self.base[stack.below - 1])
    }

    /// Whether `token` fits. If so, `scratch` is the stack after it.
    fn try_token(&mut self, stack: &Fork, token: u16) -> bool {
        self.scratch.below = stack.below;
        self.scratch.above.clone_from(&stack.above);
        self.scratch.feed(self.base, &mut self.meter, token) == Fed::Taken
    }

    /// Starts a runner for each single edit at `site` after which the next token fits.
    fn start(&mut self, stack: &Fork, site: &Site, is_followed: bool) {
        let (tables, place) = (self.costs.tables, site.place);
        let (token, is_error) = (self.tokens.get(place), place == self.tokens.error);
        if token.kind != END
            && (is_error || self.tokens.is_doubled(tables, place) || self.tokens.is_trailing(tables, place))
        {
            self.enter(stack.clone(), site, Step::Delete, is_followed);
        }
        let text = self.tokens.text_of(token);
        let may_be_misspelt = is_word(text);
        for kind in ERROR + 1..tables.tokens.len() as u16 {
            let is_inserted = site.may_lack && (is_error || tables.is_literal(kind));
            let is_alike = is_error && tables.is_literal(kind) && tables.is_literal(token.kind);
            let replaces =
                token.kind != END && (is_alike || may_be_misspelt && slips(tables, kind, text).is_some());
            let may_fit = (is_inserted || replaces) && !tables.refuses_at_once(self.top(stack), kind);
            if may_fit && self.try_token(stack, kind) && !self.meter.ends_mistake {
                let after = self.scratch.clone();
                if replaces {
                    self.enter(after.clone(), site, Step::Replace(kind), is_followed);
                }
                if is_inserted {
                    self.enter(after, site, Step::Insert(kind), is_followed);
                }
            }
        }
    }

    fn enter(&mut self, stack: Fork, site: &Site, step: Step, is_followed: bool) {
        let next = site.place + usize::from(!matches!(step, Step::Insert(_)));
        let kind = self.tokens.get(next).kind;
        if kind == END || self.try_token(&stack, kind) {
            self.meter.steps += 16;
            let cost = site.cost + self.costs.of_edit(self.tokens, site.place, step);
            self.add(stack, next, cost, Repair { place: site.place, steps: alloc::vec![step] }, is_followed);
        }
    }

    fn add(&mut self, stack: Fork, next: usize, cost: f32, repair: Repair, is_followed: bool) {
        let best = Entry { cost, repair: self.repairs.len() };
        self.repairs.push(repair);
        self.running.push(Runner { stack, next, best, followed: is_followed.then_some(best), joined: 0 });
    }

    /// Starts a runner for the cheapest of the repairs with the fewest edits.
    fn start_searched(&mut self, stack: &Fork) {
        let (error, tokens) = (self.tokens.error, &mut *self.tokens);
        let mut search =
            Search::new(self.costs.tables, self.base, self.budget.saturating_sub(self.meter.steps));
        let found = search.run(&mut |index| tokens.get(error + index).kind);
        self.meter.steps += search.meter.steps;
        let priced =
            found.into_iter().map(|steps| (steps.iter().map(|&it| self.costs.of_step(it)).sum(), steps));
        let mut found: Vec<(f32, Vec<Step>)> = priced.collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (mut cost, steps) in found.into_iter().take(MOST_SEARCHED) {
            let (mut stack, mut next) = (stack.clone(), error);
            for &step in &steps {
                let kind = if let Step::Insert(kind) = step { kind } else { self.tokens.get(next).kind };
                next += usize::from(!matches!(step, Step::Insert(_)));
                if step != Step::Delete {
                    stack.feed(self.base, &mut self.meter, kind);
                    cost += ANOTHER_ERROR * self.meter.mistakes as f32;
                }
            }
            self.add(stack, next, cost, Repair { place: error, steps }, true);
        }
    }

    /// Runs until the last runner has a clear lead.
    fn run(&mut self, places: core::ops::Range<usize>) {
        for place in places {
            let last_stop = self.stopped.last().map_or(self.tokens.error, |runner| runner.next);
            let is_decided = match &self.running[..] {
                [] => true,
                [only] => only.next >= last_stop + CLEAR_LEAD,
                _ => place >= self.tokens.error + CLEAR_LEAD && self.meter.steps > self.budget,
            };
            if is_decided {
                break;
            }
            self.advance(place);
        }
        self.stopped.append(&mut self.running);
    }

    /// Feeds the token at `place` to the runners that wait for it.
    fn advance(&mut self, place: usize) {
        let (kind, error) = (self.tokens.get(place).kind, self.tokens.error);
        let mut index = 0;
        while let Some(runner) = self.running.get_mut(index) {
            index += 1;
            if runner.next > place {
                continue;
            }
            let mut feed = |token: u16| runner.stack.feed(self.base, &mut self.meter, token);
            let (mut fed, mut added) = (feed(kind), 0.0);
            // Who forgets one separator may forget the next, as in `[1 2 3]`.
            let separator = self.repairs[runner.best.repair].separator(self.costs.tables);
            if let Some(separator) = separator.filter(|_| fed == Fed::Refused && place > error) {
                fed = if feed(separator) == Fed::Taken { feed(kind) } else { fed };
                added = if fed == Fed::Refused { 0.0 } else { self.costs.of_step(Step::Insert(separator)) };
            }
            added += ANOTHER_ERROR * self.meter.mistakes as f32;
            [&mut runner.best].into_iter().chain(&mut runner.followed).for_each(|entry| entry.cost += added);
            runner.next = match fed {
                Fed::Taken => place + 1,
                Fed::Accepted => usize::MAX / 2,
                Fed::Refused | Fed::TooDeep => place,
            };
            if fed == Fed::Accepted {
                // All that accept are alike from here on, and so are merged.
                runner.stack = Fork::default();
            } else if fed != Fed::Taken {
                index -= 1;
                let runner = self.running.swap_remove(index);
                self.stopped.extend((runner.next > error).then_some(runner));
            }
        }
        self.merge(place);
    }

    fn merge(&mut self, place: usize) {
        self.meter.steps += self.running.len();
        self.running.sort_unstable_by(|a, b| (a.next, &a.stack).cmp(&(b.next, &b.stack)));
        // Of equal costs the earlier entry stays, so that the order of the runners does not matter.
        let cheaper = |a: Entry, b: Entry| if (b.cost, b.repair) < (a.cost, a.repair) { b } else { a };
        self.running.dedup_by(|other, kept| {
            let is_same = other.next == kept.next && other.stack == kept.stack;
            if is_same {
                let (best, followed) = (
                    cheaper(kept.best, other.best),
                    kept.followed.into_iter().chain(other.followed).reduce(cheaper),
                );
                let holds_both = |it: &&Runner| {
                    it.best.repair == best.repair
                        && it.followed.map(|it| it.repair) == followed.map(|it| it.repair)
                };
                let joined = [&*kept, &*other].into_iter().find(holds_both).map_or(place + 1, |it| it.joined);
                (kept.best, kept.followed, kept.joined) = (best, followed, joined);
            }
            is_same
        });
    }
}
