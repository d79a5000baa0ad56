//! Trailing context whose head and tail both vary in length: finds the longest head that leaves a whole tail.

use alloc::vec::Vec;

use super::fast::Match;
use super::memo::{Best, Memo};
use super::tables::Automaton;

/// What is known of the matches of one rule that end at one place. Many tokens can share a long context, and
/// without this each would read it again.
#[derive(Debug, Default)]
struct Ending {
    outcome: usize,
    end: usize,
    /// Whether the tail matches the last 0, 1, 2 ... bytes, and its state after the longest of these.
    tail_fits: Vec<bool>,
    tail_state: u16,
    heads: Memo,
}

#[derive(Debug, Default)]
pub struct Splitter {
    endings: Vec<Ending>,
}

impl Splitter {
    /// The end of the head of `found` in `bytes`, which begin at the input's offset `base`.
    pub fn split(
        &mut self,
        [head, tail]: [&Automaton<'_>; 2],
        found: Match,
        (bytes, base): (&[u8], usize),
    ) -> usize {
        let Match { start, end, .. } = found;
        let (ending, shared) = self.ending(found, base, tail);
        while ending.tail_fits.len() <= end - start && ending.tail_state != 0 {
            ending.tail_state = tail.step(ending.tail_state, bytes[end - ending.tail_fits.len()]);
            ending.tail_fits.push(tail.accepts[usize::from(ending.tail_state)]);
        }
        let (mut state, mut best) = (1, None);
        ending.heads.begin(base + start);
        for at in start + 1..=end {
            state = head.step(state, bytes[at - 1]);
            if head.accepts[usize::from(state)] && ending.tail_fits.get(end - at) == Some(&true) {
                best = Some(Best { outcome: 0, end: base + at });
            }
            if state == 0 || ending.heads.joins_earlier_scan(base + at, state, &mut best) {
                break;
            }
        }
        if shared {
            ending.heads.record(best);
        }
        best.map_or(start, |best| best.end - base)
    }

    /// The record for `found`, and whether an earlier match made it.
    fn ending(&mut self, found: Match, base: usize, tail: &Automaton<'_>) -> (&mut Ending, bool) {
        let key = (found.outcome, base + found.end);
        if let Some(index) = self.endings.iter().position(|ending| (ending.outcome, ending.end) == key) {
            return (&mut self.endings[index], true);
        }
        let passed = self.endings.iter().position(|ending| ending.end <= base + found.start);
        let index = passed.unwrap_or_else(|| {
            self.endings.push(Ending::default());
            self.endings.len() - 1
        });
        let ending = &mut self.endings[index];
        (ending.outcome, ending.end, ending.tail_state) = (key.0, key.1, 1);
        ending.tail_fits.clear();
        ending.tail_fits.push(tail.accepts[1]);
        ending.heads.clear();
        (ending, false)
    }
}
