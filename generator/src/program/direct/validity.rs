//! Works out which look-ahead tokens would be shifted, from the part of the stack that one function knows.

use super::moves::{Automaton, Moves};
use super::{Exit, Obstacle, TokenSet, Valid};
use crate::grammar::{NonterminalId, RuleId};
use crate::lr::{Item, StateId, Step};

/// The most reductions in a row that are followed.
const LONGEST_CHAIN: usize = 200;

/// Tries all tokens at once on the states of a function. The state at level 0 may be unknown.
pub struct Trial<'a> {
    automaton: &'a Automaton<'a>,
    exits: &'a [Exit],
    valid: Valid,
}

/// The exit by which a reduction leaves the function, if it does. `top` is the level of the rule's last symbol.
pub fn exit_of_rule(automaton: &Automaton<'_>, exits: &[Exit], rule: RuleId, top: usize) -> Option<usize> {
    let beneath = automaton.grammar.rules[rule].rhs.len().checked_sub(top).filter(|&count| count > 0)?;
    exits.iter().position(|&exit| exit == Exit::Rest(Item { rule, dot: beneath + 1 }))
}

/// The same for a nonterminal that is made above `level`.
pub fn exit_of_goto(exits: &[Exit], nonterminal: NonterminalId, level: usize) -> Option<usize> {
    exits.iter().position(|&exit| level == 0 && exit == Exit::Reduced(nonterminal))
}

impl<'a> Trial<'a> {
    pub fn new(automaton: &'a Automaton<'a>, exits: &'a [Exit]) -> Self {
        Self { automaton, exits, valid: Valid { always: automaton.no_tokens(), through: Vec::new() } }
    }

    /// Those of `tokens` that are valid once `rule` is reduced. Its last symbol is at level `top`.
    pub fn after_rule(
        mut self,
        stack: &[Option<StateId>],
        rule: RuleId,
        top: usize,
        tokens: &TokenSet,
    ) -> Result<Valid, Obstacle> {
        self.reduce(stack, rule, top, tokens, 0).map(|()| self.valid)
    }

    /// Those of `tokens` that are valid with `nonterminal` on `stack`.
    pub fn after_goto(
        mut self,
        stack: &[Option<StateId>],
        nonterminal: NonterminalId,
        tokens: &TokenSet,
    ) -> Result<Valid, Obstacle> {
        self.goto(stack, nonterminal, tokens, 0).map(|()| self.valid)
    }

    /// The tokens that are valid where the top of `stack` has these moves.
    pub fn in_state(mut self, stack: &[Option<StateId>], moves: &Moves) -> Result<Valid, Obstacle> {
        self.make_moves(stack, moves, &self.automaton.all_tokens, 0).map(|()| self.valid)
    }

    fn reduce(
        &mut self,
        stack: &[Option<StateId>],
        rule: RuleId,
        top: usize,
        tokens: &TokenSet,
        chain: usize,
    ) -> Result<(), Obstacle> {
        if let Some(exit) = exit_of_rule(self.automaton, self.exits, rule, top) {
            self.leave(exit, tokens);
            return Ok(());
        }
        let rule = &self.automaton.grammar.rules[rule];
        self.goto(&stack[..=top - rule.rhs.len()], rule.lhs, tokens, chain + 1)
    }

    fn goto(
        &mut self,
        stack: &[Option<StateId>],
        nonterminal: NonterminalId,
        tokens: &TokenSet,
        chain: usize,
    ) -> Result<(), Obstacle> {
        if let Some(exit) = exit_of_goto(self.exits, nonterminal, stack.len() - 1) {
            self.leave(exit, tokens);
            return Ok(());
        } else if chain > LONGEST_CHAIN {
            return Err(Obstacle::EndlessReductions);
        }
        let below = stack[stack.len() - 1].expect("every goto of an unknown state is an exit");
        let state = self.automaton.goto(below, nonterminal);
        self.make_moves(&[stack, &[Some(state)]].concat(), &self.automaton.moves[state], tokens, chain)
    }

    fn make_moves(
        &mut self,
        stack: &[Option<StateId>],
        moves: &Moves,
        tokens: &TokenSet,
        chain: usize,
    ) -> Result<(), Obstacle> {
        for (step, own) in &moves.steps {
            let tokens = tokens.and(own);
            match *step {
                Step::Shift(_) | Step::Accept => self.valid.always.add(&tokens),
                Step::Reduce(rule) if !tokens.is_empty() => {
                    self.reduce(stack, rule, stack.len() - 1, &tokens, chain)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn leave(&mut self, exit: usize, tokens: &TokenSet) {
        match self.valid.through.iter_mut().find(|(known, _)| *known == exit) {
            Some((_, known)) => known.add(tokens),
            None => self.valid.through.push((exit, tokens.clone())),
        }
    }
}
