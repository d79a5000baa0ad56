//! Lays out an LL(1) table for the runtime's engine.

use gaur::__private::v1::{LlTables, RuleShape};

use super::form::{GoalId, Part};
use super::predict::Table;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lr::{PackedMatrix, Row};
use crate::util::{FastMap, Id, IdVec};

/// The most cells in a dense table: 64 KB.
const DENSE: usize = 1 << 15;
/// How long a body may grow by taking in the bodies that its first token predicts next.
const LONGEST_CHAIN: usize = 32;

/// The owner of [`LlTables`], which describes the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedLl {
    pub tokens: usize,
    pub rules: Vec<RuleShape>,
    pub first_eager: usize,
    pub starts: Vec<u16>,
    pub predictions: PackedMatrix,
    pub bodies: Vec<u16>,
    pub shortest: Vec<u16>,
    /// The goal of each row.
    pub goals: Vec<GoalId>,
}

impl PackedLl {
    pub fn view(&self) -> LlTables<'_> {
        let Self { tokens, first_eager, .. } = *self;
        let Self { rules, starts, bodies, shortest, .. } = self;
        LlTables {
            tokens,
            rules,
            first_eager,
            starts,
            predictions: self.predictions.view(),
            bodies,
            shortest,
        }
    }
}

/// `silent` tells the unit rules whose reductions the tables may leave out. With `chain`, one look-up does the work
/// of all those that the same token would decide in a row.
pub fn pack(
    grammar: &Grammar,
    table: &Table,
    silent: &dyn Fn(RuleId) -> bool,
    chain: bool,
) -> Result<PackedLl, Box<Diagnostic>> {
    let (goals, tokens) = (table.goals(), grammar.tokens.len());
    let (eager, mut order): (Vec<GoalId>, Vec<GoalId>) =
        goals.ids().partition(|&goal| goals[goal].bodies.len() == 1);
    let first_eager = order.len();
    order.extend(eager);
    let mut codes: IdVec<GoalId, usize> = vec![0; goals.len()].into();
    order.iter().enumerate().for_each(|(row, &goal)| codes[goal] = tokens + grammar.rules.len() + row);
    let (mut bodies, mut places): (Vec<u16>, FastMap<Vec<u16>, u16>) = Default::default();
    let mut longest = 0;
    let mut place = |parts: &[Part], predicted: bool| {
        let takes = predicted && matches!(parts.last(), Some(Part::Token(_)));
        let codes = parts[..parts.len() - usize::from(takes)].iter().filter_map(|part| match *part {
            Part::Token(token) => Some(token.index() as u16),
            Part::Reduce(rule) => (!silent(rule)).then_some((tokens + rule.index()) as u16),
            Part::Goal(goal) => Some(codes[goal] as u16),
        });
        let mut rest: Vec<u16> = codes.collect();
        let next = rest.pop().unwrap_or(LlTables::ERROR);
        longest = longest.max(rest.len());
        let body = [&[(2 * rest.len()) as u16 + u16::from(takes), next], &rest[..]].concat();
        *places.entry(body).or_insert_with_key(|body| {
            bodies.extend(body);
            (bodies.len() - body.len()) as u16
        })
    };
    let is_dense = goals.len() * tokens <= DENSE;
    let mut row = |(index, &goal): (usize, &GoalId)| {
        let mut body = |token, body| place(&reversed_body(table, goal, body, token), index < first_eager);
        if index >= first_eager {
            return Row { default: body(None, 0), ..Row::default() };
        }
        let entries = table.predictions[goal].iter();
        let (columns, values) = entries
            .map(|&(token, index)| (token.index() as u16, body((chain && is_dense).then_some(token), index)))
            .unzip();
        Row { columns, values, default: LlTables::ERROR }
    };
    let rows: Vec<Row> = order.iter().enumerate().map(&mut row).collect();
    bodies.extend([0; LlTables::BLOCK]);
    if (tokens + grammar.rules.len() + goals.len()).max(bodies.len()).max(2 * longest + 1)
        >= usize::from(LlTables::ERROR)
    {
        if chain {
            return pack(grammar, table, silent, false);
        }
        let error = Diagnostic::error(grammar.span, "this grammar is too large for LL(1) tables");
        return Err(Box::new(error.note("they hold 65,535 symbols").help("use `%algorithm ielr`")));
    }
    let (best, mut firsts) = (table.shortest(), IdVec::from(vec![None; table.goals().len()]));
    Ok(PackedLl {
        tokens,
        rules: grammar
            .rules
            .iter()
            .map(|rule| RuleShape::new(rule.rhs.len() as u16, rule.lhs.index() as u16))
            .collect(),
        first_eager,
        starts: (0..grammar.starts.len()).map(|start| codes[GoalId::new(start)] as u16).collect(),
        predictions: if is_dense {
            PackedMatrix::dense(&rows, tokens, [1, rows.len()])
        } else {
            PackedMatrix::displaced(&rows, tokens)
        },
        bodies,
        shortest: order.iter().map(|&goal| first_of_shortest(table, &best, goal, &mut firsts)).collect(),
        goals: order,
    })
}

/// A body from its last part to its first, with leading goals replaced by what `token` predicts for them.
fn reversed_body(table: &Table, goal: GoalId, body: usize, token: Option<TokenId>) -> Vec<Part> {
    let mut parts: Vec<Part> = table.goals()[goal].bodies[body].iter().rev().copied().collect();
    for _ in 0..LONGEST_CHAIN {
        let (Some(&Part::Goal(first)), Some(token)) = (parts.last(), token) else { break };
        let Some(&(_, body)) = table.predictions[first].iter().find(|entry| entry.0 == token) else { break };
        if parts.len() >= LONGEST_CHAIN {
            break;
        }
        parts.pop();
        parts.extend(table.goals()[first].bodies[body].iter().rev());
    }
    parts
}

fn first_of_shortest(
    table: &Table,
    best: &IdVec<GoalId, (u64, usize)>,
    mut goal: GoalId,
    known: &mut IdVec<GoalId, Option<u16>>,
) -> u16 {
    let holds_text = |part: &&Part| match **part {
        Part::Goal(inner) => best[inner].0 > 0,
        other => matches!(other, Part::Token(_)),
    };
    let mut chain = Vec::new();
    let first = loop {
        if let Some(first) = known[goal] {
            break first;
        }
        chain.push(goal);
        match table.goals()[goal].bodies[best[goal].1].iter().find(holds_text) {
            Some(&Part::Goal(inner)) => goal = inner,
            Some(&Part::Token(token)) => break token.index() as u16,
            _ => break LlTables::ERROR,
        }
    };
    chain.into_iter().for_each(|goal| known[goal] = Some(first));
    first
}
