//! Numbers what a match can lead to. Rules that do the same share an outcome, and so can share states.

use gaur::__private::v1 as runtime;

use super::automaton::too_large;
use super::context;
use super::link::{Lexer, Link, RustActionId};
use super::packed::{PackedContext, PackedEffect};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::spec::{LexAction, LexRuleId, Switch, Trigger};
use crate::util::{Id, IdVec};

/// A number of the runtime's `ScanTables`. The default is no match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Outcome(pub usize);

#[derive(Debug)]
pub struct Outcomes {
    pub of_rule: IdVec<LexRuleId, Outcome>,
    pub skip: Outcome,
    /// The Rust actions in the order of their outcomes.
    pub actions: Vec<RustActionId>,
    pub first_reader: usize,
    pub first_effect: usize,
    pub effects: Vec<PackedEffect>,
}

impl Outcomes {
    pub fn new(lexer: &Lexer, token_count: usize, limits: &Limits) -> Result<Self, Box<Diagnostic>> {
        let (readers, mut actions): (Vec<_>, Vec<_>) =
            lexer.actions.ids().partition(|&action| lexer.actions[action].reads_ahead);
        let first_reader = token_count + 1 + actions.len();
        actions.extend(readers);
        let mut of_action: IdVec<RustActionId, usize> = vec![0; actions.len()].into();
        actions.iter().enumerate().for_each(|(index, &action)| of_action[action] = token_count + 1 + index);
        let first_effect = token_count + 1 + actions.len();
        let (mut of_rule, mut effects) = (IdVec::default(), Vec::new());
        let mut room = limits.get(Limit::DfaStates);
        let skip_names = lexer.skip_names();
        for (id, rule) in lexer.spec.rules.entries() {
            let then = match lexer.links[id] {
                Link::Token(token) => token.index(),
                Link::Skip => token_count,
                Link::Rust(action) => of_action[action],
            };
            let context = match &rule.trigger {
                Trigger::Match { pattern, context: Some(tail), .. } => {
                    context::plan(pattern, tail, limits, &mut room)
                        .map_err(|limit| too_large(lexer, id, limit, limits))?
                }
                _ => PackedContext::None,
            };
            let (switches, more) = match &rule.action {
                LexAction::Table(action) => (action.switches.iter().map(switch).collect(), action.more),
                _ => (Vec::new(), false),
            };
            let name = rule.skip_name.as_ref().and_then(|name| skip_names.get_index_of(&*name.value));
            if context == PackedContext::None && switches.is_empty() && !more && name.is_none() {
                of_rule.push(Outcome(then));
                continue;
            }
            let effect = PackedEffect {
                context,
                switches,
                more,
                then: then as u16,
                skip_name: name.map_or(0, |it| it as u16 + 1),
            };
            let index = effects.iter().position(|known| *known == effect).unwrap_or_else(|| {
                effects.push(effect);
                effects.len() - 1
            });
            of_rule.push(Outcome(first_effect + index));
        }
        Ok(Self { of_rule, skip: Outcome(token_count), actions, first_reader, first_effect, effects })
    }

    pub fn count(&self) -> usize {
        self.first_effect + self.effects.len()
    }
}

fn switch(switch: &Switch) -> runtime::Switch {
    match *switch {
        Switch::Begin(condition) => runtime::Switch::Begin(condition.index() as u16),
        Switch::Push(condition) => runtime::Switch::Push(condition.index() as u16),
        Switch::Pop => runtime::Switch::Pop,
    }
}
