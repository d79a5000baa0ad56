//! Random walks through a lexer's DFA, to a state in which a given rule wins.

use std::collections::VecDeque;

use fastrand::Rng;
use gaur_generator::__internal::automata::{Dfa, DfaId};
use gaur_generator::__internal::spec::LexRuleId;
use gaur_generator::__internal::util::{FastMap, IdVec};

use super::pick;

const FAR: u32 = u32::MAX;

pub struct Walker<'a> {
    dfa: &'a Dfa<Vec<LexRuleId>>,
    /// For each class, its most readable bytes.
    bytes: Vec<Vec<u8>>,
    /// The states that lead to each, with the cost of the byte.
    sources: IdVec<DfaId, Vec<(DfaId, u32)>>,
    distances: FastMap<LexRuleId, IdVec<DfaId, u32>>,
}

/// Bytes that cost 1 or 2 are readable.
fn cost(byte: u8) -> u32 {
    match byte {
        b'a'..=b'z' | b'0'..=b'9' => 1,
        b' '..=b'~' => 2,
        b'\n' | b'\r' => 60,
        _ => 50,
    }
}

impl<'a> Walker<'a> {
    pub fn new(dfa: &'a Dfa<Vec<LexRuleId>>) -> Self {
        let mut bytes = Vec::new();
        for set in &dfa.classes.sets {
            let least = set.bytes().map(cost).min();
            bytes.push(set.bytes().filter(|&byte| Some(cost(byte)) == least).collect::<Vec<_>>());
        }
        let mut sources: IdVec<DfaId, Vec<_>> = vec![Vec::new(); dfa.labels.len()].into();
        for state in dfa.labels.ids() {
            for (&target, bytes) in dfa.row(state).iter().zip(&bytes).filter(|it| *it.0 != DfaId::DEAD) {
                sources[target].push((state, cost(bytes[0])));
            }
        }
        Self { dfa, bytes, sources, distances: FastMap::default() }
    }

    /// Text on which `rule` wins from `state`, with up to `free` bytes that need not lead straight there.
    pub fn text(&mut self, mut state: DfaId, rule: LexRuleId, free: usize, rng: &mut Rng) -> Option<Vec<u8>> {
        let Self { dfa, bytes, sources, distances } = self;
        let distances = distances.entry(rule).or_insert_with(|| distances_to(dfa, sources, rule));
        let mut text = Vec::new();
        while distances[state] != FAR {
            let (here, mut options) = (distances[state], Vec::new());
            for (&target, bytes) in dfa.row(state).iter().zip(bytes.iter()) {
                let (there, cost) = (distances[target], cost(bytes[0]));
                let wanders = text.len() < free && cost <= 2 && there <= here + 2;
                if wanders || there.saturating_add(cost) == here {
                    let weight = if cost == 1 { 6 } else { 1 };
                    options.extend(bytes.iter().cycle().take(weight * bytes.len()));
                }
            }
            if options.is_empty() {
                return Some(text).filter(|text| !text.is_empty());
            }
            text.push(pick(&options, rng));
            state = dfa.step(state, text[text.len() - 1]);
        }
        None
    }
}

fn distances_to(
    dfa: &Dfa<Vec<LexRuleId>>,
    sources: &IdVec<DfaId, Vec<(DfaId, u32)>>,
    rule: LexRuleId,
) -> IdVec<DfaId, u32> {
    // Under `%contextual`, a rule that never wins a tie has texts too.
    let can_win = dfa.labels.iter().any(|rules| rules.first() == Some(&rule));
    let is_goal =
        |rules: &Vec<LexRuleId>| if can_win { rules.first() == Some(&rule) } else { rules.contains(&rule) };
    let mut distances: IdVec<DfaId, u32> =
        dfa.labels.iter().map(|rules| if is_goal(rules) { 0 } else { FAR }).collect();
    let mut queue: VecDeque<DfaId> = distances.ids().filter(|&state| distances[state] == 0).collect();
    while let Some(state) = queue.pop_front() {
        for &(source, cost) in &sources[state] {
            if distances[state] + cost < distances[source] {
                distances[source] = distances[state] + cost;
                queue.push_back(source);
            }
        }
    }
    distances
}
