//! One DFA for all of a lexer's rules.

use std::rc::Rc;

use super::checks::{check_empty_matches, check_hidden_rules, check_laziness};
use super::link::Lexer;
use crate::automata::{Dfa, DfaId, Direction, Nfa, NfaId, Overflow, PatternId, determinize, minimize};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::{Limit, Limits};
use crate::spec::{Anchor, ConditionId, LexRuleId, PatternKind, Trigger};
use crate::util::{Id, IdVec};

#[derive(Debug)]
pub struct Automaton {
    /// A label lists the rules that match, the winner first. Each start condition has a start; if `anchored`, it
    /// has a second for the start of a line. If some rule has `\A`, one more for each condition follows all those.
    pub dfa: Dfa<Vec<LexRuleId>>,
    pub anchored: bool,
    /// The number of starts before those for `\A`.
    pub usual_starts: usize,
}

impl Automaton {
    pub fn build(lexer: &Lexer, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<Self> {
        let automaton = Self::determinize(lexer, limits).map_err(|error| diagnostics.push(*error)).ok()?;
        let empty = check_empty_matches(lexer, diagnostics);
        check_laziness(lexer, diagnostics);
        check_hidden_rules(lexer, &automaton.dfa, &empty, diagnostics);
        Some(automaton)
    }

    /// The smallest DFA that still tells every rule apart.
    pub fn minimal(&self) -> Dfa<Option<LexRuleId>> {
        minimize(&self.dfa.relabel(|_, rules| rules.first().copied()))
    }

    /// The start for a match that begins at such a place.
    pub fn start(&self, condition: ConditionId, place: Anchor) -> DfaId {
        let rows = 1 + usize::from(self.anchored);
        let usual = rows * condition.index() + usize::from(self.anchored && place != Anchor::None);
        let opening = self.dfa.starts.get(self.usual_starts + condition.index());
        *opening.filter(|_| place == Anchor::Input).unwrap_or(&self.dfa.starts[usual])
    }

    fn determinize(lexer: &Lexer, limits: &Limits) -> Result<Self, Box<Diagnostic>> {
        let rules = &lexer.spec.rules;
        let has = |wanted| {
            rules.iter().any(|rule| matches!(rule.trigger, Trigger::Match { anchor, .. } if anchor == wanted))
        };
        let (anchored, conditions) = (has(Anchor::Line), lexer.spec.conditions.len());
        let rows = 1 + usize::from(anchored);
        let (usual_starts, openings) = (rows * conditions, if has(Anchor::Input) { conditions } else { 0 });
        let mut starts: Vec<Vec<NfaId>> = vec![Vec::new(); usual_starts + openings];
        let mut nfa = Nfa::new(Direction::Forward, limits);
        let mut owners: IdVec<PatternId, LexRuleId> = IdVec::default();
        for (id, rule) in rules.entries() {
            let Trigger::Match { pattern, anchor, context } = &rule.trigger else { continue };
            // Each side is wrapped, so that laziness in the pattern does not reach into the context.
            let sealed =
                [pattern].into_iter().chain(context).map(|side| PatternKind::Choice(vec![Rc::clone(side)]));
            let whole = Rc::new(PatternKind::Sequence(sealed.map(Rc::new).collect()));
            owners.push(id);
            let start = nfa.add(&whole).map_err(|limit| {
                let rule = if limit == Limit::NfaStates { owners[nfa.heaviest()] } else { id };
                too_large(lexer, rule, limit, limits)
            })?;
            for condition in &rule.conditions {
                let usual = (*anchor as usize..rows).map(|row| rows * condition.index() + row);
                let opening = (openings > 0).then_some(usual_starts + condition.index());
                usual.chain(opening).for_each(|index| starts[index].push(start));
            }
        }
        let dfa = determinize(&nfa, &starts)
            .map_err(|Overflow(pattern)| too_large(lexer, owners[pattern], Limit::DfaStates, limits))?;
        let dfa =
            dfa.relabel(|_, patterns| rank(lexer, patterns.iter().map(|&pattern| owners[pattern]).collect()));
        Ok(Self { dfa, anchored, usual_starts })
    }
}

/// A grammar's literal beats the written rules, unless one of them yields that very token or has `\A`.
fn rank(lexer: &Lexer, mut rules: Vec<LexRuleId>) -> Vec<LexRuleId> {
    if let Some(place) = rules.iter().position(|&rule| lexer.is_literal(rule)) {
        let token = lexer.yields(rules[place])[0].0;
        let same = |&rule: &LexRuleId| lexer.yields(rule).iter().any(|yielded| yielded.0 == token);
        let opens = |rule: LexRuleId| {
            matches!(lexer.spec.rules[rule].trigger, Trigger::Match { anchor: Anchor::Input, .. })
        };
        let winner = rules.iter().position(|rule| same(rule) || opens(*rule)).unwrap_or(place);
        rules[..=winner].rotate_right(1);
    }
    rules
}

pub(super) fn too_large(lexer: &Lexer, rule: LexRuleId, limit: Limit, limits: &Limits) -> Box<Diagnostic> {
    let error = limits.exceeded(limit, lexer.spec.rules[rule].span, "this pattern needs too many states");
    const MANY_RULES: usize = 1000;
    let rules = lexer.spec.rules.len();
    Box::new(match limit {
        _ if rules > MANY_RULES => {
            error.note(format!("all {rules} rules share the limit; none takes more of it"))
        }
        Limit::DfaStates => {
            error.note("a pattern such as `.*a.{20}` doubles its states with each place it must count")
        }
        _ => error.note("a counted repetition is a copy of its pattern for each count"),
    })
}
