//! `%contextual`: the longest match among the skips and the tokens that the parser can take next.
//!
//! The whole lexer's match is nearly always that one too. So the tuned loop runs as ever, and only a match that could
//! hide another is put to the parser. If that refuses it, the text is scanned again here, on a second DFA whose states
//! list every rule that matches (Van Wyk and Schwerdfeger, "Context-aware scanning for parsing extensible languages",
//! GPCE 2007).

use alloc::vec::Vec;

use super::backtrack::Backtracker;
use super::fast::Match;
use super::memo::{Best, Memo, STRIDE};
use super::tables::{NO_MATCH, ScanTables};
use crate::lists::Lists;

/// Tells whether the parser can take a token next.
pub trait CanCome: Fn(u16) -> bool + Copy {}

impl<F: Fn(u16) -> bool + Copy> CanCome for F {}

/// A lexer's rule, as far as the choice among matches goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub outcome: u16,
    /// Whether it matches wherever the parser is: it may skip, or it is a reserved word.
    pub is_free: bool,
    /// Whether it is a literal that ends in a word character.
    pub is_word: bool,
}

impl Candidate {
    pub const fn new(outcome: u16, is_free: bool, is_word: bool) -> Self {
        Self { outcome, is_free, is_word }
    }
}

/// Chooses the match at the start of the one that the whole lexer gave, in that start condition.
type Choose = fn(&ScanTables<'_>, &mut Backtracker, &[u8], (usize, Match), &dyn Fn(u16) -> bool) -> Match;

#[derive(Clone, Copy, Debug)]
pub struct Contextual<'t> {
    /// For each outcome of the whole lexer, [`HIDES`](Self::HIDES), [`WORD`](Self::WORD) and [`FAILS`](Self::FAILS).
    pub doubts: &'t [u8],
    /// Its outcomes are indices into `sets`.
    pub dfa: &'t ScanTables<'t>,
    /// For each of its states, the set of the candidates that a longer text could match.
    pub reach: &'t [u16],
    /// Indices into `candidates`, with the winner of a tie first.
    pub sets: Lists<'t>,
    pub candidates: &'t [Candidate],
    /// The tokens that each candidate may yield.
    pub yields: Lists<'t>,
    /// Whether the lexer has no parameters, so that text can be read twice.
    pub is_pure: bool,
    /// Only these tables lead to that code, so no other program links it.
    pub choose: Choose,
}

impl Contextual<'_> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self = Self {
        doubts: &[],
        dfa: &ScanTables::EMPTY,
        reach: &[],
        sets: Lists::EMPTY,
        candidates: &[],
        yields: Lists::EMPTY,
        is_pure: false,
        choose,
    };
    /// Another rule may match the same text, or its start.
    pub const HIDES: u8 = 1;
    /// It may be a literal that ends in a word character.
    pub const WORD: u8 = 2;
    /// Its action only reports an error.
    pub const FAILS: u8 = 4;

    /// Whether the whole lexer's `token`, which ends at `end`, is sure to be the next one.
    #[inline(always)]
    pub fn confirms(&self, token: u16, bytes: &[u8], end: usize, can_come: impl CanCome) -> bool {
        let doubts = self.doubts[usize::from(token)];
        doubts == 0
            || (doubts & Self::WORD == 0 || !starts_word(bytes, end))
                && (doubts & Self::HIDES == 0 || can_come(token))
    }
}

#[inline(always)]
fn starts_word(bytes: &[u8], at: usize) -> bool {
    match bytes.get(at) {
        Some(&byte) if byte.is_ascii() => byte.is_ascii_alphanumeric() || byte == b'_',
        Some(_) => starts_with_letter(&bytes[at..]),
        None => false,
    }
}

#[cold]
fn starts_with_letter(bytes: &[u8]) -> bool {
    let first = bytes[..bytes.len().min(4)].utf8_chunks().next();
    first.is_some_and(|chunk| chunk.valid().starts_with(char::is_alphanumeric))
}

/// Keeps the scans here linear, as the backtracker's memo keeps those of the whole lexer.
#[derive(Debug, Default)]
pub struct ContextMemo {
    memo: Memo,
    /// Up to here the input has been scanned and given back.
    horizon: usize,
    /// What the memo takes for states: one of the DFA, and the candidates in its reach that may match.
    keys: Vec<(usize, Vec<u16>)>,
}

fn choose(
    tables: &ScanTables<'_>,
    backtracker: &mut Backtracker,
    bytes: &[u8],
    (condition, whole): (usize, Match),
    can_come: &dyn Fn(u16) -> bool,
) -> Match {
    let Some(contextual) = tables.contextual else { return whole };
    let (Match { start, mut end, .. }, overrun) = (whole, backtracker.overrun);
    // The tuned loop does not say how far it ran. The textbook loop notes that, so that it does not run there again.
    if whole.outcome == NO_MATCH && !backtracker.is_needed(start) {
        end = backtracker.scan(tables, condition, (bytes, 0), start, false).map_or(end, |found| found.end);
        backtracker.overrun = overrun;
    }
    let may_match = |index: u16| {
        let index = usize::from(index);
        contextual.candidates[index].is_free
            || contextual.yields.get(index).iter().any(|&token| can_come(token))
    };
    let mut scan = Scan { contextual, backtracker, bytes, condition, start };
    let mut found = scan.longest(&may_match);
    // The whole lexer names what was found, lest a rule for stray characters take the start of a token.
    if found.outcome == NO_MATCH || contextual.doubts[found.outcome] & Contextual::FAILS != 0 {
        found = scan.longest(&|_| true);
    }
    backtracker.gave_back(end, found.end);
    found
}

struct Scan<'a> {
    contextual: &'a Contextual<'a>,
    backtracker: &'a mut Backtracker,
    bytes: &'a [u8],
    condition: usize,
    start: usize,
}

impl Scan<'_> {
    /// The longest match of the candidates that `may_match`. It stops once none of them is in reach.
    fn longest(&mut self, may_match: &dyn Fn(u16) -> bool) -> Match {
        let Self { contextual, bytes, condition, start, .. } = *self;
        let Contextual { dfa, sets, candidates, .. } = *contextual;
        let own = &mut **self.backtracker.in_context.get_or_insert_default();
        let is_remembered = start < own.horizon;
        own.memo.begin(start);
        let opening = dfa.opening.get(condition).filter(|_| start == 0);
        let mut code =
            usize::from(opening.unwrap_or(dfa.first_row(condition, bytes, start))[usize::from(bytes[start])]);
        // A candidate that is known to be allowed, and the set in which it was last seen.
        let (mut allowed, mut reach) = (None, None);
        let (mut at, mut best, mut last) = (start, None, (NO_MATCH, None));
        while let Some(step) = code.checked_sub(dfa.outcomes) {
            at += 1;
            let state = step.checked_sub(dfa.outcomes);
            let matched = state.map_or(step, |state| usize::from(dfa.accepts[state]));
            if matched != last.0 {
                let is_whole =
                    |index: u16| !candidates[usize::from(index)].is_word || !starts_word(bytes, at);
                let wins = |&index: &u16| is_whole(index) && (allowed == Some(index) || may_match(index));
                last = (matched, sets.get(matched).iter().copied().find(wins));
            }
            if let Some(index) = last.1 {
                best = Some(Best { outcome: candidates[usize::from(index)].outcome, end: at });
            }
            let Some((state, &byte)) = state.zip(bytes.get(at)) else { break };
            let ahead = sets.get(usize::from(contextual.reach[state]));
            if reach.replace(contextual.reach[state]) != Some(contextual.reach[state])
                && !allowed.is_some_and(|index| ahead.contains(&index))
            {
                allowed = ahead.iter().copied().find(|&index| may_match(index));
            }
            if allowed.is_none()
                || is_remembered && own.joins_earlier_scan(at, (state, ahead), may_match, &mut best)
            {
                break;
            }
            code = dfa.step(state, byte);
        }
        let (outcome, end) = best.map_or((NO_MATCH, start), |best| (best.outcome.into(), best.end));
        if is_remembered {
            own.memo.record(best);
        }
        if at > end + STRIDE {
            own.horizon = own.horizon.max(at);
        }
        if at > end {
            self.backtracker.overrun.note(condition, start..at, best.is_some());
        }
        Match { outcome, start, end }
    }
}

impl ContextMemo {
    fn joins_earlier_scan(
        &mut self,
        at: usize,
        (state, ahead): (usize, &[u16]),
        may_match: &dyn Fn(u16) -> bool,
        best: &mut Option<Best>,
    ) -> bool {
        if !at.is_multiple_of(STRIDE) {
            return false;
        }
        let key = (state, ahead.iter().copied().filter(|&index| may_match(index)).collect());
        let index = self.keys.iter().position(|known| *known == key).unwrap_or_else(|| {
            if self.keys.len() > usize::from(u16::MAX) {
                *self = Self::default();
                self.memo.begin(at - 1);
            }
            self.keys.push(key);
            self.keys.len() - 1
        });
        self.memo.joins_earlier_scan(at, index as u16, best)
    }
}
