//! The places in an LALR(1) table where the action may depend on which contexts were merged.

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lr::automaton::{Automaton, StateId};
use crate::lr::fallback;
use crate::lr::resolve::{Winner, winner};
use crate::util::{BitMatrix, Id};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Shift,
    Reduce(RuleId),
    /// By `%nonassoc`.
    Error,
}

/// A reduction on a token. A shift needs none, since every isocore has it.
pub struct Contribution {
    pub token: TokenId,
    pub rule: RuleId,
    against_shift: Option<Winner>,
}

/// The actions of one state that compete for one token.
pub struct Inadequacy {
    pub state: usize,
    pub contributions: Vec<Contribution>,
    /// This many contributions are on the token itself, and the rest on its fallback.
    own: usize,
    shifts: bool,
    shifts_fallback: bool,
}

impl Inadequacy {
    /// The paper's dominant contribution: what `resolve` and `fallback` leave of those that are `present`.
    ///
    /// Two sets that give one choice give it together too, so merging compatible states changes neither.
    pub fn dominant(&self, present: &[bool]) -> Option<Choice> {
        let (own, borrowed) = self.contributions.split_at(self.own);
        choose(self.shifts, own, present)
            .or_else(|| choose(self.shifts_fallback, borrowed, &present[self.own..]))
    }

    /// Whether two contexts could both have an action, and not the same.
    fn can_differ(&self) -> bool {
        let mut present = vec![false; self.contributions.len()];
        let mut first = self.dominant(&present);
        (0..present.len()).any(|at| {
            present[at] = true;
            let choice = self.dominant(&present);
            present[at] = false;
            first = first.or(choice);
            first != choice
        })
    }
}

fn choose(shifts: bool, contributions: &[Contribution], present: &[bool]) -> Option<Choice> {
    let (mut earliest, mut at) = (None, 0);
    while at < contributions.len() {
        if present[at] {
            let reduce = Choice::Reduce(contributions[at].rule);
            match contributions[at].against_shift {
                _ if !shifts => return Some(reduce),
                Some(Winner::Shift) => {}
                Some(Winner::Reduce) => return earliest.or(Some(reduce)),
                Some(Winner::Neither) => return Some(Choice::Error),
                None => earliest = earliest.or(Some(reduce)),
            }
        }
        at += 1;
    }
    shifts.then_some(Choice::Shift)
}

/// Those that splitting could change.
pub fn find(grammar: &Grammar, cores: &Automaton, lookaheads: &BitMatrix) -> Vec<Inadequacy> {
    const TAKEN: usize = 0;
    const CONTESTED: usize = 1;
    let (mut found, mut tokens) = (Vec::new(), BitMatrix::new(2, grammar.tokens.len()));
    let soft = fallback::pairs(grammar);
    for state in 0..cores.state_count() {
        let reductions = cores.reductions.range(state);
        if reductions.is_empty() || (reductions.len() == 1 && cores.shifts.range(state).is_empty()) {
            continue;
        }
        tokens.row_mut(TAKEN).fill(0);
        tokens.row_mut(CONTESTED).fill(0);
        for edge in cores.shifts.get(state) {
            tokens.insert(TAKEN, edge.symbol.index());
        }
        for reduction in reductions {
            for (word, &wanted) in lookaheads.row(reduction).iter().enumerate() {
                tokens.row_mut(CONTESTED)[word] |= tokens.row(TAKEN)[word] & wanted;
            }
            tokens.add(TAKEN, lookaheads.row(reduction));
        }
        for &(keyword, target) in &soft {
            if tokens.contains(TAKEN, keyword.index()) && tokens.contains(TAKEN, target.index()) {
                tokens.insert(CONTESTED, keyword.index());
            }
        }
        let all =
            tokens.ones(CONTESTED).map(|token| at(grammar, cores, lookaheads, state, TokenId::new(token)));
        found.extend(all.filter(Inadequacy::can_differ));
    }
    found
}

fn at(
    grammar: &Grammar,
    cores: &Automaton,
    lookaheads: &BitMatrix,
    state: usize,
    token: TokenId,
) -> Inadequacy {
    let shifted = |token: TokenId| cores.shifts.find(StateId::new(state), token).is_some();
    let contributions_on = |token: TokenId| {
        let reductions =
            cores.reductions.range(state).filter(move |&at| lookaheads.contains(at, token.index()));
        reductions.map(move |at| {
            let rule = cores.reductions.all()[at];
            let of_rule = grammar.rules[rule].precedence.and_then(|token| grammar.tokens[token].precedence);
            let both = of_rule.zip(grammar.tokens[token].precedence);
            Contribution { token, rule, against_shift: both.and_then(|(rule, token)| winner(rule, token)) }
        })
    };
    let mut contributions: Vec<_> = contributions_on(token).collect();
    let (own, shifts) = (contributions.len(), shifted(token));
    let fallback = grammar.tokens[token].fallback.filter(|_| !shifts);
    contributions.extend(fallback.into_iter().flat_map(contributions_on));
    Inadequacy { state, contributions, own, shifts, shifts_fallback: fallback.is_some_and(shifted) }
}
