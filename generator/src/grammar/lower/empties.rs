//! Finds a nonterminal whose empty text has a huge tree. A parser would reduce all of it without reading a token.

use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, NonterminalId, RuleId};
use crate::limits::{Limit, Limits};
use crate::util::IdVec;

pub fn report(grammar: &Grammar, limits: &Limits, diagnostics: &mut Diagnostics) {
    let mut users: IdVec<NonterminalId, Vec<RuleId>> = vec![Vec::new(); grammar.nonterminals.len()].into();
    for (id, rule) in grammar.rules.entries() {
        rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()).for_each(|used| users[used].push(id));
    }
    // For each rule, the symbols that are not yet known to be empty, and the nodes of the rest.
    let mut open: IdVec<RuleId, _> = grammar.rules.iter().map(|rule| (rule.rhs.len(), 1_usize)).collect();
    let mut ready: Vec<RuleId> = open.ids().filter(|&rule| open[rule].0 == 0).collect();
    while let Some(id) = ready.pop() {
        let (rule, nodes) = (&grammar.rules[id], open[id].1);
        if nodes > limits.get(Limit::Expansion) {
            let what =
                format!("the empty text of `{}` has too large a tree", grammar.nonterminals[rule.lhs].name);
            return diagnostics.push(limits.exceeded(Limit::Expansion, rule.span, &what));
        }
        for user in std::mem::take(&mut users[rule.lhs]) {
            open[user] = (open[user].0 - 1, open[user].1.saturating_add(nodes));
            ready.extend((open[user].0 == 0).then_some(user));
        }
    }
}
