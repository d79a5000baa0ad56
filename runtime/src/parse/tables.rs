//! A grammar's tables, and the engine that runs them. The rest of the parser knows no engine.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::wording::{Spelling, Wording};
use crate::engine::driver::{Driver, Halt};
use crate::engine::stack::{Fed, Overlay, Silent, Sink, Stack};
use crate::engine::tables::{END, ERROR, RuleShape};
use crate::error::quote;
use crate::ll::tables::{LlTables, Part};
use crate::lr::tables::{LrTables, Move};
use crate::{ll, lr};

#[derive(Clone, Copy, Debug)]
pub struct ParseTables<'t> {
    pub lr: LrTables<'t>,
    /// If there, it runs in place of `lr`.
    pub ll: Option<LlTables<'t>>,
    /// Each token's name, and what messages call it.
    pub tokens: &'t [(&'t str, &'t str)],
    /// The most symbols on the stack.
    pub depth: usize,
    /// The most steps in the search for one repair.
    pub recovery: usize,
    pub has_error_rules: bool,
    /// `%recovery search`
    pub searches_error_rules: bool,
    pub wording: Wording<'t>,
}

impl<'t> ParseTables<'t> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self = Self {
        lr: LrTables::EMPTY,
        ll: None,
        tokens: &[],
        depth: 0,
        recovery: 0,
        has_error_rules: false,
        searches_error_rules: false,
        wording: Wording::EMPTY,
    };

    pub(crate) fn recovers_as_yacc(&self) -> bool {
        self.has_error_rules && !self.searches_error_rules
    }

    /// Parses to the end on the tuned loop.
    #[inline(always)]
    pub(crate) fn run<D: Driver>(&self, start: usize, driver: &mut D) -> Result<(), Halt<D::Error>> {
        match &self.ll {
            Some(tables) => ll::run_ll(tables, start, self.depth, driver),
            None => lr::run_lr(&self.lr, start, self.depth, driver),
        }
    }

    /// The stack before the first token.
    pub(crate) fn first_stack(&self, start: usize) -> Vec<u16> {
        match &self.ll {
            Some(tables) => alloc::vec![END, tables.starts[start]],
            None => alloc::vec![self.lr.starts[start]],
        }
    }

    /// Does all that `token` brings about, and then all that needs no further token.
    #[inline(always)]
    pub(crate) fn feed<S: Sink>(
        &self,
        stack: &mut impl Stack,
        token: Option<u16>,
        sink: &mut S,
    ) -> Result<Fed, S::Error> {
        match &self.ll {
            Some(tables) => ll::feed(tables, stack, token, self.depth, sink),
            None => lr::feed(&self.lr, stack, token, self.depth, sink),
        }
    }

    /// The token that stands, under `error` rules, for text that the lexer refused: Bison's `YYUNDEF`. The tables
    /// have no column for it.
    pub(crate) fn unknown_token(&self) -> u16 {
        self.tokens.len() as u16
    }

    /// Feeds [`unknown_token`](Self::unknown_token). Only an LR parser has `error` rules.
    pub(crate) fn feed_unknown<S: Sink>(
        &self,
        stack: &mut impl Stack,
        sink: &mut S,
    ) -> Result<Fed, S::Error> {
        lr::feed_unknown(&self.lr, stack, self.unknown_token(), self.depth, sink)
    }

    /// Whether `token` is shifted with no reduction before it.
    #[inline(always)]
    pub(crate) fn shifts_at_once(&self, stack: &[u16], token: u16) -> bool {
        let top = stack[stack.len() - 1];
        if let Some(tables) = &self.ll {
            let Part::Goal(goal) = tables.part(top) else { return top == token };
            return tables.predict(goal, token).is_some_and(|body| body.takes);
        }
        !self.lr.is_split(top)
            && matches!(self.lr.action(top.into(), token.into()), Move::Shift(_) | Move::ShiftReduce(_))
    }

    /// Whether one look at the entry on top of a stack shows that `token` does not fit.
    #[inline]
    pub(crate) fn refuses_at_once(&self, top: u16, token: u16) -> bool {
        self.ll.is_none() && !self.lr.is_split(top) && self.lr.action(top.into(), token.into()) == Move::Error
    }

    #[inline(always)]
    pub fn shape(&self, rule: usize) -> RuleShape {
        self.ll.as_ref().map_or(self.lr.rules, |tables| tables.rules)[rule]
    }

    /// The number of a rule's nonterminal among all symbols, of which the tokens come first.
    #[inline(always)]
    pub(crate) fn symbol_of(&self, rule: usize) -> usize {
        self.tokens.len() + usize::from(self.shape(rule).nonterminal)
    }

    fn spelling(&self, token: u16) -> Spelling<'t> {
        self.wording.spellings.get(usize::from(token)).copied().unwrap_or_else(|| {
            let quoted = self.tokens.get(usize::from(token)).and_then(|(_, words)| words.strip_prefix('`'));
            quoted.and_then(|rest| rest.strip_suffix('`')).map_or(Spelling::Unknown, Spelling::Fixed)
        })
    }

    /// The token's text, if that is always the same.
    pub(crate) fn literal(&self, token: u16) -> Option<&'t str> {
        if let Spelling::Fixed(text) = self.spelling(token) { Some(text) } else { None }
    }

    pub(crate) fn is_literal(&self, token: u16) -> bool {
        self.literal(token).is_some()
    }

    /// Some text that is this token.
    pub(crate) fn sample(&self, token: u16) -> Option<&'t str> {
        if let Spelling::Fixed(text) | Spelling::Sample(text) = self.spelling(token) {
            Some(text)
        } else {
            None
        }
    }

    pub(crate) fn is_separator(&self, token: u16) -> bool {
        matches!(self.literal(token), Some("," | ";"))
    }

    /// What messages call the token: its alias, or else its only text, or else its name.
    pub(crate) fn description(&self, token: u16) -> Cow<'t, str> {
        let (name, words) = self.tokens[usize::from(token)];
        let text = self.literal(token).filter(|text| name == words && !text.contains(char::is_whitespace));
        text.map_or(words.into(), |text| quote(text.as_bytes()).into())
    }

    /// The message of a rule with `%mistake`.
    #[inline(always)]
    pub(crate) fn mistake(&self, rule: usize) -> Option<&'t str> {
        let mistakes = self.wording.mistakes;
        if mistakes.is_empty() {
            return None;
        }
        mistakes.binary_search_by_key(&rule, |it| it.0.into()).ok().map(|index| mistakes[index].1)
    }

    /// What would become of `token`.
    pub(crate) fn try_token(&self, stack: &[u16], token: u16, scratch: &mut Vec<u16>) -> Fed {
        let Ok(fed) = self.feed(&mut Overlay::new(stack, scratch), Some(token), &mut Silent);
        fed
    }

    #[inline]
    pub(crate) fn is_split(&self, stack: &[u16]) -> bool {
        stack.last().is_some_and(|&top| self.lr.is_split(top))
    }

    #[inline]
    pub(crate) fn can_come(&self, stack: &[u16], token: u16) -> bool {
        self.shifts_at_once(stack, token) || self.try_token(stack, token, &mut Vec::new()) != Fed::Refused
    }

    /// Exactly the tokens that can come next, with the end of input last.
    pub fn expected(&self, stack: &[u16]) -> Vec<u16> {
        let mut scratch = Vec::new();
        let takes =
            |&token: &u16| matches!(self.try_token(stack, token, &mut scratch), Fed::Taken | Fed::Accepted);
        (ERROR + 1..self.tokens.len() as u16).chain([END]).filter(takes).collect()
    }
}
