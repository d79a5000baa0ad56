//! A lexer's tables in the runtime's format, owned.

use gaur::__private::v1::{Automaton, Context, Effect, Keyword, Keywords, Run, ScanTables, Switch};

use super::contextual::PackedContextual;
use super::enclosures::PackedEnclosure;
use super::link::RustActionId;

/// The bytes of a [`Run`].
pub type Ranges = Vec<(u8, u8)>;

/// See [`ScanTables`] for the fields.
#[derive(Debug)]
pub struct PackedLexer {
    pub skip: usize,
    pub first_reader: usize,
    pub first_effect: usize,
    pub outcomes: usize,
    /// The rows of `first`, which are `usual_starts` in number, and then those of `opening`.
    pub first: Vec<[u16; 256]>,
    pub usual_starts: usize,
    pub anchored: bool,
    pub columns: [u32; 256],
    pub next: Vec<u16>,
    pub accepts: Vec<u16>,
    /// The number of states before those inside a character, which only a continuation byte can leave.
    pub whole_states: usize,
    pub rows: Vec<[u16; 256]>,
    pub runs: Vec<Ranges>,
    pub narrow_run: Ranges,
    pub narrow_states: usize,
    pub keywords: PackedKeywords,
    pub effects: Vec<PackedEffect>,
    pub ends: Vec<u16>,
    pub enclosures: Vec<PackedEnclosure>,
    pub depth: usize,
    pub contextual: Option<Box<PackedContextual>>,
    /// The Rust actions, in the order that the runtime numbers them.
    pub actions: Vec<RustActionId>,
}

#[derive(Debug, Default)]
pub struct PackedKeywords {
    pub host: usize,
    pub folds: bool,
    pub multiplier: u64,
    pub slots: Vec<u16>,
    pub words: Vec<PackedWord>,
}

#[derive(Clone, Debug)]
pub struct PackedWord {
    pub text: Vec<u8>,
    pub ignore_case: bool,
    pub outcome: u16,
}

#[derive(Debug, PartialEq, Eq)]
pub struct PackedEffect {
    pub context: PackedContext,
    pub switches: Vec<Switch>,
    pub more: bool,
    pub then: u16,
    /// Its entry in [`ScanTables::skip_names`].
    pub skip_name: u16,
}

#[derive(Debug, PartialEq, Eq)]
pub enum PackedContext {
    None,
    HeadLen(usize),
    TailLen(usize),
    Split { head: Box<PackedAutomaton>, tail: Box<PackedAutomaton> },
}

#[derive(Debug, PartialEq, Eq)]
pub struct PackedAutomaton {
    pub classes: [u8; 256],
    pub next: Vec<u16>,
    pub accepts: Vec<bool>,
}

impl PackedLexer {
    /// Lends the tables to the runtime's engine.
    pub fn with_view<R>(&self, run: impl FnOnce(&ScanTables<'_>) -> R) -> R {
        self.with_own_view(|own| match &self.contextual {
            Some(it) => {
                it.dfa.with_own_view(|dfa| run(&ScanTables { contextual: Some(&it.view(dfa)), ..*own }))
            }
            None => run(own),
        })
    }

    pub fn skip_names(&self) -> Vec<u16> {
        let used = self.effects.iter().rposition(|effect| effect.skip_name > 0).map_or(0, |last| last + 1);
        self.effects[..used].iter().map(|effect| effect.skip_name).collect()
    }

    fn with_own_view<R>(&self, run: impl FnOnce(&ScanTables<'_>) -> R) -> R {
        let runs: Vec<Run> = self.runs.iter().map(|ranges| Run::new(ranges)).collect();
        let words: Vec<Keyword> = self.keywords.words.iter().map(PackedWord::view).collect();
        let effects: Vec<Effect<'_>> = self.effects.iter().map(PackedEffect::view).collect();
        let enclosures: Vec<_> = self.enclosures.iter().map(PackedEnclosure::view).collect();
        let PackedKeywords { host, folds, multiplier, ref slots, .. } = self.keywords;
        run(&ScanTables {
            skip: self.skip,
            first_reader: self.first_reader,
            first_effect: self.first_effect,
            outcomes: self.outcomes,
            first: &self.first[..self.usual_starts],
            opening: &self.first[self.usual_starts..],
            anchored: self.anchored,
            columns: &self.columns,
            next: &self.next,
            accepts: &self.accepts,
            runs: &runs,
            narrow_run: Run::new(&self.narrow_run),
            narrow_states: self.narrow_states,
            rows: &self.rows,
            keywords: Keywords { host, folds, multiplier, slots, words: &words },
            effects: &effects,
            skip_names: &self.skip_names(),
            ends: &self.ends,
            enclosures: &enclosures,
            depth: self.depth,
            contextual: None,
        })
    }
}

impl PackedWord {
    pub(super) fn view(&self) -> Keyword {
        Keyword::new(&self.text, self.ignore_case, self.outcome)
    }
}

impl PackedEffect {
    fn view(&self) -> Effect<'_> {
        let context = match &self.context {
            PackedContext::None => Context::None,
            PackedContext::HeadLen(len) => Context::HeadLen(*len),
            PackedContext::TailLen(len) => Context::TailLen(*len),
            PackedContext::Split { head, tail } => Context::Split { head: head.view(), tail: tail.view() },
        };
        Effect { context, switches: &self.switches, more: self.more, then: self.then }
    }
}

impl PackedAutomaton {
    fn view(&self) -> Automaton<'_> {
        Automaton { classes: &self.classes, next: &self.next, accepts: &self.accepts }
    }
}
