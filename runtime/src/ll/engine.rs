//! The tuned predictive loop.

use alloc::vec::Vec;

use super::tables::{LlTables, Part};
use crate::parse::glue::{Driver, Halt};
use crate::parse::tables::END;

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
    loop {
        let part = tables.part(code);
        let reads = match part {
            Part::Token(_) => true,
            Part::Goal(goal) => goal < tables.first_eager,
            Part::Reduce(_) => false,
        };
        if reads && !holds_token {
            token = driver.read().map_err(Halt::Driver)?;
            (holds_token, kept) = (true, top + 1);
            taken.clear();
        }
        let mut remember = |kept: &mut usize| {
            if holds_token && top < *kept {
                *kept = top;
                taken.push(code);
            }
        };
        let body = match part {
            Part::Reduce(rule) => {
                remember(&mut kept);
                driver.reduce(rule).map_err(Halt::Driver)?;
                (top, code) = (top - 1, stack[top - 1]);
                continue;
            }
            Part::Token(END) if token == END && top == 0 => return Ok(()),
            Part::Token(wanted) => (wanted == token).then(|| core::slice::from_ref(&token)),
            Part::Goal(goal) => tables.predict(goal, token),
        };
        let Some(mut body) = body else {
            remember(&mut kept);
            stack.truncate(kept);
            stack.extend(taken.iter().rev());
            return Err(Halt::Syntax { token, stack });
        };
        match body.split_last() {
            Some((&first, rest)) if holds_token && first == token => {
                driver.shift(token).map_err(Halt::Driver)?;
                (holds_token, body) = (false, rest);
            }
            _ => remember(&mut kept),
        }
        let Some((&first, rest)) = body.split_last() else {
            (top, code) = (top - 1, stack[top - 1]);
            continue;
        };
        if top + rest.len() >= depth {
            return Err(Halt::Depth);
        }
        while top + rest.len() > stack.len() {
            stack = grow(stack);
        }
        // Bodies are too short for a call of `memcpy` to pay.
        match *rest {
            [] => {}
            [a] => stack[top] = a,
            [a, b] => stack[top..top + 2].copy_from_slice(&[a, b]),
            [a, b, c] => stack[top..top + 3].copy_from_slice(&[a, b, c]),
            [a, b, c, d] => stack[top..top + 4].copy_from_slice(&[a, b, c, d]),
            _ => stack[top..top + rest.len()].copy_from_slice(rest),
        }
        (top, code) = (top + rest.len(), first);
    }
}

// It takes the stack by value, so that its fields can stay in registers.
#[cold]
fn grow(mut stack: Vec<u16>) -> Vec<u16> {
    stack.resize(2 * stack.len(), END);
    stack
}
