//! The code that picks one of a state's moves by the next token.

use std::rc::Rc;

use super::{Source, Unfolder};
use crate::grammar::{NonterminalId, RuleId, Symbol};
use crate::lr::{StateId, Step};
use crate::program::direct::goals::Goal;
use crate::program::direct::moves::Moves;
use crate::program::direct::validity::{Trial, exit_of_goto};
use crate::program::direct::{Code, Look, Obstacle, Place, Reading, TokenSet, Valid, Value};
use crate::util::IndexMap;

/// What a state does on some tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Choice {
    Step(Step),
    Call(NonterminalId),
    /// Silent unit rules turn the top symbol into this one.
    Rename(NonterminalId),
    /// The goal is complete.
    Leave(Place),
}

impl Unfolder<'_, '_> {
    /// The choice among the moves of the top state.
    pub(super) fn look(
        &mut self,
        state: StateId,
        moves: &Moves,
        leave: Option<Place>,
    ) -> Result<Code, Obstacle> {
        let mut choices = self.choices(state, moves);
        if moves.is_eager {
            return self.choice(state, choices.keys()[0]);
        }
        self.spend()?;
        let known = moves.tokens(self.automaton);
        choices.extend(leave.map(|place| (Choice::Leave(place), self.automaton.all_tokens.without(&known))));
        let extends = matches!(leave, Some(Place::Exit(_))) && moves.default.is_none();
        // The last arm also gets bad tokens, so it must be one that finds them out.
        let mut fitness = |choice: Choice, tokens: &TokenSet| match choice {
            Choice::Leave(_) if moves.default.is_none() => Some(usize::MAX),
            Choice::Step(Step::Shift(_) | Step::Accept | Step::Error) => None,
            // Two functions could pass a bad token to each other for ever.
            Choice::Call(callee) if self.within().is_some_and(|goal| self.goals.may_begin(goal, callee)) => {
                None
            }
            _ => Some(tokens.count()),
        };
        let fit = choices.iter().filter_map(|(&choice, tokens)| Some((fitness(choice, tokens)?, choice)));
        let last = fit.max_by_key(|it| it.0).map(|it| it.1);
        let errors =
            choices.shift_remove(&Choice::Step(Step::Error)).unwrap_or_else(|| self.automaton.no_tokens());
        let mut look = Look {
            reading: Reading::Perhaps,
            expected: self.automaton.expected(state),
            can_come: self.automaton.facts.is_contextual.then(|| self.can_come(state, moves)).transpose()?,
            extends,
            arms: Vec::new(),
            otherwise: Code::GiveUp,
        };
        // A function that serves other states too may take a token that this one forbids.
        if let Some(Choice::Call(nonterminal)) = last {
            let first = self
                .ladders
                .climb(self.goals, state, nonterminal)
                .map_or(nonterminal, |climb| climb.ladder.operand);
            let forbidden = errors.and(&self.goals.tokens_taken(state, first));
            look.arms.extend((!forbidden.is_empty()).then_some((forbidden, Code::GiveUp)));
        }
        for (choice, tokens) in
            choices.into_iter().filter(|(choice, tokens)| Some(*choice) == last || !tokens.is_empty())
        {
            let mut code = self.choice(state, choice)?;
            if let Some(valid) = self.validity(choice, &tokens)? {
                let is_last = Some(choice) == last;
                let unseen = self.automaton.all_tokens.without(&tokens);
                let is_sure = !is_last && tokens.is_within(&valid.always);
                let valid = widened(valid, &if is_last { unseen.without(&errors) } else { unseen });
                code = Code::Check((!is_sure).then_some(valid), Box::new(code));
            }
            if Some(choice) == last {
                look.otherwise = code;
            } else {
                look.arms.push((tokens, code));
            }
        }
        Ok(Code::Look(Box::new(look)))
    }

    /// Above the function's first state, `moves` may be only a part of what the state does.
    fn can_come(&self, state: StateId, moves: &Moves) -> Result<Valid, Obstacle> {
        if self.is_after_goal() {
            return Ok(self.follow());
        }
        let moves = if self.top() == 0 { moves } else { &self.automaton.moves[state] };
        Trial::new(self.automaton, &self.exits).in_state(&self.states, moves)
    }

    /// The function's goal, if the top state is its first.
    fn within(&self) -> Option<NonterminalId> {
        self.goal.as_ref().filter(|_| self.top() == 0).map(|goal| goal.nonterminal)
    }

    fn choices(&mut self, state: StateId, moves: &Moves) -> IndexMap<Choice, TokenSet> {
        let (within, mut choices) = (self.within(), IndexMap::default());
        for (step, tokens) in &moves.steps {
            let choice = match (self.goals.choose(state, *step, within, &mut self.ladders), *step) {
                (Some(goal), _) => Choice::Call(goal.nonterminal),
                (None, Step::Reduce(rule)) if self.automaton.is_silent(rule) => {
                    self.rename(rule, tokens.clone(), !moves.is_eager, &mut choices);
                    continue;
                }
                (None, step) => Choice::Step(step),
            };
            add(&mut choices, choice, tokens);
        }
        choices
    }

    /// Follows a chain of silent unit rules to its end for each token, so that levels of precedence cost one jump.
    fn rename(
        &self,
        rule: RuleId,
        mut tokens: TokenSet,
        may_look: bool,
        choices: &mut IndexMap<Choice, TokenSet>,
    ) {
        let (automaton, level) = (self.automaton, self.top() - 1);
        let nonterminal = automaton.grammar.rules[rule].lhs;
        if let (Some(below), None) = (self.states[level], exit_of_goto(&self.exits, nonterminal, level)) {
            let moves = &automaton.moves[automaton.goto(below, nonterminal)];
            for (step, own) in moves.steps.iter().filter(|_| may_look || moves.is_eager) {
                if let Step::Reduce(next) = *step
                    && automaton.is_silent(next)
                    && !own.and(&tokens).is_empty()
                {
                    self.rename(next, own.and(&tokens), may_look, choices);
                    tokens = tokens.without(own);
                }
            }
        }
        if !tokens.is_empty() {
            add(choices, Choice::Rename(nonterminal), &tokens);
        }
    }

    /// For a choice that changes the stack without taking the token, which of `tokens` are valid.
    fn validity(&self, choice: Choice, tokens: &TokenSet) -> Result<Option<Valid>, Obstacle> {
        let (trial, top) = (Trial::new(self.automaton, &self.exits), self.top());
        match choice {
            // An inner move of the goal: the caller has tried the state that it really is in.
            Choice::Step(Step::Reduce(_)) | Choice::Rename(_) if self.is_after_goal() => {
                Ok(Some(Valid { always: self.automaton.no_tokens(), through: vec![(0, tokens.clone())] }))
            }
            Choice::Step(Step::Reduce(rule)) => trial.after_rule(&self.states, rule, top, tokens).map(Some),
            Choice::Rename(nonterminal) => {
                trial.after_goto(&self.states[..top], nonterminal, tokens).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn is_after_goal(&self) -> bool {
        let is_goal =
            |goal: &Rc<Goal>, state| self.automaton.symbol(state) == Symbol::Nonterminal(goal.nonterminal);
        matches!((&self.goal, &self.states[..]), (Some(goal), &[_, Some(state)]) if is_goal(goal, state))
    }

    fn choice(&mut self, state: StateId, choice: Choice) -> Result<Code, Obstacle> {
        self.spend()?;
        let top = self.top();
        Ok(match choice {
            Choice::Step(Step::Shift(next)) => {
                let Symbol::Token(token) = self.automaton.symbol(next) else {
                    unreachable!("a shift takes a token")
                };
                Code::Shift { token, level: top + 1, then: Box::new(self.enter(next)?) }
            }
            Choice::Step(Step::Reduce(rule)) => self.reduce(rule, top),
            Choice::Step(Step::Accept) => Code::Accept(
                self.automaton.symbol(state).nonterminal().expect("a start symbol is a nonterminal"),
            ),
            Choice::Step(_) => Code::GiveUp,
            Choice::Call(nonterminal) => {
                let goal = self.goals.find(state, nonterminal).expect("only a goal is called");
                self.frames[top].called.push(nonterminal);
                let climb = self.ladders.climb(self.goals, state, nonterminal);
                let (source, extends) = match climb {
                    Some(climb) => (self.ladder_source(state, nonterminal, &climb), climb.extends.clone()),
                    None => (Source::Goal(self.goals.server(&goal).state, nonterminal), goal.extends.clone()),
                };
                self.call(source, Some(&goal), extends)?
            }
            Choice::Rename(nonterminal) => {
                Code::Jump(Value::Symbols(top..=top), self.goto(top - 1, nonterminal))
            }
            Choice::Leave(place) => Code::Jump(Value::Symbols(top..=top), place),
        })
    }
}

fn add(choices: &mut IndexMap<Choice, TokenSet>, choice: Choice, tokens: &TokenSet) {
    choices.entry(choice).and_modify(|known| known.add(tokens)).or_insert_with(|| tokens.clone());
}

/// Lets `unseen` tokens, which never come here, through the only exit. The check is then often the caller's set alone.
fn widened(mut valid: Valid, unseen: &TokenSet) -> Valid {
    if let [(_, tokens)] = &mut valid.through[..] {
        tokens.add(unseen);
    }
    valid
}
