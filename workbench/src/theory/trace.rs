//! Runs either engine's plain table a step at a time, as a textbook does.

use std::io::{self, Write};

use gaur_generator::__internal::grammar::{Grammar, Symbol, TokenId};
use gaur_generator::__internal::ll::{self, GoalId, Part};
use gaur_generator::__internal::lr::{self, Action, StateId};
use gaur_generator::__internal::program::Table;
use gaur_generator::__internal::util::{Id, IdVec};

use super::earley::Move;
use super::notation::{cut, rule_text, spaced};

/// How many entries of the stack and of the input are shown, and the width of each of their columns.
const SHOWN: usize = 10;
const WIDTH: usize = 32;

pub struct Run<'a, 'w> {
    pub grammar: &'a Grammar,
    pub tokens: &'a [TokenId],
    /// False if an error, not the end of input, comes after the tokens.
    pub is_whole: bool,
    /// Under `%glr-parser`, the moves that the parser has made. They decide each conflict.
    pub winning: &'a [Move],
    /// Where to write the steps, if anywhere.
    pub out: Option<&'w mut dyn Write>,
}

impl Run<'_, '_> {
    /// The moves up to the end or the first error.
    pub fn moves(mut self, table: &Table, start: usize) -> io::Result<Vec<Move>> {
        if let Some(out) = &mut self.out {
            writeln!(out, "{:WIDTH$}  {:>WIDTH$}  action", "stack", "input")?;
        }
        match table {
            Table::Lr(table) => self.lr(table, start),
            Table::Ll(table) => self.ll(table, start),
        }
    }

    fn token(&self, at: usize) -> Option<TokenId> {
        self.tokens.get(at).copied().or(self.is_whole.then_some(TokenId::END))
    }

    /// `stack` starts at its top, and `at` tokens have been read.
    fn step(
        &mut self,
        stack: impl Iterator<Item = String>,
        at: usize,
        action: impl Fn() -> String,
    ) -> io::Result<()> {
        let Some(out) = &mut self.out else { return Ok(()) };
        let rest = self.tokens.iter().skip(at).chain(self.is_whole.then_some(&TokenId::END));
        let input = cut(rest.map(|&token| self.grammar.tokens[token].name.to_string()), SHOWN).join(" ");
        let stack = spaced(cut(stack, SHOWN).into_iter().rev());
        writeln!(out, "{stack:WIDTH$}  {input:>WIDTH$}  {}", action())
    }

    /// The action after `made` moves.
    fn action(&self, table: &lr::Table, state: StateId, token: TokenId, made: usize) -> Action {
        let tokens = [Some(token), self.grammar.tokens[token].fallback];
        let is_conflict =
            |token| table.conflicts.binary_search_by_key(&(state, token), |it| (it.state, it.token)).is_ok();
        match (self.winning.get(made), table.action(state, token)) {
            (_, action) if !self.grammar.is_glr || !tokens.into_iter().flatten().any(is_conflict) => action,
            (Some(&Move::Reduce(rule)), _) => Action::Reduce(rule),
            (Some(Move::Shift), action) | (None, action @ Action::Accept) => action,
            (None, _) => Action::Error,
        }
    }

    fn lr(&mut self, table: &lr::Table, start: usize) -> io::Result<Vec<Move>> {
        let grammar = self.grammar;
        let (mut stack, mut moves, mut at) = (vec![(None, StateId::new(start))], Vec::new(), 0);
        let entry = |&(symbol, state): &(Option<Symbol>, StateId)| match symbol {
            Some(symbol) => format!("{} {}", grammar.symbol_name(symbol), state.index()),
            None => state.index().to_string(),
        };
        loop {
            let token = self.token(at);
            let action = token.map_or(Action::Error, |token| {
                self.action(table, stack[stack.len() - 1].1, token, moves.len())
            });
            self.step(stack.iter().rev().map(entry), at, || match action {
                Action::Shift(state) => format!("shift {}", state.index()),
                Action::Reduce(rule) => format!("reduce {}", rule_text(grammar, rule)),
                Action::Accept => "accept".to_owned(),
                Action::Error => "error".to_owned(),
            })?;
            match action {
                Action::Shift(state) => {
                    stack.push((token.map(Symbol::Token), state));
                    moves.push(Move::Shift);
                    at += 1;
                }
                Action::Reduce(id) => {
                    let rule = &grammar.rules[id];
                    stack.truncate(stack.len() - rule.rhs.len());
                    let state = table.goto(stack[stack.len() - 1].1, rule.lhs).expect("a handle has a goto");
                    stack.push((Some(Symbol::Nonterminal(rule.lhs)), state));
                    moves.push(Move::Reduce(id));
                }
                Action::Accept | Action::Error => return Ok(moves),
            }
        }
    }

    fn ll(&mut self, table: &ll::Table, start: usize) -> io::Result<Vec<Move>> {
        let (grammar, goals) = (self.grammar, goal_names(self.grammar, table));
        let name = |part: &Part| match *part {
            Part::Token(token) => grammar.tokens[token].name.to_string(),
            Part::Goal(goal) => goals[goal].clone(),
            Part::Reduce(rule) => format!("{{{}}}", grammar.nonterminals[grammar.rules[rule].lhs].name),
        };
        let mut stack = vec![Part::Token(TokenId::END), Part::Goal(GoalId::new(start))];
        let (mut moves, mut at) = (Vec::new(), 0);
        while let Some(top) = stack.pop() {
            let token = self.token(at);
            let mut step = |action: &dyn Fn() -> String| {
                self.step([&top].into_iter().chain(stack.iter().rev()).map(name), at, action)
            };
            match (top, predict(table, top, token)) {
                (_, Some(body)) => {
                    step(&|| format!("predict {}: {}", name(&top), spaced(body.iter().map(name))))?;
                    stack.extend(body.iter().rev());
                }
                (Part::Reduce(rule), _) => {
                    step(&|| format!("reduce {}", rule_text(grammar, rule)))?;
                    moves.push(Move::Reduce(rule));
                }
                (Part::Token(TokenId::END), _) if token == Some(TokenId::END) => {
                    step(&|| "accept".to_owned())?
                }
                (Part::Token(wanted), _) if token == Some(wanted) => {
                    step(&|| format!("match {}", name(&top)))?;
                    moves.push(Move::Shift);
                    at += 1;
                }
                _ => return step(&|| "error".to_owned()).map(|()| moves),
            }
        }
        Ok(moves)
    }
}

fn predict(table: &ll::Table, top: Part, token: Option<TokenId>) -> Option<&[Part]> {
    let Part::Goal(goal) = top else { return None };
    let row = &table.predictions[goal];
    let at = row.binary_search_by_key(&token?, |&(token, _)| token).ok()?;
    Some(&table.goals()[goal].bodies[row[at].1])
}

/// The goals that come from `sum` are `sum`, `sum'`, `sum'2` and so on.
fn goal_names(grammar: &Grammar, table: &ll::Table) -> IdVec<GoalId, String> {
    let mut counts = vec![0; grammar.nonterminals.len()];
    let name = |goal: &ll::Goal| {
        let (owner, count) = (&grammar.nonterminals[goal.owner].name, &mut counts[goal.owner.index()]);
        *count += 1;
        match *count - 1 {
            0 => owner.clone(),
            1 => format!("{owner}'"),
            number => format!("{owner}'{number}"),
        }
    };
    table.goals().iter().map(name).collect()
}
