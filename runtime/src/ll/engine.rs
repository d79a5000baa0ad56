//! The tuned predictive loop.

use alloc::vec::Vec;

use super::step::feed;
use super::tables::{Body, LlTables, Part};
use crate::engine::driver::{Driver, Halt};
use crate::engine::stack::{Fed, Overlay, Silent, Stack};
use crate::engine::tables::END;

/// Parses from `tables.starts[start]`, with at most `depth` entries on the stack.
#[inline(always)]
pub fn run_ll<D: Driver>(
    tables: &LlTables<'_>,
    start: usize,
    depth: usize,
    driver: &mut D,
) -> Result<(), Halt<D::Error>> {
    let mut stack: Vec<u16> = alloc::vec![END; 64];
    let (mut code, mut top, mut token) = (tables.starts[start], 1, END);
    // What has been taken from the stack since the token was read, to have that stack back after an error. Only
    // `stack[..kept]` is left of it.
    let (mut taken, mut kept, mut holds_token): (Vec<u16>, usize, bool) = (Vec::new(), 0, false);
    macro_rules! remember {
        () => {
            if holds_token && top < kept {
                kept = top;
                taken.push(code);
            }
        };
    }
    loop {
        let goal = match tables.part(code) {
            Part::Reduce(rule) => {
                remember!();
                driver.reduce(rule).map_err(Halt::Driver)?;
                (top, code) = (top - 1, stack[top - 1]);
                continue;
            }
            Part::Token(_) => None,
            Part::Goal(goal) => Some(goal),
        };
        if !holds_token && goal.is_none_or(|goal| goal < tables.first_eager) {
            let entries = &stack[..];
            let can_come = move |token: u16| fits(tables, &entries[..top], code, token, depth);
            token = driver.read(can_come).map_err(Halt::Driver)?;
            (holds_token, kept) = (true, top + 1);
            taken.clear();
        }
        let body = match goal {
            Some(goal) => tables.predict(goal, token),
            None if code != token => None,
            None if top == 0 => return Ok(()),
            None => Some(Body { takes: true, next: LlTables::ERROR, len: 0, rest: &[] }),
        };
        let Some(Body { takes, next, len, rest }) = body else { break };
        if takes {
            driver.shift(token).map_err(Halt::Driver)?;
            holds_token = false;
        }
        remember!();
        if next == LlTables::ERROR {
            (top, code) = (top - 1, stack[top - 1]);
            continue;
        }
        if top + len >= depth {
            return Err(Halt::Depth);
        }
        while top + len + LlTables::BLOCK > stack.len() {
            stack = grow(stack);
        }
        if len <= LlTables::BLOCK {
            stack[top..top + LlTables::BLOCK].copy_from_slice(&rest[..LlTables::BLOCK]);
        } else {
            stack[top..top + len].copy_from_slice(&rest[..len]);
        }
        (top, code) = (top + len, next);
    }
    remember!();
    stack.truncate(kept);
    stack.extend(taken.iter().rev());
    Err(Halt::Syntax { token, stack })
}

/// Whether `token` can come next, with `code` on top of `stack`.
#[inline(never)]
fn fits(tables: &LlTables<'_>, stack: &[u16], code: u16, token: u16, depth: usize) -> bool {
    let mut above = Vec::new();
    let mut trial = Overlay::new(stack, &mut above);
    trial.push(code);
    let Ok(fed) = feed(tables, &mut trial, Some(token), depth, &mut Silent);
    fed != Fed::Refused
}

// It takes the stack by value, so that its fields can stay in registers.
#[cold]
fn grow(mut stack: Vec<u16>) -> Vec<u16> {
    stack.resize(2 * stack.len(), END);
    stack
}
