//! The format of a lexer's packed tables.

use super::contextual::Contextual;
use super::keywords::Keywords;
use super::run::Run;
use super::unclosed::Enclosure;

/// The outcome of text that no rule matches.
pub const NO_MATCH: usize = 0;

/// Tokens 0 and 1 are the end of input and yacc's `error`.
pub const FIRST_TOKEN: usize = 2;

/// A minimal DFA, tuned.
///
/// A match has an *outcome*. Outcomes are numbered in this order: no match, the tokens, `skip`, the Rust actions,
/// the effects. A *code* says what a byte does: the first `outcomes` codes stop before the byte with that outcome,
/// the next `outcomes` codes stop after it, and the rest name a state.
#[derive(Clone, Copy, Debug)]
pub struct ScanTables<'t> {
    pub skip: usize,
    /// Actions from this outcome on may read past their match.
    pub first_reader: usize,
    pub first_effect: usize,
    pub outcomes: usize,
    /// The code of each first byte, which never stops before it, for each start condition.
    /// If `anchored`, each has a second row for a line's start.
    pub first: &'t [[u16; 256]],
    pub anchored: bool,
    /// The same for the very start of the input, where rules with `\A` apply too. Empty if there is no such rule.
    pub opening: &'t [[u16; 256]],
    /// Where each byte's column starts in `next`.
    pub columns: &'t [u32; 256],
    /// Codes by column and then by state, so that states need no multiplying.
    pub next: &'t [u16],
    /// Each state's outcome.
    pub accepts: &'t [u16],
    /// The codes of the busiest states again, by state and then by byte, which saves a load and a bounds check.
    pub rows: &'t [[u16; 256]],
    /// Bytes on which each of the first of those states loops.
    pub runs: &'t [Run],
    /// A small set, such as the digits, and how many of the next states loop on it. They share one set, since loading a set
    /// by state would make the end of each token wait for that load.
    pub narrow_run: Run,
    pub narrow_states: usize,
    pub keywords: Keywords<'t>,
    pub effects: &'t [Effect<'t>],
    /// For each effect, the number from 1 of the name of the text that it skips, or 0. It may be empty.
    pub skip_names: &'t [u16],
    /// The outcome of each start condition's `<<EOF>>` rule; may be empty.
    pub ends: &'t [u16],
    /// Sorted by state.
    pub enclosures: &'t [Enclosure<'t>],
    /// The most start conditions on the stack, and the most steps that read nothing.
    pub depth: usize,
    pub contextual: Option<&'t Contextual<'t>>,
}

impl ScanTables<'_> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self = Self {
        skip: 0,
        first_reader: 0,
        first_effect: 0,
        outcomes: 0,
        first: &[],
        anchored: false,
        opening: &[],
        columns: &[0; 256],
        next: &[],
        accepts: &[],
        runs: &[],
        narrow_run: Run::new(&[]),
        narrow_states: 0,
        rows: &[],
        keywords: Keywords::NONE,
        effects: &[],
        skip_names: &[],
        ends: &[],
        enclosures: &[],
        depth: 0,
        contextual: None,
    };

    /// The codes of the first byte at `at`. A window that has moved keeps the byte before its first match.
    #[inline(always)]
    pub(crate) fn first_row(&self, condition: usize, bytes: &[u8], at: usize) -> &[u16; 256] {
        if let [only] = self.first { only } else { &self.first[self.start_row(condition, bytes, at)] }
    }

    #[inline(always)]
    pub(crate) fn start_row(&self, condition: usize, bytes: &[u8], at: usize) -> usize {
        if self.anchored {
            2 * condition + usize::from(at == 0 || bytes.get(at - 1) == Some(&b'\n'))
        } else {
            condition
        }
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: usize, byte: u8) -> usize {
        usize::from(self.next[self.columns[usize::from(byte)] as usize + state])
    }
}

/// What a rule does besides yielding, skipping or running code.
#[derive(Clone, Copy, Debug)]
pub struct Effect<'t> {
    pub context: Context<'t>,
    pub switches: &'t [Switch],
    pub more: bool,
    /// The outcome that follows; never an effect.
    pub then: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Begin(u16),
    Push(u16),
    Pop,
}

/// Where the token ends in a match of `head/tail`.
#[derive(Clone, Copy, Debug)]
pub enum Context<'t> {
    None,
    HeadLen(usize),
    TailLen(usize),
    /// Both vary in length. The tail's automaton reads backwards.
    Split {
        head: Automaton<'t>,
        tail: Automaton<'t>,
    },
}

/// A plain DFA. State 0 is dead, and state 1 is the start.
#[derive(Clone, Copy, Debug)]
pub struct Automaton<'t> {
    pub classes: &'t [u8; 256],
    /// By class and then by state.
    pub next: &'t [u16],
    pub accepts: &'t [bool],
}

impl Automaton<'_> {
    pub(crate) fn step(&self, state: u16, byte: u8) -> u16 {
        self.next[usize::from(self.classes[usize::from(byte)]) * self.accepts.len() + usize::from(state)]
    }
}
