//! Unfolds the states of the automaton into the code of functions.

mod choices;
mod states;

use std::rc::Rc;

use super::goals::{Goal, Goals};
use super::gotos::Jump;
use super::ladder::{Climb, Ladders};
use super::moves::Automaton;
use super::validity::{Trial, exit_of_goto, exit_of_rule};
use super::{
    Call, Code, Exit, Extends, Function, FunctionId, Kind, Level, Look, Obstacle, Place, Reading, Target,
    TargetId, TokenSet, Valid, Value,
};
use crate::grammar::{NonterminalId, RuleId, Symbol};
use crate::lr::{Item, StateId};
use crate::util::{FastMap, FastSet, Id, IdVec, IndexSet};

/// How often the functions are made afresh, after states were found to be worth sharing.
const ROUNDS: usize = 4;

/// Sizes count choices, shifts, calls and jumps, which is roughly lines.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub size: usize,
    /// A state whose code is larger becomes a function, if it is needed twice.
    pub largest_copy: usize,
}

/// What a function is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Source {
    Start(StateId),
    Goal(StateId, NonterminalId),
    /// A state and a level, whose climb stands for all that have the same operand.
    Ladder(StateId, NonterminalId),
    State(StateId),
}

/// The code for a nonterminal above some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Entry {
    Reduced(NonterminalId),
    /// A function has returned it, so no inner move is left to make.
    Returned(NonterminalId),
}

/// Which of a state's moves some code makes. Where a function makes a goal's inner moves, its caller needs the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    Whole,
    Inner,
    Outer,
}

/// The gotos of a state that is being unfolded.
#[derive(Default)]
struct Frame {
    entries: IndexSet<Entry>,
    /// The entry whose code is being made.
    current: Option<TargetId>,
    jumps: Vec<Jump>,
    called: Vec<NonterminalId>,
}

struct Unfolder<'a, 'g> {
    automaton: &'a Automaton<'a>,
    goals: &'g mut Goals<'a>,
    ladders: Ladders,
    ladder_sources: FastMap<(StateId, NonterminalId, bool), Source>,
    budget: Budget,
    size: usize,
    sources: IndexSet<Source>,
    /// The parts for which their state is called as a function, and those that join them in the next round.
    shared: FastSet<(StateId, Part)>,
    to_share: FastSet<(StateId, Part)>,
    /// The size of each part that has been unfolded.
    sizes: FastMap<(StateId, Part), usize>,
    // The rest are about the function that is being made. Its states and frames have an entry for each level.
    states: Vec<Option<StateId>>,
    frames: Vec<Frame>,
    exits: Vec<Exit>,
    goal: Option<Rc<Goal>>,
    /// Where a ladder's function goes once it has an operand, which is its goal.
    operand_place: Option<Place>,
}

pub fn functions<'a>(
    automaton: &'a Automaton<'a>,
    goals: &mut Goals<'a>,
    budget: Budget,
) -> Result<IdVec<FunctionId, Function>, Obstacle> {
    let (mut shared, mut rounds) = (FastSet::default(), 1);
    loop {
        let mut unfolder = Unfolder {
            automaton,
            goals,
            ladders: Ladders::new(automaton),
            ladder_sources: FastMap::default(),
            budget,
            size: 0,
            sources: (0..automaton.table.starts).map(|start| Source::Start(StateId::new(start))).collect(),
            shared,
            to_share: FastSet::default(),
            sizes: FastMap::default(),
            states: Vec::new(),
            frames: Vec::new(),
            exits: Vec::new(),
            goal: None,
            operand_place: None,
        };
        let mut functions = IdVec::default();
        while let Some(&source) = unfolder.sources.get_index(functions.len()) {
            // A state that is new to being shared has been unfolded once already, and so has all within it.
            let is_put_off = rounds < ROUNDS
                && matches!(source, Source::State(state) if unfolder.to_share.iter().any(|it| it.0 == state));
            functions.push(unfolder.function(source, is_put_off)?);
        }
        if unfolder.to_share.is_empty() || rounds == ROUNDS {
            return Ok(functions);
        }
        unfolder.shared.extend(unfolder.to_share);
        (shared, rounds) = (unfolder.shared, rounds + 1);
    }
}

impl Unfolder<'_, '_> {
    fn function(&mut self, source: Source, is_put_off: bool) -> Result<Function, Obstacle> {
        let automaton = self.automaton;
        (self.exits, self.goal) = (self.exits_of(source), None);
        let mut climbed = None;
        let (kind, body) = match source {
            Source::Start(state) => {
                let start = automaton.grammar.starts[state.index()];
                (Kind::Start(start), self.state(state, &automaton.moves[state], None)?)
            }
            Source::Goal(state, nonterminal) => {
                self.goal = self.goals.find(state, nonterminal);
                let moves = self.goals.beginning(self.goal.as_ref().expect("only a goal is called"));
                (Kind::Goal(nonterminal), self.state(state, &moves, None)?)
            }
            Source::Ladder(state, level) => {
                let climb = climbed
                    .insert(self.ladders.climb(self.goals, state, level).expect("the ladder was checked"));
                (Kind::Ladder(climb.ladder.loosest()), self.ladder(source, climb)?)
            }
            Source::State(state) => {
                self.states.push(None);
                self.frames.push(Frame::default());
                let body =
                    if is_put_off { Code::GiveUp } else { self.hold(state, &automaton.moves[state], None)? };
                self.states.clear();
                self.frames.clear();
                (Kind::State(automaton.kernel(state)[0]), body)
            }
        };
        Ok(Function {
            kind,
            body,
            takes_follow: vec![false; self.exits.len()],
            exits: self.exits.clone(),
            extends: climbed
                .as_ref()
                .map(|climb| climb.ladder.tokens())
                .or(self.goal.as_ref().map(|goal| &goal.extends))
                .cloned(),
            operators: climbed.map_or_else(Vec::new, |climb| climb.ladder.operators.clone()),
            takes_height: false,
            highest: None,
        })
    }

    /// The code of the operand's goal, and then a loop over operators.
    fn ladder(
        &mut self,
        source: Source,
        Climb { ladder, operand, is_eager, .. }: &Climb,
    ) -> Result<Code, Obstacle> {
        let (automaton, loop_place) = (self.automaton, Place::Operators);
        (self.goal, self.operand_place) = (Some(Rc::clone(operand)), Some(loop_place));
        let first = self.state(operand.state, &self.goals.beginning(operand), None)?;
        self.operand_place = None;
        // The same tokens are valid after every operand.
        let follow = self.follow();
        let start = [Some(operand.state)];
        let first_tokens = automaton
            .facts
            .is_contextual
            .then(|| Trial::new(automaton, &self.exits).in_state(&start, &operand.first));
        let look =
            |expected: TokenSet, can_come: Option<Valid>, arms: Vec<(TokenSet, Code)>, otherwise: Code| {
                Code::Look(Box::new(Look {
                    reading: Reading::Perhaps,
                    expected,
                    can_come,
                    extends: !arms.is_empty(),
                    arms,
                    otherwise,
                }))
            };
        let function = FunctionId::new(self.sources.insert_full(source).0);
        let exits = vec![(follow.clone(), Code::Jump(Value::Operation, loop_place))];
        let right = Code::Call(Call { function, level: 2, extends: Extends::Tighter, exits });
        let operator = Code::Operator(Box::new(look(
            operand.first.tokens(automaton),
            first_tokens.transpose()?,
            Vec::new(),
            right,
        )));
        let can_come = automaton.facts.is_contextual.then(|| follow.clone());
        let leave = Code::Check(Some(follow), Box::new(Code::Jump(Value::Symbols(1..=1), Place::Exit(0))));
        let mut expected = automaton.expected(automaton.goto(operand.state, ladder.operand));
        expected.add(ladder.tokens());
        let choice = Box::new(look(expected, can_come, vec![(ladder.tokens().clone(), operator)], leave));
        let (held, then) = if *is_eager {
            (ladder.tightest(), Box::new(Code::UnlessWhole(choice)))
        } else {
            (ladder.operand, choice)
        };
        let code = Code::Hold { symbol: Symbol::Nonterminal(held), level: 1, then };
        self.size += ladder.operators.len();
        Ok(Code::Climb(Box::new(first), Box::new(Target { nonterminal: held, is_in_cycle: true, code })))
    }

    /// All that the caller allows after the function's goal.
    fn follow(&self) -> Valid {
        Valid { always: self.automaton.no_tokens(), through: vec![(0, self.automaton.all_tokens.clone())] }
    }

    fn exits_of(&self, source: Source) -> Vec<Exit> {
        let exit = |&item: &Item| match item.dot {
            1 => Exit::Reduced(self.automaton.grammar.rules[item.rule].lhs),
            _ => Exit::Rest(item),
        };
        match source {
            Source::Start(_) => Vec::new(),
            Source::Goal(_, nonterminal) => vec![Exit::Reduced(nonterminal)],
            Source::Ladder(_, level) => vec![Exit::Reduced(self.ladders.operand(level))],
            Source::State(state) => self
                .automaton
                .kernel(state)
                .iter()
                .map(exit)
                .collect::<IndexSet<Exit>>()
                .into_iter()
                .collect(),
        }
    }

    fn top(&self) -> Level {
        self.states.len() - 1
    }

    fn spend(&mut self) -> Result<(), Obstacle> {
        self.size += 1;
        if self.size > self.budget.size { Err(Obstacle::Size) } else { Ok(()) }
    }

    /// `top` is the level of the rule's last symbol.
    fn reduce(&mut self, id: RuleId, top: Level) -> Code {
        if let Some(exit) = exit_of_rule(self.automaton, &self.exits, id, top) {
            return Code::Jump(Value::Symbols(1..=top), Place::Exit(exit));
        }
        let rule = &self.automaton.grammar.rules[id];
        Code::Jump(Value::Reduced(id, top), self.goto(top - rule.rhs.len(), rule.lhs))
    }

    fn goto(&mut self, level: Level, nonterminal: NonterminalId) -> Place {
        let has_inner_moves = self.goal.as_ref().is_some_and(|goal| !goal.inner.steps.is_empty());
        match exit_of_goto(&self.exits, nonterminal, level) {
            Some(exit) if !has_inner_moves => self.operand_place.unwrap_or(Place::Exit(exit)),
            _ => self.place_of(level, Entry::Reduced(nonterminal)),
        }
    }

    fn place_of(&mut self, level: Level, entry: Entry) -> Place {
        let frame = &mut self.frames[level];
        let target = TargetId::new(frame.entries.insert_full(entry).0);
        frame.jumps.push((frame.current, target));
        Place::Goto(level, target)
    }

    fn ladder_source(&mut self, state: StateId, level: NonterminalId, climb: &Climb) -> Source {
        let key = (climb.operand.state, climb.ladder.operand, climb.is_eager);
        *self.ladder_sources.entry(key).or_insert(Source::Ladder(state, level))
    }

    fn call(&mut self, source: Source, goal: Option<&Goal>, extends: TokenSet) -> Result<Code, Obstacle> {
        let (function, level) = (FunctionId::new(self.sources.insert_full(source).0), self.top());
        let mut exits = Vec::new();
        for exit in self.exits_of(source) {
            self.spend()?;
            let (trial, all) = (Trial::new(self.automaton, &self.exits), &self.automaton.all_tokens);
            exits.push(match exit {
                Exit::Reduced(nonterminal) => {
                    let valid = trial.after_goto(&self.states, nonterminal, all)?;
                    let place = match goal {
                        Some(goal) if !goal.inner.steps.is_empty() => {
                            self.place_of(level, Entry::Returned(goal.nonterminal))
                        }
                        _ => self.goto(level, nonterminal),
                    };
                    (valid, Code::Jump(Value::Symbols(level + 1..=level + 1), place))
                }
                Exit::Rest(Item { rule, .. }) => {
                    let top = level + exit.symbols(self.automaton.grammar).len();
                    (trial.after_rule(&self.states, rule, top, all)?, self.reduce(rule, top))
                }
            });
        }
        Ok(Code::Call(Call { function, level, extends: Extends::Tokens(extends), exits }))
    }
}
