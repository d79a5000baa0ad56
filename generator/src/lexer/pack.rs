//! Lays out a lexer's DFA for the runtime's tuned loop.

use gaur::__private::v1::Run;

use super::automaton::Automaton;
use super::link::Lexer;
use super::outcomes::{Outcome, Outcomes};
use super::packed::{PackedKeywords, PackedLexer, Ranges};
use super::{contextual, enclosures, keywords, widen};
use crate::automata::{ByteSet, Dfa, DfaId, minimize};
use crate::diagnostic::Diagnostic;
use crate::grammar::Tokens;
use crate::limits::{Limit, Limits};
use crate::spec::{Encoding, Trigger};
use crate::util::{FastMap, Id, IdVec};

/// A full row costs 512 bytes, and the states that loop or are near the start do nearly all the work.
const MOST_ROWS: usize = 40;
/// Runs of digits and blanks are mostly too short for 16 bytes at a time.
pub const FEWEST_FOR_RUN: usize = 33;

pub fn pack(
    lexer: &Lexer,
    automaton: &Automaton,
    tokens: &Tokens,
    limits: &Limits,
) -> Result<PackedLexer, Box<Diagnostic>> {
    let outcomes = Outcomes::new(lexer, tokens.len(), limits)?;
    let (dfa, keywords) = keywords::extract(lexer, &automaton.dfa, &outcomes);
    let mut dfa = minimize(&dfa);
    if lexer.spec.encoding == Encoding::Utf8 {
        widen::widen(&mut dfa);
    }
    if !automaton.anchored {
        split_blanks(&mut dfa, automaton.usual_starts, outcomes.skip);
    }
    let contextual =
        lexer.rivals.as_ref().map(|rivals| contextual::pack(lexer, automaton, rivals, &outcomes));
    let laid_out = lay_out(lexer, automaton, &dfa, outcomes.count())?.0;
    let packed = PackedLexer {
        skip: outcomes.skip.0,
        first_reader: outcomes.first_reader,
        first_effect: outcomes.first_effect,
        keywords,
        ends: ends(lexer, &outcomes),
        effects: outcomes.effects,
        depth: limits.get(Limit::Depth),
        actions: outcomes.actions,
        contextual: contextual.transpose()?.flatten(),
        ..laid_out
    };
    Ok(PackedLexer { enclosures: enclosures::find(&packed, lexer, tokens), ..packed })
}

/// Tables that hold `dfa` and nothing else, and the order of its states in them.
pub(super) fn lay_out(
    lexer: &Lexer,
    automaton: &Automaton,
    dfa: &Dfa<Outcome>,
    outcomes: usize,
) -> Result<(PackedLexer, Vec<DfaId>), Box<Diagnostic>> {
    let layout = Layout::new(dfa, outcomes, lexer.spec.encoding);
    check_size(lexer, layout.states.len(), outcomes, dfa.starts.len())?;
    let (columns, next) = layout.columns();
    let packed = PackedLexer {
        skip: 0,
        first_reader: 0,
        first_effect: 0,
        outcomes,
        first: dfa.starts.iter().map(|&start| layout.row(start, outcomes as u16)).collect(),
        usual_starts: automaton.usual_starts,
        anchored: automaton.anchored,
        columns,
        next,
        accepts: layout.states.iter().map(|&state| dfa.labels[state].0 as u16).collect(),
        whole_states: layout.whole,
        rows: layout.full_rows(),
        runs: layout.runs,
        narrow_run: layout.narrow_run,
        narrow_states: layout.narrow_states,
        keywords: PackedKeywords::default(),
        ends: Vec::new(),
        effects: Vec::new(),
        depth: 0,
        actions: Vec::new(),
        enclosures: Vec::new(),
        contextual: None,
    };
    Ok((packed, layout.states))
}

/// Makes sure that every number fits in 16 bits.
fn check_size(lexer: &Lexer, states: usize, outcomes: usize, starts: usize) -> Result<(), Box<Diagnostic>> {
    const MOST: usize = u16::MAX as usize;
    let (size, note) = if starts > MOST {
        let size = format!("{} start conditions", lexer.spec.conditions.len());
        (size, "tables hold 65,535, or half as many if a rule starts with `^`")
    } else if 2 * outcomes + states > MOST {
        let size = format!("{states} states, and {outcomes} tokens and actions");
        (size, "tables hold 65,535 codes: one for each state, and two for each token and action")
    } else {
        return Ok(());
    };
    let message = format!("this lexer is too large: it has {size}");
    Err(Box::new(Diagnostic::error(lexer.spec.span, message).note(note)))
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

/// Where a run of blanks is the same skipped byte by byte, makes each of its bytes a match of its own. The runtime
/// passes those in a loop before it starts a token.
fn split_blanks(dfa: &mut Dfa<Outcome>, starts: usize, skip: Outcome) {
    let (width, one_blank) = (dfa.classes.count(), dfa.labels.push(skip));
    dfa.next.resize(dfa.next.len() + width, DfaId::DEAD);
    for index in 0..starts {
        let row = dfa.row(dfa.starts[index]);
        let is_blank = |state: DfaId| {
            let loops =
                |(&next, &first): (&DfaId, &DfaId)| next == DfaId::DEAD || (next == state && first == state);
            dfa.labels[state] == skip && dfa.row(state).iter().zip(row).all(loops)
        };
        // A match can come back to the old start, so the new one is a copy.
        let row: Vec<DfaId> =
            row.iter().map(|&state| if is_blank(state) { one_blank } else { state }).collect();
        dfa.next.extend(row);
        dfa.starts[index] = dfa.labels.push(Outcome::default());
    }
}

/// The order of the states that have a way out: runs, the narrow run, other loops, the rest, and last those inside a
/// character.
struct Layout<'d> {
    dfa: &'d Dfa<Outcome>,
    states: Vec<DfaId>,
    /// The code that enters each state.
    codes: IdVec<DfaId, u16>,
    runs: Vec<Ranges>,
    narrow_run: Ranges,
    narrow_states: usize,
    /// The number of states before those inside a character.
    whole: usize,
}

impl<'d> Layout<'d> {
    fn new(dfa: &'d Dfa<Outcome>, outcomes: usize, encoding: Encoding) -> Self {
        let (mut runs, mut plain, mut partial) = (Vec::new(), Vec::new(), Vec::new());
        let mut loops: Vec<(DfaId, Ranges)> = Vec::new();
        let mut codes: IdVec<DfaId, u16> =
            dfa.labels.iter().map(|label| (outcomes + label.0) as u16).collect();
        for state in dfa.explore().order {
            let row = dfa.row(state);
            let Some(first_exit) = row.iter().position(|&target| target != DfaId::DEAD) else { continue };
            let continues = is_continuation(dfa.classes.samples[first_exit]);
            if encoding == Encoding::Utf8 && continues && dfa.step(state, 0xC2) == DfaId::DEAD {
                partial.push(state);
            } else if runs.len() + loops.len() < MOST_ROWS / 2 && row.contains(&state) {
                let edges = dfa.edges(state);
                let set = edges.iter().find(|edge| edge.1 == state).map(|edge| edge.0);
                match set.and_then(run_ranges) {
                    Some((size, ranges)) if size >= FEWEST_FOR_RUN => runs.push((state, ranges)),
                    narrow => loops.push((state, narrow.unwrap_or_default().1)),
                }
            } else {
                plain.push(state);
            }
        }
        // Names, which many bytes start, come first.
        let starts = |state| {
            dfa.starts
                .iter()
                .flat_map(|&start| dfa.edges(start))
                .filter(|edge| edge.1 == state)
                .map(|edge| edge.0.count())
                .sum::<usize>()
        };
        runs.sort_by_cached_key(|run| std::cmp::Reverse(starts(run.0)));
        let (mut states, runs): (Vec<DfaId>, Vec<_>) = runs.into_iter().unzip();
        let sharing =
            |ranges: &Ranges| loops.iter().filter(|other| !ranges.is_empty() && other.1 == *ranges).count();
        let narrow_run = loops.iter().rev().map(|it| it.1.clone()).max_by_key(sharing).unwrap_or_default();
        let narrow_states = sharing(&narrow_run);
        loops.sort_by_key(|it| it.1 != narrow_run);
        states.extend(loops.into_iter().map(|it| it.0).chain(plain));
        let whole = states.len();
        states.extend(partial);
        states.iter().enumerate().for_each(|(index, &state)| codes[state] = (2 * outcomes + index) as u16);
        Self { dfa, states, codes, runs, narrow_run, narrow_states, whole }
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

    fn full_rows(&self) -> Vec<[u16; 256]> {
        let busiest = &self.states[..self.whole.min(MOST_ROWS)];
        busiest.iter().map(|&state| self.row(state, self.dfa.labels[state].0 as u16)).collect()
    }

    /// The code for each byte in `state`, with `stop` where there is no move.
    fn row(&self, state: DfaId, stop: u16) -> [u16; 256] {
        std::array::from_fn(|byte| match self.dfa.step(state, byte as u8) {
            DfaId::DEAD => stop,
            target => self.codes[target],
        })
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The ranges of `set`, largest first. One may wrap past 255.
pub fn ranges_by_size(set: ByteSet) -> Ranges {
    let mut ranges = set.ranges();
    if let [(0, end), .., (start, 255)] = ranges[..] {
        ranges.pop();
        ranges[0] = (start, end);
    }
    // Of lone bytes, `_` is far more common in names than `$`.
    ranges.sort_by_key(|range| std::cmp::Reverse((size(range), range.0)));
    ranges
}

fn size(&(first, last): &(u8, u8)) -> usize {
    usize::from(last.wrapping_sub(first)) + 1
}

/// The largest ranges of `set` that a run has room for, and their size, if they are nearly all of it.
pub fn run_ranges(set: ByteSet) -> Option<(usize, Ranges)> {
    let mut ranges = ranges_by_size(set);
    ranges.truncate(Run::MOST_RANGES);
    let covered: usize = ranges.iter().map(size).sum();
    (10 * covered >= 9 * set.count()).then_some((covered, ranges))
}
