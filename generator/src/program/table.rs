//! A grammar's table under either engine, plain and packed.

use gaur::__private::v1::ParseTables;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, RuleId};
use crate::limits::{Limit, Limits};
use crate::progress::{Progress, Stage};
use crate::spec::Algorithm;
use crate::{conflict, ll, lr};

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "a run has one")]
pub enum Table {
    Lr(lr::Table),
    Ll(ll::Table),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Packed {
    Lr(lr::PackedLr),
    Ll(ll::PackedLl),
}

impl Table {
    /// Builds the table, and reports its conflicts.
    pub fn build(
        grammar: &Grammar,
        algorithm: Algorithm,
        limits: &Limits,
        diagnostics: &mut Diagnostics,
        progress: &Progress,
    ) -> Option<Self> {
        progress.enter(Stage::Parser);
        if algorithm == Algorithm::Ll1 {
            let table = ll::build(grammar, limits, diagnostics)?;
            progress.enter(Stage::Conflicts);
            ll::report(grammar, &table, limits, diagnostics);
            return Some(Self::Ll(table));
        }
        let table = lr::build(grammar, algorithm, limits, diagnostics)?;
        progress.enter(Stage::Conflicts);
        conflict::report(grammar, &table, algorithm, limits, diagnostics);
        // Where a choice was made in a merged state, that may refuse a token which canonical LR(1) takes.
        let has_choices = !table.conflicts.is_empty()
            || !table.settled.is_empty()
            || grammar.tokens.iter().any(|it| it.fallback.is_some());
        if grammar.is_contextual && has_choices && !matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1) {
            return lr::build(grammar, Algorithm::Ielr, limits, diagnostics).map(Self::Lr);
        }
        Some(Self::Lr(table))
    }

    pub fn lr(&self) -> Option<&lr::Table> {
        if let Self::Lr(table) = self { Some(table) } else { None }
    }

    /// `silent` tells the unit rules whose reductions the tables may leave out.
    pub fn pack(
        &self,
        grammar: &Grammar,
        silent: &dyn Fn(RuleId) -> bool,
        limits: &Limits,
    ) -> Result<Packed, Box<Diagnostic>> {
        match self {
            Self::Lr(table) => {
                let mut packed = lr::pack(grammar, table, silent)?;
                packed.splits.iter_mut().for_each(|splits| splits.limit = limits.get(Limit::Split));
                Ok(Packed::Lr(packed))
            }
            Self::Ll(table) => ll::pack(grammar, table, silent, true).map(Packed::Ll),
        }
    }
}

impl Packed {
    /// Tables with this engine and nothing else.
    pub fn view(&self) -> ParseTables<'_> {
        match self {
            Self::Lr(packed) => ParseTables { lr: packed.view(), ..ParseTables::EMPTY },
            Self::Ll(packed) => ParseTables { ll: Some(packed.view()), ..ParseTables::EMPTY },
        }
    }

    pub fn splits(&self) -> Option<&lr::PackedSplits> {
        if let Self::Lr(packed) = self { packed.splits.as_ref() } else { None }
    }

    /// False if packing is known to have left no reduction out.
    pub fn may_skip_reductions(&self) -> bool {
        !matches!(self, Self::Lr(packed) if !packed.actions.offsets.is_empty())
    }
}
