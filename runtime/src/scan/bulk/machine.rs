//! A DFA that never stops, made from the scanner's tables for the initial start condition.
//!
//! Where the scanner would end a match, this goes on as from the start, and sets a bit in the state to say so.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::scan::tables::{NO_MATCH, ScanTables};

/// Marks a state that the first byte of a match led to.
pub const STARTS: u8 = 0x80;
/// The state for all that has no room here. It does not accept, so the tuned loop takes over.
const LOST: u8 = 0;
/// One or more blanks.
const BLANKS: u8 = 1;

pub struct Machine {
    pub next: Box<[[u8; 256]; 256]>,
    pub outcomes: [u16; 256],
}

impl Machine {
    pub fn new(tables: &ScanTables<'_>) -> Self {
        let (outcomes, blank) = (tables.outcomes, tables.outcomes + tables.skip);
        // The scanner's code for each state here, numbered as they are met.
        let mut codes: Vec<usize> = alloc::vec![outcomes + NO_MATCH, blank];
        let mut states: Vec<u8> = alloc::vec![LOST; 2 * outcomes + tables.accepts.len()];
        states[blank] = BLANKS;
        let mut state_for = |code: usize, codes: &mut Vec<usize>| {
            if states[code] == LOST && code != outcomes + NO_MATCH && codes.len() < usize::from(STARTS) {
                states[code] = codes.len() as u8;
                codes.push(code);
            }
            states[code]
        };
        let first = tables.first[0].map(|code| state_for(usize::from(code), &mut codes) | STARTS);
        let rows = alloc::vec![first; 256].into_boxed_slice().try_into();
        let mut machine =
            Self { next: rows.unwrap_or_else(|_| unreachable!("there are 256 rows")), outcomes: [0; 256] };
        let mut state = 0;
        while let Some(&code) = codes.get(state) {
            let mut row = first;
            let outcome = match code.checked_sub(2 * outcomes) {
                Some(own) => {
                    for (byte, target) in row.iter_mut().enumerate() {
                        // Inside a character, columns for bytes that cannot come there may end early.
                        let code = tables
                            .next
                            .get(tables.columns[byte] as usize + own)
                            .map_or(0, |&code| code.into());
                        if code >= outcomes {
                            *target = state_for(code, &mut codes);
                        }
                    }
                    tables.accepts[own]
                }
                None => (code - outcomes) as u16,
            };
            if code == blank {
                row.iter_mut()
                    .filter(|target| **target == BLANKS | STARTS)
                    .for_each(|target| *target = BLANKS);
            }
            for own in [state, state | usize::from(STARTS)] {
                (machine.next[own], machine.outcomes[own]) = (row, outcome);
            }
            state += 1;
        }
        machine
    }
}
