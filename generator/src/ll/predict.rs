//! FOLLOW sets and the prediction table.

use std::cmp::Ordering;

use super::form::{Goal, GoalId, Goals, Part, TokenSet, level_of, settle};
use super::size::Meter;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::limits::Limits;
use crate::spec::Associativity;
use crate::util::{FastMap, Id, IdVec};

/// A prediction, with the conflict that it may bring, takes the memory of this many entries.
const PREDICTION_ENTRIES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// Both bodies can start with the token.
    FirstFirst,
    /// One can be empty, and the token can follow it.
    FirstFollow,
}

/// Two bodies of a goal that one token predicts. The table has the first.
#[derive(Clone, Copy, Debug)]
pub struct Conflict {
    pub goal: GoalId,
    pub token: TokenId,
    pub bodies: [usize; 2],
    pub kind: ConflictKind,
    /// The first takes the token where the second ends a rule, as with a dangling `else`. `%expect` can settle it.
    pub is_dangling: bool,
}

#[derive(Debug)]
pub struct Table {
    /// Those of the start symbols come first.
    pub(super) goals: Goals,
    /// The body for each token that has one, sorted.
    pub predictions: IdVec<GoalId, Vec<(TokenId, usize)>>,
    pub conflicts: Vec<Conflict>,
}

impl Table {
    pub fn goals(&self) -> &IdVec<GoalId, Goal> {
        &self.goals.0
    }

    /// The rule as written that `body` of `goal` is a part of. The empty body of a tail has none.
    pub fn rule(&self, goal: GoalId, body: usize) -> Option<RuleId> {
        let mut parts = &self.goals.0[goal].bodies[body];
        // A factored body ends in the goal that has its mark.
        for _ in 0..self.goals.0.len() {
            match (parts.iter().find(|part| matches!(part, Part::Reduce(_))), parts.last()?) {
                (Some(&Part::Reduce(rule)), _) => return Some(rule),
                (_, &Part::Goal(rest)) => parts = self.goals.0[rest].bodies.first()?,
                _ => break,
            }
        }
        None
    }

    /// The length and the body of each goal's shortest text.
    pub(super) fn shortest(&self) -> IdVec<GoalId, (u64, usize)> {
        let (users, mut best) = (self.goals.users(), IdVec::from(vec![(u64::MAX, 0); self.goals.0.len()]));
        settle(best.len(), |goal| {
            let bodies = self.goals.0[goal].bodies.iter().enumerate();
            match bodies.map(|(index, body)| (shortest_len(body, &best), index)).min() {
                Some(found) if found.0 < best[goal].0 => {
                    best[goal] = found;
                    users[goal].clone()
                }
                _ => Vec::new(),
            }
        });
        best
    }
}

/// `u64::MAX` stands for unknown, so a length that overflows stops just short of it.
pub(super) fn shortest_len(parts: &[Part], best: &IdVec<GoalId, (u64, usize)>) -> u64 {
    let len = |part: &Part| match *part {
        Part::Token(_) => 1,
        Part::Goal(goal) => best[goal].0,
        Part::Reduce(_) => 0,
    };
    let add = |sum: u64, len: u64| (len < u64::MAX).then(|| sum.saturating_add(len).min(u64::MAX - 1));
    parts.iter().map(len).try_fold(0, add).unwrap_or(u64::MAX)
}

pub fn table(grammar: &Grammar, goals: Goals, limits: &Limits) -> Result<Table, Box<Diagnostic>> {
    let (follow, mut meter) = (follow(grammar, &goals), Meter::new(grammar, limits));
    let (mut predictions, mut conflicts) = (IdVec::default(), Vec::new());
    let mut unfollowed: FastMap<TokenId, IdVec<GoalId, bool>> = FastMap::default();
    for (id, goal) in goals.0.entries() {
        let firsts: Vec<(TokenSet, bool)> = goal.bodies.iter().map(|body| goals.first(body)).collect();
        let (mut row, mut fitting) = (Vec::new(), Vec::new());
        for (body, (first, nullable)) in firsts.iter().enumerate() {
            let (mut tokens, before) = (first.clone(), fitting.len());
            if *nullable {
                tokens.add(&follow[id]);
            }
            fitting.extend(tokens.iter().map(|token| (token, body)));
            meter.add(PREDICTION_ENTRIES * (fitting.len() - before), goal.owner)?;
        }
        fitting.sort_unstable();
        for fits in fitting.chunk_by(|a, b| a.0 == b.0) {
            let token = fits[0].0;
            let starts = |body: usize| firsts[body].0.contains(token);
            let takes = |body: usize| starts(body) && !matches!(goal.bodies[body][0], Part::Reduce(_));
            let mut bodies: Vec<usize> = fits.iter().map(|fit| fit.1).collect();
            bodies.sort_by_key(|&body| !takes(body));
            let (first, second) = match bodies[..] {
                [] => continue,
                [only] => (only, None),
                [first, second, ..] => (first, Some(second)),
            };
            let mut chosen = Some(first);
            if let Some(second) = second {
                let ending = ending(grammar, goal, second).filter(|_| bodies.len() == 2 && takes(first));
                let order = ending.flatten().and_then(|level| by_precedence(grammar, level, token));
                // Where the token cannot follow, LR has no conflict and takes it. One row cannot do both.
                let mut holds_everywhere = || {
                    starts(second)
                        || !unfollowed.entry(token).or_insert_with(|| not_followed_by(grammar, &goals, token))
                            [id]
                };
                match order.filter(|&order| order == Ordering::Greater || holds_everywhere()) {
                    Some(Ordering::Greater) => {}
                    Some(Ordering::Less) => chosen = Some(second),
                    Some(Ordering::Equal) => chosen = None,
                    None => {
                        let kind = if starts(first) && starts(second) && ending.is_none() {
                            ConflictKind::FirstFirst
                        } else {
                            ConflictKind::FirstFollow
                        };
                        conflicts.push(Conflict {
                            goal: id,
                            token,
                            bodies: [first, second],
                            kind,
                            is_dangling: ending.is_some(),
                        });
                    }
                }
            }
            row.extend(chosen.map(|body| (token, body)));
        }
        predictions.push(row);
    }
    Ok(Table { goals, predictions, conflicts })
}

/// If choosing `body` ends a rule at once, the level of that rule, if it has one.
fn ending(grammar: &Grammar, goal: &Goal, body: usize) -> Option<Option<usize>> {
    match &goal.bodies[body][..] {
        [] => Some(goal.level),
        &[Part::Reduce(rule), ..] => Some(level_of(grammar, rule)),
        _ => None,
    }
}

/// Whether the token binds less or more tightly than a rule at `level`. `Equal` is an error in the input.
fn by_precedence(grammar: &Grammar, level: usize, token: TokenId) -> Option<Ordering> {
    let precedence = grammar.tokens[token].precedence?;
    match (precedence.level.cmp(&level), precedence.associativity) {
        (Ordering::Equal, Associativity::Left) => Some(Ordering::Less),
        (Ordering::Equal, Associativity::Right) => Some(Ordering::Greater),
        (Ordering::Equal, Associativity::Unspecified) => None,
        (order, _) => Some(order),
    }
}

fn follow(grammar: &Grammar, goals: &Goals) -> IdVec<GoalId, TokenSet> {
    let mut follow: IdVec<GoalId, TokenSet> = vec![TokenSet::default(); goals.0.len()].into();
    let mut heirs: IdVec<GoalId, Vec<GoalId>> = vec![Vec::new(); goals.0.len()].into();
    (0..grammar.starts.len()).for_each(|start| follow[GoalId::new(start)].insert(TokenId::END));
    for (id, goal) in goals.0.entries() {
        for body in &goal.bodies {
            for (at, part) in body.iter().enumerate() {
                let Part::Goal(used) = *part else { continue };
                let (first, nullable) = goals.first(&body[at + 1..]);
                follow[used].add(&first);
                heirs[id].extend(nullable.then_some(used));
            }
        }
    }
    settle(follow.len(), |goal| {
        let set = follow[goal].clone();
        heirs[goal].iter().copied().filter(|&heir| follow[heir].add(&set)).collect()
    });
    follow
}

/// Which goals stand in some place where `token` cannot come after them.
fn not_followed_by(grammar: &Grammar, goals: &Goals, token: TokenId) -> IdVec<GoalId, bool> {
    let mut found: IdVec<GoalId, bool> =
        goals.0.ids().map(|goal| goal.index() < grammar.starts.len()).collect();
    settle(found.len(), |goal| {
        let mut grown = Vec::new();
        for body in &goals.0[goal].bodies {
            for (at, part) in body.iter().enumerate() {
                let (Part::Goal(used), (first, nullable)) = (*part, goals.first(&body[at + 1..])) else {
                    continue;
                };
                if !first.contains(token)
                    && (!nullable || found[goal])
                    && !std::mem::replace(&mut found[used], true)
                {
                    grown.push(used);
                }
            }
        }
        grown
    });
    found
}
