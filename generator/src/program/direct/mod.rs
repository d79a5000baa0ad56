//! Plans a parser as code: recursive ascent-descent (Horspool, "Recursive ascent-descent parsing", 1993).
//!
//! The code makes the moves of the finished LR table, so precedence and conflicts are settled already. Each state is
//! unfolded as nested code that holds the stack's values in locals. Where the table commits to a nonterminal, the code
//! calls a function for that *goal*, as a person would.
//!
//! The code takes only valid text. Before it reduces on a look-ahead token, it checks that the token will be shifted.
//! Otherwise it gives up, and the tables go on from the same symbols.

mod calls;
mod code;
mod corners;
mod frames;
mod fusion;
mod goals;
mod gotos;
mod ladder;
mod moves;
mod reading;
#[cfg(test)]
mod tests;
mod token_set;
mod unfold;
mod validity;

pub use code::{
    Call, Code, Exit, Extends, Function, FunctionId, Gotos, Kind, Level, Look, Operator, Place, Reading,
    Target, TargetId, Valid, Value,
};
pub use fusion::{Fusion, Peek};
pub use token_set::TokenSet;

use super::{DirectLexer, ParserAnalysis, ParserPlan, Payload, Slot, StackId, Variants};
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::limits::{Limit, Limits};
use crate::lr;
use crate::util::IdVec;
use moves::Automaton;
use unfold::Budget;

/// Larger automata are over any budget, so no time is spent on them.
const MOST_STATES: usize = 4_000;

/// A small parser repeats states wherever that saves a call. A larger one shares them.
const BUDGETS: [Budget; 2] =
    [Budget { size: 2_500, largest_copy: usize::MAX }, Budget { size: 25_000, largest_copy: 8 }];

#[derive(Debug)]
pub struct DirectParser {
    /// First one for each start symbol.
    pub functions: IdVec<FunctionId, Function>,
    pub fusion: Option<Fusion>,
    /// For each type, about the most values of it in one stack frame of a debug build.
    pub most_values: IdVec<StackId, usize>,
    /// The `direct-stack` limit.
    pub stack: usize,
    pub is_contextual: bool,
}

/// Why a parser stays on tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Predictive,
    Splits,
    Size,
    Nesting,
    EndInRule,
    EndlessReductions,
    LowDepth,
}

impl Obstacle {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Predictive => "only an LR parser can be written as code",
            Self::Splits => "only the tables can follow each way of a conflict",
            Self::Size => "its code would be too large to compile quickly",
            Self::Nesting => "its code would nest too deeply",
            Self::EndInRule => "a rule holds the end of input",
            Self::EndlessReductions => "its conflicts allow very long chains of reductions",
            Self::LowDepth => "its `depth` limit is too low",
        }
    }
}

impl DirectParser {
    pub fn new(
        ParserAnalysis { grammar, table, .. }: &ParserAnalysis,
        (plan, variants): (&ParserPlan, &Variants),
        (lexer, is_contextual): (Option<&DirectLexer>, bool),
        limits: &Limits,
    ) -> Result<Self, Obstacle> {
        let table = table.lr().ok_or(Obstacle::Predictive)?;
        let is_silent = |rule: RuleId| plan.storage.is_idle(&grammar.rules[rule], &plan.actions);
        let slot = |token: TokenId| {
            let is_converted = variants.find(token).is_some_and(|it| matches!(it.payload, Payload::Value(_)));
            Some(plan.storage.slot(Symbol::Token(token))).filter(|slot| slot.stack.is_none() && !is_converted)
        };
        let functions = functions(
            grammar,
            table,
            &Facts { is_silent: &is_silent, slot: &slot, is_contextual },
            limits.get(Limit::Depth),
            &BUDGETS,
        )?;
        let fusion = lexer.and_then(|lexer| Fusion::new(&functions, lexer));
        let most_values = frames::most_values(&functions, grammar, &plan.storage);
        Ok(Self { functions, fusion, most_values, stack: limits.get(Limit::DirectStack), is_contextual })
    }
}

/// What the plan needs to know of the values.
struct Facts<'a> {
    /// Whether a unit rule's reduction does nothing.
    is_silent: &'a dyn Fn(RuleId) -> bool,
    /// What is kept of a token, if it has no value.
    slot: &'a dyn Fn(TokenId) -> Option<Slot>,
    /// Whether the lexer must be told which tokens can come.
    is_contextual: bool,
}

/// The first budget that suffices is taken.
fn functions(
    grammar: &Grammar,
    table: &lr::Table,
    facts: &Facts<'_>,
    depth: usize,
    budgets: &[Budget],
) -> Result<IdVec<FunctionId, Function>, Obstacle> {
    let mut written = grammar.rules.iter().skip(grammar.starts.len());
    if written.any(|rule| rule.rhs.contains(&Symbol::Token(TokenId::END))) {
        return Err(Obstacle::EndInRule);
    } else if grammar.is_glr && !table.conflicts.is_empty() {
        return Err(Obstacle::Splits);
    } else if table.state_count() > MOST_STATES {
        return Err(Obstacle::Size);
    }
    let automaton = Automaton::new(grammar, table, facts);
    let mut goals = goals::Goals::new(&automaton);
    let mut planned = Err(Obstacle::Size);
    for &budget in budgets {
        planned = planned.or_else(|_| unfold::functions(&automaton, &mut goals, budget));
    }
    let mut functions = planned?;
    reading::settle(&mut functions, grammar.starts.len());
    calls::settle(&mut functions, grammar.starts.len(), depth)?;
    Ok(functions)
}
