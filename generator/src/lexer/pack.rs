//! Lays out a lexer's DFA for the runtime's tuned loop.

use gaur::__private::v1::Run;

use super::automaton::Automaton;
use super::link::Lexer;
use super::outcomes::{Outcome, Outcomes};
use super::packed::{PackedLexer, PackedRun};
use super::{keywords, widen};
use crate::automata::{ByteSet, Dfa, DfaId, minimize};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::spec::{Encoding, Trigger};
use crate::util::{FastMap, Id, IdVec};

/// Each run costs 384 bytes, and the states near the start do nearly all the looping.
const MOST_RUNS: usize = 48;
/// On digits and blanks, 16 bytes at a time is slower than one.
const FEWEST_FOR_WIDE: usize = 33;

pub fn pack(
    lexer: &Lexer,
    automaton: &Automaton,
    token_count: usize,
    limits: &Limits,
) -> Result<PackedLexer, Box<Diagnostic>> {
    let outcomes = Outcomes::new(lexer, token_count, limits)?;
    let (dfa, keywords) = keywords::extract(lexer, &automaton.dfa, &outcomes);
    let mut dfa = minimize(&dfa);
    if lexer.spec.encoding == Encoding::Utf8 {
        widen::widen(&mut dfa);
    }
    let layout = Layout::new(&dfa, outcomes.count(), lexer.spec.encoding);
    if 2 * outcomes.count() + layout.states.len() > usize::from(u16::MAX)
        || dfa.starts.len() > usize::from(u16::MAX)
    {
        let message = format!("this lexer is too large: it has {} states", layout.states.len());
        let note = "tables hold 65,535 codes: one for each state, and two for each token and action";
        return Err(Box::new(Diagnostic::error(lexer.spec.span, message).note(note)));
    }
    let (columns, next) = layout.columns();
    let blank = (!automaton.anchored).then_some(outcomes.skip);
    Ok(PackedLexer {
        skip: outcomes.skip.0,
        first_reader: outcomes.first_reader,
        first_effect: outcomes.first_effect,
        outcomes: outcomes.count(),
        first: dfa.starts.iter().map(|&start| layout.first_row(start, blank)).collect(),
        anchored: automaton.anchored,
        columns,
        next,
        accepts: layout.states.iter().map(|&state| dfa.labels[state].0 as u16).collect(),
        closed_runs: layout.closed_runs,
        runs: layout.runs,
        keywords,
        ends: ends(lexer, &outcomes),
        effects: outcomes.effects,
        depth: limits.get(Limit::Depth),
        actions: outcomes.actions,
    })
}

fn ends(lexer: &Lexer, outcomes: &Outcomes) -> Vec<u16> {
    let mut ends: Vec<u16> = Vec::new();
    for (id, rule) in
        lexer.spec.rules.entries().rev().filter(|(_, rule)| matches!(rule.trigger, Trigger::End))
    {
        ends.resize(lexer.spec.conditions.len(), 0);
        rule.conditions.iter().for_each(|condition| ends[condition.index()] = outcomes.of_rule[id].0 as u16);
    }
    ends
}

/// The order of the states that need a row: closed runs, other runs, the rest, and last those inside a character.
struct Layout<'d> {
    dfa: &'d Dfa<Outcome>,
    outcomes: usize,
    states: Vec<DfaId>,
    /// The code that enters each state.
    codes: IdVec<DfaId, u16>,
    runs: Vec<PackedRun>,
    closed_runs: usize,
    /// The number of states before those inside a character.
    whole: usize,
}

impl<'d> Layout<'d> {
    fn new(dfa: &'d Dfa<Outcome>, outcomes: usize, encoding: Encoding) -> Self {
        let (mut closed, mut open, mut plain, mut partial) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut codes: IdVec<DfaId, u16> =
            dfa.labels.iter().map(|label| (outcomes + label.0) as u16).collect();
        for state in dfa.explore().order {
            let row = dfa.row(state);
            let Some(first_exit) = row.iter().position(|&target| target != DfaId::DEAD) else { continue };
            let has_room = closed.len() + open.len() < MOST_RUNS;
            if encoding == Encoding::Utf8
                && is_continuation(dfa.classes.samples[first_exit])
                && dfa.step(state, 0xC2) == DfaId::DEAD
            {
                partial.push(state);
            } else if has_room && row.contains(&state) {
                let edges = dfa.edges(state);
                let set = edges.iter().find(|edge| edge.1 == state).map(|edge| edge.0).unwrap_or_default();
                let (run, complete) = run(set);
                if complete && edges.len() == 1 { &mut closed } else { &mut open }.push((state, run));
            } else {
                plain.push(state);
            }
        }
        let closed_runs = closed.len();
        let (mut states, runs): (Vec<DfaId>, Vec<PackedRun>) = closed.into_iter().chain(open).unzip();
        states.extend(plain);
        let whole = states.len();
        states.extend(partial);
        states.iter().enumerate().for_each(|(index, &state)| codes[state] = (2 * outcomes + index) as u16);
        Self { dfa, outcomes, states, codes, runs, closed_runs, whole }
    }

    fn code(&self, from: DfaId, class: usize) -> u16 {
        match self.dfa.row(from)[class] {
            DfaId::DEAD => self.dfa.labels[from].0 as u16,
            target => self.codes[target],
        }
    }

    /// Inside a character only a continuation byte can come, so other columns stop short of those states.
    fn columns(&self) -> ([u32; 256], Vec<u16>) {
        let mut next: Vec<u16> = Vec::new();
        let mut known: FastMap<Vec<u16>, u32> = FastMap::default();
        let mut place = |(class, set): (usize, &ByteSet)| {
            let len = if set.bytes().any(is_continuation) { self.states.len() } else { self.whole };
            let column = self.states[..len].iter().map(|&state| self.code(state, class)).collect();
            *known.entry(column).or_insert_with_key(|column| {
                next.extend(column);
                (next.len() - len) as u32
            })
        };
        let starts: Vec<u32> = self.dfa.classes.sets.iter().enumerate().map(&mut place).collect();
        (self.dfa.classes.of.map(|class| starts[class as usize]), next)
    }

    /// Where a run of `blank` is the same skipped byte by byte, each of its bytes becomes a match of its own, which
    /// the runtime passes in a loop before it starts a token.
    fn first_row(&self, start: DfaId, blank: Option<Outcome>) -> [u16; 256] {
        let row = self.dfa.row(start);
        let is_blank = |state: DfaId| {
            let moves = self.dfa.row(state).iter().zip(row);
            Some(self.dfa.labels[state]) == blank
                && moves
                    .into_iter()
                    .all(|(&next, &first)| next == DfaId::DEAD || (next == state && first == state))
        };
        let code = |&target: &DfaId| match target {
            DfaId::DEAD => 0,
            _ if is_blank(target) => (self.outcomes + self.dfa.labels[target].0) as u16,
            _ => self.codes[target],
        };
        let codes: Vec<u16> = row.iter().map(code).collect();
        self.dfa.classes.of.map(|class| codes[class as usize])
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The run over `set`, and whether it covers all of it. A wide run keeps the largest ranges that it has room for.
fn run(set: ByteSet) -> (PackedRun, bool) {
    let mut ranges = set.ranges();
    if let [(0, end), .., (start, 255)] = ranges[..] {
        ranges.pop();
        ranges[0] = (start, end);
    }
    let size = |&(first, last): &(u8, u8)| usize::from(last.wrapping_sub(first)) + 1;
    // Of lone bytes, `_` is far more common in names than `$`.
    let mut largest = ranges.clone();
    largest.sort_by_key(|range| std::cmp::Reverse((size(range), range.0)));
    largest.truncate(Run::MOST_WIDE_RANGES);
    let covered: usize = largest.iter().map(size).sum();
    let wide = covered >= FEWEST_FOR_WIDE && 10 * covered >= 9 * set.count();
    let complete = !wide || largest.len() == ranges.len();
    (PackedRun { ranges: if wide { largest } else { ranges }, wide }, complete)
}
