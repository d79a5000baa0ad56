//! The tuned shift-reduce loop.
//!
//! The current state is a local, and the stack holds the state beneath each symbol. So a reduction changes no entry
//! of the stack unless it is empty, and the stack of the last read can be had back at almost no cost. That is what
//! makes the expected tokens exact, whatever was reduced by default since.

use alloc::vec::Vec;
use core::cell::Cell;

use super::step::feed;
use super::tables::{LrTables, Move};
use crate::engine::driver::{Driver, Halt, Joined};
use crate::engine::stack::{Fed, Overlay, Silent, Stack};

/// Where the loop starts.
#[derive(Debug)]
pub struct LrStack {
    /// The state beneath each symbol, up to `top`, and then room for more.
    states: Vec<u16>,
    top: usize,
    state: usize,
}

impl LrStack {
    #[inline(always)]
    pub fn new(tables: &LrTables<'_>, start: usize, depth: usize) -> Self {
        // Any filling will do, and zeros would call `calloc`, which is slow enough to show on a short input.
        Self {
            states: alloc::vec![u16::MAX; depth.min(64)],
            top: 0,
            state: usize::from(tables.starts[start]),
        }
    }

    /// `states` must be fewer than the depth limit.
    pub fn above(mut states: Vec<u16>, state: usize) -> Self {
        let top = states.len();
        // The stack grows by doubling, so it must not be empty.
        states.push(0);
        Self { states, top, state }
    }
}

/// Parses from `tables.starts[start]`, with at most `depth` symbols on the stack.
#[inline(always)]
pub fn run_lr<D: Driver>(
    tables: &LrTables<'_>,
    start: usize,
    depth: usize,
    driver: &mut D,
) -> Result<(), Halt<D::Error>> {
    resume_lr(tables, LrStack::new(tables, start, depth), depth, driver)
}

/// The same from any stack.
#[inline(always)]
pub fn resume_lr<D: Driver>(
    tables: &LrTables<'_>,
    LrStack { states: mut stack, mut top, mut state }: LrStack,
    depth: usize,
    driver: &mut D,
) -> Result<(), Halt<D::Error>> {
    let mut overwritten: Vec<(usize, u16)> = Vec::new();
    macro_rules! push_state {
        ($state:expr) => {
            while top >= stack.len() {
                stack = grow(stack, depth).ok_or(Halt::Depth)?;
            }
            stack[top] = $state as u16;
            top += 1;
        };
    }
    let (mut token, mut consumed, mut read_state, mut read_top) = (0, true, state, top);
    let (mut is_tried, scratch) = (true, Cell::new(Vec::new()));
    // One flat loop: with an inner one for each token, the compiler hoists work that most tokens never need.
    loop {
        if consumed && (tables.first_eager == tables.states || state < tables.first_eager) {
            let (states, room) = (&stack[..], (depth, &scratch));
            let can_come = move |token: u16| match tables.action(state, usize::from(token)) {
                Move::Reduce(rule) => fits(tables, &states[..top], (state, rule), token, room, true),
                Move::Split(_) => fits_on_overlay(tables, &states[..top], state, token, room, true),
                other => other != Move::Error,
            };
            token = driver.read(can_come).map_err(Halt::Driver)?;
            (consumed, read_state, read_top, is_tried) = (false, state, top, false);
            overwritten.clear();
        }
        let mut action = tables.action(state, usize::from(token));
        if let (Move::Reduce(rule), true) = (action, D::IS_EXACT && !is_tried && !consumed) {
            is_tried = true;
            if !fits(tables, &stack[..top], (state, rule), token, (depth, &scratch), false) {
                action = Move::Error;
            }
        }
        // While rules are reduced, the state beneath the top symbol is `below`, and not on the stack.
        let (mut rule, mut below) = match action {
            Move::Shift(next) => {
                push_state!(state);
                driver.shift(token).map_err(Halt::Driver)?;
                (state, consumed) = (next, true);
                continue;
            }
            Move::ShiftReduce(rule) => {
                driver.shift(token).map_err(Halt::Driver)?;
                consumed = true;
                (rule, state)
            }
            Move::Reduce(rule) if tables.rules[rule].len == 0 => {
                if top < read_top {
                    overwritten.push((top, stack[top]));
                }
                (rule, state)
            }
            Move::Reduce(rule) => {
                top -= 1;
                (rule, usize::from(stack[top]))
            }
            Move::Accept => return Ok(()),
            Move::Split(_) if D::SPLITS => {
                let mut above = scratch.take();
                above.clear();
                above.push(state as u16);
                let Some(Joined { kept, code }) = driver.split(&stack[..top], &mut above, token)? else {
                    let stack = rewind(stack, &overwritten, read_top, read_state);
                    return Err(Halt::Syntax { token, stack });
                };
                (top, consumed) = (kept, true);
                for &entry in &above {
                    push_state!(usize::from(entry));
                }
                scratch.set(above);
                match tables.decode(code) {
                    Move::Shift(next) => {
                        state = next;
                        continue;
                    }
                    Move::ShiftReduce(rule) => {
                        top -= 1;
                        (rule, usize::from(stack[top]))
                    }
                    _ => return Ok(()),
                }
            }
            Move::Error | Move::Split(_) => {
                let stack = rewind(stack, &overwritten, read_top, read_state);
                return Err(Halt::Syntax { token, stack });
            }
        };
        loop {
            let shape = driver.reduce(rule).map_err(Halt::Driver)?.unwrap_or_else(|| tables.rules[rule]);
            if shape.len > 1 {
                top -= usize::from(shape.len) - 1;
                below = usize::from(stack[top]);
            }
            match tables.goto(below, shape.nonterminal) {
                Move::ShiftReduce(next) => rule = next,
                Move::Shift(next) => {
                    push_state!(below);
                    break state = next;
                }
                _ => unreachable!("a goto is a shift"),
            }
        }
    }
}

/// The depth limit, and a vector for trials.
type Room<'a> = (usize, &'a Cell<Vec<u16>>);

/// Whether `token` is shifted after `rule`, which `state` reduces on it, and any further reductions. Unless the parser
/// `may_split`, a conflict on the way counts as no.
#[inline(always)]
fn fits(
    tables: &LrTables<'_>,
    stack: &[u16],
    (mut state, mut rule): (usize, usize),
    token: u16,
    room: Room<'_>,
    may_split: bool,
) -> bool {
    let mut top = stack.len();
    loop {
        let shape = tables.rules[rule];
        if shape.len == 0 {
            return fits_on_overlay(tables, &stack[..top], state, token, room, may_split);
        }
        top -= usize::from(shape.len) - 1;
        rule = match tables.goto(usize::from(stack[top - 1]), shape.nonterminal) {
            Move::ShiftReduce(next) => next,
            Move::Shift(next) => match tables.action(next, usize::from(token)) {
                Move::Reduce(rule) => {
                    state = next;
                    rule
                }
                Move::Split(_) => {
                    return fits_on_overlay(tables, &stack[..top], next, token, room, may_split);
                }
                other => return other != Move::Error,
            },
            _ => return false,
        };
    }
}

/// An empty rule and a split add to the stack, so their trial needs one of its own.
#[inline(never)]
fn fits_on_overlay(
    tables: &LrTables<'_>,
    stack: &[u16],
    state: usize,
    token: u16,
    (depth, scratch): Room<'_>,
    may_split: bool,
) -> bool {
    let mut above = scratch.take();
    let mut trial = Overlay::new(stack, &mut above);
    trial.push(state as u16);
    let Ok(fed) = match tables.splits.is_some() && !may_split {
        true => feed(&LrTables { splits: None, ..*tables }, &mut trial, Some(token), depth, &mut Silent),
        false => feed(tables, &mut trial, Some(token), depth, &mut Silent),
    };
    scratch.set(above);
    fed != Fed::Refused
}

// These take the stack by value, so that its fields can stay in registers.
#[cold]
fn grow(mut stack: Vec<u16>, depth: usize) -> Option<Vec<u16>> {
    (stack.len() < depth).then(|| {
        stack.resize(depth.min(stack.len() * 2), 0);
        stack
    })
}

#[cold]
fn rewind(mut stack: Vec<u16>, overwritten: &[(usize, u16)], top: usize, state: usize) -> Vec<u16> {
    for &(at, old) in overwritten.iter().rev() {
        stack[at] = old;
    }
    stack.truncate(top);
    stack.push(state as u16);
    stack
}
