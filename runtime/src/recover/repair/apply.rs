//! Makes the parser follow a repair.

use super::Step;
use super::plan::{FURTHEST, FURTHEST_WITH_FEEDBACK, Plan, Situation, WayBack, explain};
use super::race::{NEAR, Winner};
use super::scout::Scout;
use super::tokens::{Token, Tokens};
use crate::engine::tables::END;
use crate::recover::driver::{Host, Parser};
use crate::recover::log::Log;
use crate::span::Span;

impl<H: Host> Parser<'_, H> {
    /// Repairs the error at `index` within `budget` steps, if it can. `log` has the tokens of the history.
    pub(in crate::recover) fn find_repair(&mut self, index: usize, log: Log, budget: usize) -> bool {
        let (tables, text) = (self.tables, self.host.text());
        let text = text.as_deref().unwrap_or(&[]);
        let mut scout = self
            .host
            .scanning()
            .is_some_and(|it| it.is_contextual())
            .then(|| Scout::new(tables, &self.stack));
        // The whole lexer has named the token at fault, and may have taken far too much for it.
        if let (Some(scout), Some(token)) = (&scout, self.ahead.only()) {
            let shorter =
                self.host.scanning().and_then(|it| it.shorten(token.span, &|kind| scout.can_come(kind)));
            (token.kind, token.span) = shorter.unwrap_or((token.kind, token.span));
        }
        let is_steered = text.is_empty() || self.host.has_feedback() || scout.is_some();
        let furthest = if is_steered { FURTHEST_WITH_FEEDBACK } else { FURTHEST };
        let (way_back, stack, history) = (self.way_back(), &self.stack[..], &mut self.history);
        let mut situation = Situation { tables, stack, history, way_back, budget, furthest };
        let ((plan, spent), rewound) = self.ahead.explore(self.host, |peek| {
            let mut ahead = |index: usize| {
                let token = peek(index, &|token| scout.as_ref().is_none_or(|scout| scout.can_come(token)));
                scout.iter_mut().for_each(|scout| scout.pass(index, token.0));
                token
            };
            situation.plan(log, &mut ahead, text)
        });
        let spent = spent + scout.map_or(0, |scout| scout.meter.steps);
        self.pay_for_search(spent, plan.as_ref().map(|plan| plan.edits.len()));
        let Some(plan) = plan else { return false };
        explain(tables, &self.stack, &plan, text, &mut self.errors[index]);
        let Plan { winner: Winner { followed, joined, .. }, before, pops, edits, .. } = plan;
        self.history.opens_at = self.taken + joined.saturating_sub(before.len());
        let mut made = edits.len();
        if followed.place < before.len() {
            self.go_back(&before, followed.place, pops);
            self.edit_again(&before[followed.place..], followed.steps[0]);
        } else {
            let done = self.edit_ahead(&followed.steps, rewound);
            made = made
                .saturating_sub(followed.steps[done..].iter().filter(|&&step| step != Step::Keep).count());
        }
        self.errors[index].details().repair.extend(edits.into_iter().take(made));
        true
    }

    /// Takes back the tokens of the history from the offset `start` on, if the host can.
    pub(in crate::recover) fn take_back(&mut self, log: Log, start: usize) -> bool {
        let (mut ahead, way_back) = (|_| (END, Span::default()), self.way_back());
        let tokens = Tokens::new((self.history.end, log.read()), &mut ahead, &[]);
        let before = &tokens.known()[..tokens.error];
        let Some(place) = before.iter().position(|token| token.span.start == start) else { return false };
        let can_restore = matches!(way_back, WayBack::Restore);
        let pops = way_back.pops(self.tables, &self.stack, &tokens, place);
        if can_restore || pops.is_some() {
            self.go_back(before, place, pops);
        }
        can_restore || pops.is_some()
    }

    fn way_back(&self) -> WayBack {
        match self.host.way_back(2 * NEAR) {
            WayBack::Pop(_) if self.is_split() => WayBack::None,
            other => other,
        }
    }

    /// Leaves the parser as it was before the token at `place`.
    fn go_back(&mut self, before: &[Token], place: usize, pops: Option<usize>) {
        self.open.clone_from(&self.history.open);
        self.end = self.history.end;
        let Some(pops) = pops else {
            self.host.recovery().forget_mistakes_past(self.end);
            self.host.restore();
            self.deferred.forget(self.end);
            self.stack.clone_from(&self.history.stack);
            return before[..place].iter().for_each(|&token| self.feed_again(token.kind, token.span));
        };
        for token in &before[..place] {
            self.open.shifted(self.tables, token.kind, token.span, self.host.text().as_deref());
            self.end = token.span.end;
        }
        self.host.recovery().forget_mistakes_past(self.end);
        self.deferred.forget(self.end);
        self.stack.truncate(self.stack.len() - pops);
        (0..pops).for_each(|_| self.host.take_back());
    }

    /// Makes `step` at the first of `tokens`, which were read before, and feeds the rest.
    fn edit_again(&mut self, tokens: &[Token], step: Step) {
        let Token { kind, span, .. } = tokens[0];
        if let Step::Insert(new) = step {
            self.insert(new);
        } else {
            self.remove(step, kind, span);
        }
        let rest = &tokens[usize::from(!matches!(step, Step::Insert(_)))..];
        rest.iter().for_each(|token| self.feed_again(token.kind, token.span));
    }

    /// Gives how many of the steps it made.
    fn edit_ahead(&mut self, steps: &[Step], rewound: bool) -> usize {
        for (done, &step) in steps.iter().enumerate() {
            if rewound && !self.still_holds(step) {
                return done;
            }
            if let Step::Insert(kind) = step {
                self.insert(kind);
                continue;
            }
            let token = self.next();
            let (kind, span) = (token.kind, token.span);
            if step == Step::Keep {
                self.feed(Some(kind), span, Some(token));
                self.end = span.end;
            } else {
                self.remove(step, kind, span);
            }
        }
        steps.len()
    }

    /// Deletes or replaces a token. To the host, the new one is missing.
    fn remove(&mut self, step: Step, kind: u16, span: Span) {
        self.skip(Some(kind), span);
        if let Step::Replace(new) = step {
            self.feed(Some(new), span, None);
        }
        self.end = span.end;
    }

    /// A token that is read again may not be the one that the race saw.
    fn still_holds(&mut self, step: Step) -> bool {
        let kind = match step {
            Step::Insert(kind) | Step::Replace(kind) => kind,
            Step::Delete | Step::Keep => self.peek().token.kind,
        };
        kind != END && (step == Step::Delete || self.may_fit(0, kind))
    }
}
