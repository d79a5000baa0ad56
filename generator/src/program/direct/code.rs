//! The functions of a direct parser, as a tree that maps onto Rust.

use std::ops::RangeInclusive;

use super::TokenSet;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::Item;
use crate::util::{IdVec, define_id};

define_id!(FunctionId);
define_id!(TargetId);

/// A place on the parser's stack, counted from where the function was called. Its symbols lie at 1 and above.
pub type Level = usize;

#[derive(Debug)]
pub struct Function {
    pub kind: Kind,
    pub body: Code,
    pub exits: Vec<Exit>,
    /// For each exit, whether the function takes the set of tokens that are valid after it.
    pub takes_follow: Vec<bool>,
    /// The tokens that extend the goal, if some caller allows only a part of them. That is how precedence is passed.
    pub extends: Option<TokenSet>,
    /// In the function of a ladder, which always takes `extends`.
    pub operators: Vec<Operator>,
    /// Whether it takes the number of symbols beneath it.
    pub takes_height: bool,
    /// In a function that a cycle of calls leads through, the most symbols that may lie beneath it.
    pub highest: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Start(NonterminalId),
    /// Parses a nonterminal from its first token.
    Goal(NonterminalId),
    /// Parses any level of a ladder whose loosest level is this.
    Ladder(NonterminalId),
    /// Takes the symbol before the item's dot, and goes on until a rule that holds it is complete.
    State(Item),
}

/// A token of a ladder, the rule that it is in, and the operators that bind more tightly.
#[derive(Clone, Debug)]
pub struct Operator {
    pub token: TokenId,
    pub rule: RuleId,
    pub tighter: TokenSet,
}

/// What a function returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Reduced(NonterminalId),
    /// The symbols of a rule from the one before the dot on. The caller has the rest, and reduces.
    Rest(Item),
}

impl Exit {
    pub fn symbols(self, grammar: &Grammar) -> Vec<Symbol> {
        match self {
            Self::Reduced(nonterminal) => vec![Symbol::Nonterminal(nonterminal)],
            Self::Rest(Item { rule, dot }) => grammar.rules[rule].rhs[dot - 1..].to_vec(),
        }
    }
}

/// Code either jumps away or *falls through*, which gives up.
#[derive(Debug)]
pub enum Code {
    GiveUp,
    Look(Box<Look>),
    /// Goes on if the look-ahead token is valid. With `None` that is known.
    Check(Option<Valid>, Box<Code>),
    Shift {
        token: TokenId,
        level: Level,
        then: Box<Code>,
    },
    /// Hands the symbol at `level` to the tables if `then` gives up.
    Hold {
        symbol: Symbol,
        level: Level,
        then: Box<Code>,
    },
    /// Shifts any of the function's operators. It hands that and its left operand to the tables if `then` gives up.
    Operator(Box<Code>),
    /// Returns the symbol at level 1 if no token may extend it, and else goes on.
    UnlessWhole(Box<Code>),
    /// A ladder's function: the code for an operand, and the loop over operators that follows it.
    Climb(Box<Code>, Box<Target>),
    Gotos(Box<Gotos>),
    Call(Call),
    Jump(Value, Place),
    /// The start symbol is at level 1, and the input has ended.
    Accept(NonterminalId),
}

/// A choice by the look-ahead token.
#[derive(Debug)]
pub struct Look {
    pub reading: Reading,
    /// The tokens that the table lists here. It is only a hint.
    pub expected: TokenSet,
    /// Under `%contextual`, exactly the tokens that can come, if it may read one.
    pub can_come: Option<Valid>,
    /// Whether the arms count only for tokens that the caller lets extend the goal.
    pub extends: bool,
    pub arms: Vec<(TokenSet, Code)>,
    pub otherwise: Code,
}

/// Whether the look-ahead token has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Unread,
    Perhaps,
    Read,
}

/// The code of a state that reductions return to.
#[derive(Debug)]
pub struct Gotos {
    pub level: Level,
    pub first: Code,
    /// Each is the code for a nonterminal at the next level.
    pub targets: IdVec<TargetId, Target>,
    /// The targets, grouped by the cycles of jumps between them. All other jumps go to a later group.
    pub groups: Vec<Vec<TargetId>>,
}

#[derive(Debug)]
pub struct Target {
    pub nonterminal: NonterminalId,
    pub is_in_cycle: bool,
    pub code: Code,
}

#[derive(Debug)]
pub struct Call {
    pub function: FunctionId,
    /// The function's symbols lie above this level.
    pub level: Level,
    pub extends: Extends,
    /// For each exit, the tokens that are valid after it, and the code.
    pub exits: Vec<(Valid, Code)>,
}

/// The tokens that a call lets extend its goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extends {
    Tokens(TokenSet),
    /// The operators that bind more tightly than the one that was shifted.
    Tighter,
}

/// The tokens that would be shifted.
#[derive(Clone, Debug)]
pub struct Valid {
    pub always: TokenSet,
    /// For some of the function's exits, the tokens that lead to it. They are valid if the caller says so.
    pub through: Vec<(usize, TokenSet)>,
}

#[derive(Clone, Debug)]
pub enum Value {
    Symbols(RangeInclusive<Level>),
    /// The left side of a rule whose last symbol is at this level.
    Reduced(RuleId, Level),
    /// The left side of the shifted operator's rule.
    Operation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Goto(Level, TargetId),
    /// The loop of a ladder's function.
    Operators,
    Exit(usize),
}

impl Code {
    pub fn each_child<'c>(&'c self, mut visit: impl FnMut(&'c Code)) {
        match self {
            Self::GiveUp | Self::Jump(..) | Self::Accept(_) => {}
            Self::Look(look) => look.arms.iter().map(|arm| &arm.1).chain([&look.otherwise]).for_each(visit),
            Self::Check(_, then) | Self::Shift { then, .. } | Self::Hold { then, .. } => visit(then),
            Self::Operator(then) | Self::UnlessWhole(then) => visit(then),
            Self::Climb(operand, operators) => [&**operand, &operators.code].into_iter().for_each(visit),
            Self::Gotos(it) => {
                [&it.first].into_iter().chain(it.targets.iter().map(|it| &it.code)).for_each(visit)
            }
            Self::Call(call) => call.exits.iter().for_each(|exit| visit(&exit.1)),
        }
    }

    /// Whether some part of this code puts another symbol at `level`, other than by a jump.
    pub fn replaces(&self, level: Level) -> bool {
        let mut found = false;
        self.walk(&mut |code| match code {
            Self::Call(call) => found |= call.level < level,
            Self::Gotos(gotos) => found |= gotos.level < level,
            _ => {}
        });
        found
    }

    /// Visits this code and all within it.
    pub fn walk<'c>(&'c self, visit: &mut dyn FnMut(&'c Code)) {
        visit(self);
        self.each_child(|child| child.walk(visit));
    }
}
