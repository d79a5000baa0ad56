//! The grammar as the LL passes rewrite it, with its FIRST sets.

use crate::grammar::{Grammar, NonterminalId, RuleId, TokenId};
use crate::util::{Id, IdVec, define_id};

define_id!(
    /// The grammar's own nonterminals come first, with their numbers.
    GoalId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Token(TokenId),
    Goal(GoalId),
    /// The end of a rule as written. It matches nothing.
    Reduce(RuleId),
}

pub type Body = Vec<Part>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    pub fn insert(&mut self, token: TokenId) {
        self.0.resize(self.0.len().max(token.index() / 64 + 1), 0);
        self.0[token.index() / 64] |= 1 << (token.index() % 64);
    }

    pub fn contains(&self, token: TokenId) -> bool {
        self.0.get(token.index() / 64).is_some_and(|word| word >> (token.index() % 64) & 1 == 1)
    }

    /// Whether the set grew.
    pub fn add(&mut self, other: &Self) -> bool {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0
            .iter_mut()
            .zip(&other.0)
            .fold(false, |grew, (own, other)| std::mem::replace(own, *own | other) != *own || grew)
    }

    pub fn iter(&self) -> impl Iterator<Item = TokenId> {
        let words = self.0.iter().enumerate().filter(|(_, word)| **word != 0);
        words.flat_map(|(at, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| TokenId::new(at * 64 + bit))
        })
    }

    pub fn common(&self, other: &Self) -> Self {
        let mut words: Vec<u64> = self.0.iter().zip(&other.0).map(|(own, other)| own & other).collect();
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self(words)
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// A nonterminal of the rewritten grammar.
#[derive(Clone, Debug)]
pub struct Goal {
    /// The nonterminal whose rules it came from.
    pub owner: NonterminalId,
    pub bodies: Vec<Body>,
    /// The precedence of the rule whose last operand this is.
    pub level: Option<usize>,
    pub(super) facts: Facts,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Facts {
    pub first: TokenSet,
    pub nullable: bool,
    /// The tokens with which a left recursion can go on where the goal could end.
    pub open: TokenSet,
    /// The longest chain of goals that each start the one before.
    pub height: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Goals(pub IdVec<GoalId, Goal>);

impl Goals {
    /// FIRST of `parts`, and whether they can match nothing.
    pub fn first(&self, parts: &[Part]) -> (TokenSet, bool) {
        let mut first = TokenSet::default();
        let nullable = parts.iter().all(|part| match *part {
            Part::Token(token) => {
                first.insert(token);
                false
            }
            Part::Goal(goal) => {
                first.add(&self.0[goal].facts.first);
                self.0[goal].facts.nullable
            }
            Part::Reduce(_) => true,
        });
        (first, nullable)
    }

    /// What follows for a goal with `bodies` from what is known of their parts.
    pub fn facts(&self, bodies: &[Body]) -> Facts {
        let mut facts = Facts::default();
        for body in bodies {
            let (first, nullable) = self.first(body);
            facts.first.add(&first);
            facts.nullable |= nullable;
            if let Some(&Part::Goal(last)) = body.last() {
                facts.open.add(&self.0[last].facts.open);
            }
            facts.height = facts.height.max(self.height(body) + 1);
        }
        // Only the tail of a left recursion has a body without even a mark.
        if bodies.iter().any(Vec::is_empty) {
            facts.open.add(&facts.first.clone());
        }
        facts
    }

    pub fn height(&self, body: &[Part]) -> usize {
        if let Some(&Part::Goal(first)) = body.first() { self.0[first].facts.height } else { 0 }
    }

    /// The precedence that decides whether `operand` goes on or ends before `rest`: that of the rule which `rest`
    /// can end at once. There is none if `rest` could also take one of the operand's tokens itself.
    pub fn operand_level(&self, grammar: &Grammar, operand: GoalId, rest: &[Part]) -> Option<usize> {
        let bodies = match *rest.first()? {
            Part::Reduce(rule) => return level_of(grammar, rule),
            Part::Goal(goal) => &self.0[goal].bodies,
            Part::Token(_) => return None,
        };
        let (mut ends, mut taken) = (Vec::new(), TokenSet::default());
        for body in bodies {
            match body.first() {
                Some(&Part::Reduce(rule)) => ends.push(level_of(grammar, rule)),
                _ => _ = taken.add(&self.first(&[body, &rest[1..]].concat()).0),
            }
        }
        ends.dedup();
        if let [level] = ends[..] {
            level.filter(|_| !taken.meets(&self.0[operand].facts.open))
        } else {
            None
        }
    }

    /// For each goal, those that name it.
    pub fn users(&self) -> IdVec<GoalId, Vec<GoalId>> {
        let mut users: IdVec<GoalId, Vec<GoalId>> = vec![Vec::new(); self.0.len()].into();
        for (id, goal) in self.0.entries() {
            for part in goal.bodies.iter().flatten() {
                match *part {
                    Part::Goal(used) if users[used].last() != Some(&id) => users[used].push(id),
                    _ => {}
                }
            }
        }
        users
    }
}

/// Calls `update` on every goal, and again on those that it returns, until it returns no more.
pub fn settle(count: usize, mut update: impl FnMut(GoalId) -> Vec<GoalId>) {
    let mut queue: std::collections::VecDeque<GoalId> = (0..count).rev().map(GoalId::new).collect();
    let mut waiting: IdVec<GoalId, bool> = vec![true; count].into();
    while let Some(goal) = queue.pop_front() {
        waiting[goal] = false;
        queue.extend(update(goal).into_iter().filter(|&other| !std::mem::replace(&mut waiting[other], true)));
    }
}

pub fn level_of(grammar: &Grammar, rule: RuleId) -> Option<usize> {
    grammar.tokens[grammar.rules[rule].precedence?].precedence.map(|precedence| precedence.level)
}
