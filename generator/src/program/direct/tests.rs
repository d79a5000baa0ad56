//! Runs plans of random grammars, and compares each move with the table engine's.

use std::cell::Cell;
use std::convert::Infallible;

use fastrand::Rng;
use gaur::__private::v1::{CanCome, Driver, Halt, Move, ParseTables, Reduced, run_lr};

use super::unfold::Budget;
use super::*;
use crate::lr::tests::{DEPTH, grammar_count, random_grammars, table_by, try_grammar};
use crate::lr::{PackedLr, pack};
use crate::spec::Algorithm;
use crate::testing::{damage, random_sentence};
use crate::util::{Id, with_large_stack};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Event {
    Read,
    Shift,
    Reduce(RuleId),
}

/// The tokens, and what a parser has done with them.
struct Trace<'a> {
    tokens: std::slice::Iter<'a, TokenId>,
    is_silent: &'a dyn Fn(RuleId) -> bool,
    events: Vec<Event>,
    /// The number of kinds of token, and those that could come at each read.
    kinds: u16,
    offered: Vec<Vec<u16>>,
}

impl Driver for Trace<'_> {
    type Error = Infallible;

    fn read(&mut self, can_come: impl CanCome) -> Result<u16, Infallible> {
        self.events.push(Event::Read);
        self.offered.push((0..self.kinds).filter(|&token| token != 1 && can_come(token)).collect());
        Ok(self.tokens.next().unwrap_or(&TokenId::END).index() as u16)
    }

    fn shift(&mut self, _: u16) -> Result<(), Infallible> {
        self.events.push(Event::Shift);
        Ok(())
    }

    fn reduce(&mut self, rule: usize) -> Result<Reduced, Infallible> {
        self.events
            .extend(Some(RuleId::new(rule)).filter(|&rule| !(self.is_silent)(rule)).map(Event::Reduce));
        Ok(None)
    }
}

struct Run<'a> {
    grammar: &'a Grammar,
    functions: &'a IdVec<FunctionId, Function>,
    trace: Trace<'a>,
    next: Option<TokenId>,
    /// What was held when the code gave up, from the top down.
    left: Vec<Symbol>,
}

/// A function's arguments, of which those that it does not take are `None`.
struct Arguments {
    follow: Vec<Option<TokenSet>>,
    extends: Option<TokenSet>,
    height: usize,
    function: FunctionId,
    operator: Cell<Option<TokenId>>,
}

enum Flow {
    Falls,
    /// Past the symbol that is held.
    GivesUp,
    Jumps(Place),
    Accepts,
}

impl Arguments {
    fn tokens(&self, valid: &Valid) -> TokenSet {
        let mut tokens = valid.always.clone();
        valid
            .through
            .iter()
            .for_each(|(exit, own)| tokens.add(&own.and(self.follow[*exit].as_ref().unwrap())));
        tokens
    }
}

impl Run<'_> {
    fn code(&mut self, code: &Code, arguments: &Arguments) -> Flow {
        match code {
            Code::GiveUp => Flow::Falls,
            Code::Accept(_) => Flow::Accepts,
            Code::Look(look) => {
                assert_ne!(look.reading, if self.next.is_some() { Reading::Unread } else { Reading::Read });
                let can_come = |token: u16| {
                    arguments.tokens(look.can_come.as_ref().unwrap()).contains(TokenId::new(token.into()))
                };
                let token =
                    self.next.unwrap_or_else(|| TokenId::new(self.trace.read(can_come).unwrap().into()));
                self.next = Some(token);
                let is_allowed =
                    arguments.extends.as_ref().is_none_or(|set| !look.extends || set.contains(token));
                let arm = look.arms.iter().find(|arm| is_allowed && arm.0.contains(token));
                self.code(arm.map_or(&look.otherwise, |arm| &arm.1), arguments)
            }
            Code::Check(Some(valid), _) if !arguments.tokens(valid).contains(self.next.unwrap()) => {
                Flow::Falls
            }
            Code::Check(_, then) => self.code(then, arguments),
            Code::Shift { token, then, .. } => {
                assert_eq!(self.next.take(), Some(*token));
                self.trace.events.push(Event::Shift);
                self.code(then, arguments)
            }
            Code::Hold { symbol, level, then } => {
                assert!(arguments.height + level < DEPTH);
                let flow = self.code(then, arguments);
                self.left.extend(matches!(flow, Flow::Falls).then_some(*symbol));
                flow
            }
            Code::Operator(then) => {
                arguments.operator.set(self.next.take());
                self.trace.events.push(Event::Shift);
                let flow = self.code(then, arguments);
                let symbols = &self.grammar.rules[self.operator(arguments).rule].rhs;
                if matches!(flow, Flow::Falls) {
                    self.left.extend([symbols[1], symbols[0]]);
                    return Flow::GivesUp;
                }
                flow
            }
            Code::UnlessWhole(_) if arguments.extends.as_ref().unwrap().is_empty() => {
                Flow::Jumps(Place::Exit(0))
            }
            Code::UnlessWhole(then) => self.code(then, arguments),
            Code::Climb(operand, operators) => {
                let mut flow = self.code(operand, arguments);
                while let Flow::Jumps(Place::Operators) = flow {
                    flow = self.code(&operators.code, arguments);
                }
                if matches!(flow, Flow::GivesUp) { Flow::Falls } else { flow }
            }
            Code::Gotos(gotos) => {
                let (mut flow, mut reached) = (self.code(&gotos.first, arguments), None);
                while let Flow::Jumps(Place::Goto(level, target)) = flow
                    && level == gotos.level
                {
                    let group = gotos.groups.iter().position(|group| group.contains(&target));
                    assert!(group > reached || group == reached && gotos.targets[target].is_in_cycle);
                    (flow, reached) = (self.code(&gotos.targets[target].code, arguments), group);
                }
                flow
            }
            Code::Call(call) => match self.call(call, arguments) {
                Flow::Jumps(Place::Exit(exit)) => self.code(&call.exits[exit].1, arguments),
                flow => flow,
            },
            Code::Jump(value, place) => {
                if let Value::Reduced(rule, top) = value {
                    assert!(self.grammar.rules[*rule].rhs.len() <= *top);
                    self.trace.reduce(rule.index()).unwrap();
                }
                if let Value::Operation = value {
                    self.trace.reduce(self.operator(arguments).rule.index()).unwrap();
                }
                Flow::Jumps(*place)
            }
        }
    }

    fn operator(&self, arguments: &Arguments) -> Operator {
        let operators = &self.functions[arguments.function].operators;
        operators.iter().find(|it| Some(it.token) == arguments.operator.get()).unwrap().clone()
    }

    fn call(&mut self, call: &Call, outer: &Arguments) -> Flow {
        let (function, height) = (&self.functions[call.function], outer.height + call.level);
        if function.highest.is_some_and(|highest| height > highest) {
            return Flow::Falls;
        }
        let follow = call
            .exits
            .iter()
            .zip(&function.takes_follow)
            .map(|(exit, takes)| takes.then(|| outer.tokens(&exit.0)));
        let extends = function.extends.as_ref().map(|_| match &call.extends {
            Extends::Tokens(tokens) => tokens.clone(),
            Extends::Tighter => self.operator(outer).tighter,
        });
        self.code(
            &function.body,
            &Arguments {
                follow: follow.collect(),
                extends,
                height,
                function: call.function,
                operator: Cell::default(),
            },
        )
    }
}

/// The states that the tables have after `symbols`.
fn states(grammar: &Grammar, packed: &PackedLr, symbols: &[Symbol]) -> Vec<u16> {
    let mut states = vec![packed.starts[0]];
    for symbol in symbols.iter().rev() {
        let state = usize::from(states[states.len() - 1]);
        let step = match symbol {
            Symbol::Token(token) => packed.view().action(state, token.index()),
            Symbol::Nonterminal(nonterminal) => packed.view().goto(state, nonterminal.index() as u16),
        };
        let Move::Shift(next) = step else { panic!("{} leads to no state", grammar.symbol_name(*symbol)) };
        states.push(next as u16);
    }
    states
}

/// Puts three levels of operators over the grammar, and uses them from inside their operand.
fn with_ladder(text: &str, rng: &mut Rng) -> String {
    let (declarations, rules) = text.split_once("%%\n").unwrap();
    let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let (top, inner, tight) =
        (pick(&["l0", "l1", "l0 'a' l2"]), pick(&["l0", "l1", "l2"]), pick(&["'*'", "'*'", "'b'"]));
    let more = pick(&["'z'", "'[' n0 ']'", "n0", "o '!'", "'-' o", "o '[' l0 ']'", "'<' l1", "'z' n0"]);
    format!(
        "{declarations}%%\ntop: {top};\nl0: l1 | l0 '|' l1;\nl1: l2 | l1 '+' l2 | l1 '-' l2;\nl2: o | l2 {tight} o;\n\
         o: 'x' | '(' {inner} ')' | {more};\n{rules}"
    )
}

#[test]
fn plans_make_the_moves_of_the_tables_and_give_up_at_the_bad_token() {
    with_large_stack(compare_plans).unwrap();
}

fn compare_plans() {
    let mut rng = Rng::with_seed(1);
    let (mut accepted, mut refused, mut with_states, mut with_precedence) = (0, 0, 0, 0);
    let mut grammars = random_grammars(13, grammar_count(600));
    let ladders: Vec<String> = grammars.iter().map(|(text, _)| with_ladder(text, &mut rng)).collect();
    grammars.extend(
        ladders.into_iter().filter_map(|text| try_grammar(&text).ok().map(|grammar| (text, grammar))),
    );
    let mut with_ladders = 0;
    for (text, grammar) in grammars {
        let algorithm = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1, Algorithm::Slr][rng.usize(..4)];
        let (table, mask) = (table_by(&grammar, algorithm), rng.u64(..) | rng.u64(..) | rng.u64(..));
        let is_silent =
            |rule: RuleId| grammar.rules[rule].rhs.len() == 1 && mask >> (rule.index() % 64) & 1 == 1;
        let budget = Budget { size: 25_000, largest_copy: [0, 8, usize::MAX][rng.usize(..3)] };
        let functions = match functions(
            &grammar,
            &table,
            &Facts { is_silent: &is_silent, slot: &|_| Some(Slot::default()), is_contextual: true },
            DEPTH,
            &[budget],
        ) {
            Err(Obstacle::EndlessReductions | Obstacle::Size)
                if !table.conflicts.is_empty() || !table.settled.is_empty() =>
            {
                continue;
            }
            other => other.unwrap_or_else(|obstacle| panic!("{obstacle:?}\n{text}")),
        };
        with_states += usize::from(functions.iter().any(|it| matches!(it.kind, Kind::State(_))));
        with_precedence += usize::from(functions.iter().any(|it| it.extends.is_some()));
        with_ladders += usize::from(functions.iter().any(|it| matches!(it.kind, Kind::Ladder(_))));
        let packed = pack(&grammar, &table, &is_silent).unwrap();
        for round in 0..30 {
            let mut input = random_sentence(&grammar, grammar.starts[0], &mut rng);
            (0..round % 3).for_each(|_| damage(&grammar, &mut input, &mut rng));
            input.retain(|&token| token != TokenId::ERROR);
            let trace = || Trace {
                tokens: input.iter(),
                is_silent: &is_silent,
                events: Vec::new(),
                kinds: grammar.tokens.len() as u16,
                offered: Vec::new(),
            };
            let mut tables = trace();
            let outcome = run_lr(&packed.view(), 0, DEPTH, &mut tables);
            let mut run = Run {
                grammar: &grammar,
                functions: &functions,
                trace: trace(),
                next: None,
                left: Vec::new(),
            };
            let flow = run.code(
                &functions[FunctionId::new(0)].body,
                &Arguments {
                    follow: Vec::new(),
                    extends: None,
                    height: 0,
                    function: FunctionId::new(0),
                    operator: Cell::default(),
                },
            );
            let case = format!("{algorithm:?} {budget:?} {input:?}\n{text}");
            assert_eq!(matches!(flow, Flow::Accepts), outcome.is_ok(), "{case}");
            assert!(tables.offered.starts_with(&run.trace.offered), "{case}");
            match outcome {
                Ok(()) => {
                    assert_eq!(run.trace.events, tables.events, "{case}");
                    accepted += 1;
                }
                Err(Halt::Syntax { stack, .. }) => {
                    let read = tables.events.iter().rposition(|&event| event == Event::Read).unwrap();
                    assert_eq!(run.trace.events, tables.events[..=read], "{case}");
                    // The states may differ, since the tables merge some that a silent rule joins.
                    let (own, tokens) =
                        (states(&grammar, &packed, &run.left), vec![("", ""); grammar.tokens.len()]);
                    let view = ParseTables {
                        lr: packed.view(),
                        tokens: &tokens,
                        depth: DEPTH,
                        ..ParseTables::EMPTY
                    };
                    assert_eq!(
                        (own.len(), view.expected(&own)),
                        (stack.len(), view.expected(&stack)),
                        "{case}"
                    );
                    refused += 1;
                }
                Err(_) => assert!(tables.events.starts_with(&run.trace.events), "{case}"),
            }
        }
    }
    let counts = [accepted, refused, with_states, with_precedence, with_ladders];
    assert!(
        accepted > 2000 && refused > 2000 && with_states > 50 && with_precedence > 10 && with_ladders > 50,
        "{counts:?}"
    );
}
