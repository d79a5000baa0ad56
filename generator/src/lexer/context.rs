//! Trailing context: how to find the end of the head in a match of `head/tail`.

use super::packed::{PackedAutomaton, PackedContext};
use crate::automata::{Dfa, DfaId, Direction, pattern_dfa};
use crate::limits::{Limit, Limits};
use crate::spec::{Pattern, PatternKind};
use crate::util::Id;

/// `room` is the states that the automata of all contexts may yet have.
pub fn plan(
    head: &Pattern,
    tail: &Pattern,
    limits: &Limits,
    room: &mut usize,
) -> Result<PackedContext, Limit> {
    let mut automaton = |pattern, direction| {
        let dfa = pattern_dfa(pattern, direction, limits)?;
        *room = room.checked_sub(dfa.live_states()).ok_or(Limit::DfaStates)?;
        pack(&dfa)
    };
    Ok(match (fixed_len(head), fixed_len(tail)) {
        (_, Some(len)) => PackedContext::TailLen(len),
        (Some(len), _) => PackedContext::HeadLen(len),
        _ => PackedContext::Split {
            head: automaton(head, Direction::Forward)?,
            tail: automaton(tail, Direction::Backward)?,
        },
    })
}

/// The length in bytes, if it is plain that every match has the same.
fn fixed_len(pattern: &Pattern) -> Option<usize> {
    match &**pattern {
        PatternKind::Literal(bytes) => Some(bytes.len()),
        PatternKind::Class(class) => class.minimum_len().filter(|&len| class.maximum_len() == Some(len)),
        PatternKind::Sequence(items) => items.iter().map(fixed_len).sum(),
        PatternKind::Choice(items) => items.iter().map(fixed_len).reduce(|a, b| a.filter(|_| a == b))?,
        PatternKind::Repeat { max: Some(0), .. } => Some(0),
        PatternKind::Repeat { item, min, max, .. } => {
            fixed_len(item).filter(|_| *max == Some(*min)).map(|len| len * *min as usize)
        }
        PatternKind::Difference(left, _) => fixed_len(left),
        PatternKind::Intersection(left, right) => fixed_len(left).or_else(|| fixed_len(right)),
    }
}

fn pack(dfa: &Dfa<bool>) -> Result<Box<PackedAutomaton>, Limit> {
    if dfa.labels.len() > usize::from(u16::MAX) {
        return Err(Limit::DfaStates);
    }
    // A pattern that matches nothing has only the dead state, which then serves as the start too.
    let states: Vec<DfaId> =
        dfa.labels.ids().chain((dfa.live_states() == 0).then_some(DfaId::DEAD)).collect();
    let column = |class: usize| states.iter().map(move |&state| dfa.row(state)[class].index() as u16);
    Ok(Box::new(PackedAutomaton {
        classes: dfa.classes.of,
        next: (0..dfa.classes.count()).flat_map(column).collect(),
        accepts: states.iter().map(|&state| dfa.labels[state]).collect(),
    }))
}
