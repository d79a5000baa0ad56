//! Budgets that turn a runaway specification into a quick error. They count steps, never time.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A budget that `%limit NAME N` or [`Builder::limit`](crate::Builder::limit) can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[warn(missing_docs)]
pub enum Limit {
    /// States of a lexer's automaton before it is made deterministic.
    NfaStates,
    /// States of a lexer's automaton before it is minimized.
    DfaStates,
    /// States of a parser's automaton.
    LrStates,
    /// Entries in a parser's table before it is packed, and pairs of a lexer's rule and start condition.
    TableSize,
    /// Depth of brackets and definitions in patterns, rules and Rust code.
    Nesting,
    /// Rules that parameters, `%inline` and EBNF expand to.
    Expansion,
    /// Entries on the generated parser's stack, and on the lexer's stack of start conditions.
    Depth,
    /// Steps of the search for an example of one conflict.
    Search,
    /// Steps of the searches for examples of all conflicts.
    TotalSearch,
    /// Steps in the generated parser's search for the repair of one error.
    Recovery,
    /// Bytes of the thread's stack that a direct parser uses before the tables take over.
    DirectStack,
    /// Steps that a GLR parser takes from one conflict until a single stack is left.
    Split,
}

const COUNT: usize = Limit::ALL.len();

impl Limit {
    #[doc(hidden)]
    pub const ALL: [Self; 12] = [
        Self::NfaStates,
        Self::DfaStates,
        Self::LrStates,
        Self::TableSize,
        Self::Nesting,
        Self::Expansion,
        Self::Depth,
        Self::Search,
        Self::TotalSearch,
        Self::Recovery,
        Self::DirectStack,
        Self::Split,
    ];

    /// The name, the default and the highest value.
    const fn facts(self) -> (&'static str, usize, usize) {
        const ANY: usize = u32::MAX as usize;
        match self {
            Self::NfaStates => ("nfa-states", 1_000_000, ANY),
            Self::DfaStates => ("dfa-states", 60_000, ANY),
            Self::LrStates => ("lr-states", 50_000, ANY),
            Self::TableSize => ("table-size", 10_000_000, ANY),
            // The generator's own stack holds this many levels.
            Self::Nesting => ("nesting", 128, 4_000),
            Self::Expansion => ("expansion", 20_000, ANY),
            Self::Depth => ("depth", 10_000, ANY),
            Self::Search => ("search", 100_000, ANY),
            Self::TotalSearch => ("total-search", 5_000_000, ANY),
            Self::Recovery => ("recovery", 150_000, ANY),
            Self::DirectStack => ("direct-stack", 32_768, ANY),
            // The runtime numbers the parts of a split in 31 bits.
            Self::Split => ("split", 10_000_000, 200_000_000),
        }
    }

    /// The name that `%limit` takes.
    pub const fn name(self) -> &'static str {
        self.facts().0
    }

    #[doc(hidden)]
    pub const fn ceiling(self) -> usize {
        self.facts().2
    }

    #[doc(hidden)]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|limit| limit.name() == name)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Limits {
    declared: [Option<usize>; COUNT],
    forced: [Option<usize>; COUNT],
    /// Spells, for advice, how the user forces a limit to a value.
    pub forcing: Option<fn(Limit, usize) -> String>,
}

impl Limits {
    pub fn get(&self, limit: Limit) -> usize {
        let chosen = self.forced[limit as usize].or(self.declared[limit as usize]);
        chosen.unwrap_or(limit.facts().1).min(limit.ceiling())
    }

    /// Sets a limit from the command line or a build script, which beats the file.
    pub fn force(&mut self, limit: Limit, value: usize) {
        self.forced[limit as usize] = Some(value);
    }

    /// Takes `%limit name value`, which stands at `span`.
    pub fn declare(&mut self, name: &str, value: &str, span: Span) -> Result<(), Box<Diagnostic>> {
        let names = Limit::ALL.map(Limit::name);
        let limit = Limit::from_name(name).ok_or_else(|| {
            Diagnostic::error(span, format!("there is no limit named `{name}`"))
                .note(format!("the limits are {}", names.join(", ")))
                .suggest(name, names)
        })?;
        let range = 1..=limit.ceiling();
        let value = value.replace('_', "").parse().ok().filter(|value| range.contains(value));
        self.declared[limit as usize] = Some(value.ok_or_else(|| {
            Diagnostic::error(span, format!("`%limit {name}` needs a number from 1 to {}", range.end()))
        })?);
        Ok(())
    }

    /// The error for passing `limit`. `what` starts the sentence: "this pattern needs too many states".
    pub fn exceeded(&self, limit: Limit, span: Span, what: &str) -> Diagnostic {
        let (name, value) = (limit.name(), self.get(limit));
        Diagnostic::error(span, format!("{what}: the `{name}` limit is {value}")).help(self.advice(limit))
    }

    /// How to raise `limit`.
    pub fn advice(&self, limit: Limit) -> String {
        let (name, value) = (limit.name(), self.get(limit));
        let raised = value.saturating_mul(4).min(limit.ceiling());
        match self.forcing.map(|spell| spell(limit, raised)) {
            _ if raised == value => "it can be no higher".to_owned(),
            // `%limit` would not beat it.
            Some(way) if self.forced[limit as usize].is_some() => format!("`{way}` raises it"),
            Some(way) => format!("`%limit {name} {raised}` raises it, as does `{way}`"),
            None => format!("`%limit {name} {raised}` raises it"),
        }
    }
}
