//! Tunes a plain table for the runtime's engine, and packs it.

mod bypass;
#[cfg(test)]
mod expected_tests;
mod machine;
mod matrix;
mod splits;
#[cfg(test)]
mod tests;

use gaur::__private::v1::{LrTables, RuleShape};
use machine::Machine;
pub use machine::{Step, plain_state};
pub use matrix::{PackedMatrix, Row};
pub use splits::PackedSplits;

use super::Table;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};
use crate::util::{Id, IndexSet};

/// The most cells in dense tables: 64 KB of actions, and twice that of gotos, of which few are ever read.
const DENSE_ACTIONS: usize = 1 << 15;
const DENSE_GOTOS: usize = 1 << 16;
/// The codes for states and rules lie below this.
const CODES: usize = LrTables::ACCEPT as usize;

/// The owner of [`LrTables`], which describes the fields. Tokens, nonterminals and rules keep their numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedLr {
    pub states: usize,
    pub first_eager: usize,
    pub starts: Vec<u16>,
    pub rules: Vec<RuleShape>,
    pub actions: PackedMatrix,
    pub gotos: PackedMatrix,
    pub splits: Option<PackedSplits>,
}

impl PackedLr {
    pub fn view(&self) -> LrTables<'_> {
        LrTables {
            states: self.states,
            first_eager: self.first_eager,
            starts: &self.starts,
            rules: &self.rules,
            actions: self.actions.view(),
            gotos: self.gotos.view(),
            splits: self.splits.as_ref().map(PackedSplits::view),
        }
    }
}

/// `silent` tells the unit rules whose reductions the tables may leave out.
///
/// Tables too large to be dense leave out none: that would make rows differ that are otherwise shared.
pub fn pack(
    grammar: &Grammar,
    table: &Table,
    silent: &dyn Fn(RuleId) -> bool,
) -> Result<PackedLr, Box<Diagnostic>> {
    let machine = Machine::new(grammar, table);
    check_size(grammar, machine.states.len(), 0)?;
    let kept = splits::kept_nonterminals(grammar, table);
    let silent = &|rule: RuleId| !kept[grammar.rules[rule].lhs] && silent(rule);
    let most_states = (DENSE_ACTIONS / grammar.tokens.len())
        .min(DENSE_GOTOS / grammar.nonterminals.len())
        .min(CODES - 2 * grammar.rules.len());
    let packed = if machine.states.len() <= most_states {
        encode(grammar, &bypass::bypass(grammar, machine, silent, most_states), Layout::Dense)
    } else {
        encode(grammar, &machine, Layout::Displaced)
    };
    check_size(grammar, packed.states, packed.splits.as_ref().map_or(0, |it| it.choices.bounds.len()))?;
    Ok(packed)
}

/// Makes sure that every number fits in 16 bits.
fn check_size(grammar: &Grammar, states: usize, splits: usize) -> Result<(), Box<Diagnostic>> {
    let (rules, tokens) = (grammar.rules.len(), grammar.tokens.len());
    let too_large = |note: String| {
        Diagnostic::error(grammar.span, "this grammar is too large for the parser's tables").note(note)
    };
    let error = if let Some(rule) = grammar.rules.iter().find(|rule| rule.rhs.len() > CODES) {
        Diagnostic::error(rule.span, format!("this rule has more than {CODES} symbols"))
    } else if states + 2 * rules > CODES {
        too_large(format!(
            "it has {states} states and {rules} rules; states plus twice the rules may be {CODES}"
        ))
    } else if states + 2 * rules + splits > CODES {
        too_large(format!("it has {splits} kinds of conflict, and may have {}", CODES - states - 2 * rules))
    } else if tokens > CODES {
        too_large(format!("it has {tokens} tokens, and may have {CODES}"))
    } else {
        return Ok(());
    };
    Err(Box::new(error))
}

#[derive(Clone, Copy, Debug)]
enum Layout {
    Dense,
    Displaced,
}

fn encode(grammar: &Grammar, machine: &Machine, layout: Layout) -> PackedLr {
    let (states, rules) = (machine.states.len(), grammar.rules.len());
    let code = |step: Step| match step {
        Step::Shift(state) => state.index() as u16,
        Step::ShiftReduce(rule) => (states + rule.index()) as u16,
        Step::Reduce(rule) => (states + rules + rule.index()) as u16,
        Step::Accept => LrTables::ACCEPT,
        Step::Error | Step::Split(_) => LrTables::ERROR,
    };
    let mut choices: IndexSet<Vec<u16>> = IndexSet::default();
    let (mut actions, mut gotos) = (Vec::new(), vec![Vec::new(); grammar.nonterminals.len()]);
    for (id, state) in machine.states.entries() {
        let action = |&(_, step): &(_, Step)| match step {
            Step::Split(index) => {
                let codes = state.splits[index].iter().copied().map(code).collect();
                (states + 2 * rules + choices.insert_full(codes).0) as u16
            }
            other => code(other),
        };
        actions.push(Row {
            columns: state.actions.iter().map(|entry| entry.0.index() as u16).collect(),
            values: state.actions.iter().map(action).collect(),
            default: code(state.default),
        });
        for &(nonterminal, step) in &state.gotos {
            gotos[nonterminal.index()].push((id.index() as u16, code(step)));
        }
    }
    let gotos: Vec<Row> = gotos.iter().map(|entries| goto_row(entries)).collect();
    let lay_out = |rows: &[Row], width: usize, steps: [usize; 2]| match layout {
        Layout::Dense => PackedMatrix::dense(rows, width, steps),
        Layout::Displaced => PackedMatrix::displaced(rows, width),
    };
    let shapes = grammar.rules.iter().map(|rule| (rule.rhs.len() as u16, rule.lhs.index() as u16));
    PackedLr {
        states,
        first_eager: machine.first_eager(),
        starts: machine.starts.iter().map(|start| start.index() as u16).collect(),
        rules: shapes.map(|(len, nonterminal)| RuleShape { len, nonterminal }).collect(),
        actions: lay_out(&actions, grammar.tokens.len(), [1, states]),
        gotos: lay_out(&gotos, states, [states, 1]),
        splits: (!choices.is_empty())
            .then(|| PackedSplits::new(grammar, machine, choices.into_iter().collect())),
    }
}

/// No goto that is missing is ever looked up, so the most frequent one can be the default.
fn goto_row(entries: &[(u16, u16)]) -> Row {
    let mut codes: Vec<u16> = entries.iter().map(|entry| entry.1).collect();
    codes.sort_unstable();
    let default = codes.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
    let (columns, values) = entries.iter().copied().filter(|entry| entry.1 != default).unzip();
    Row { columns, values, default }
}
