//! Removes left recursion, direct or not, by the left-corner transform (Rosenkrantz and Lewis, 1970), applied only
//! to the nonterminals that are left-recursive (Moore, "Removing left recursion from context-free grammars", 2000).
//!
//! The *tail* `A/B` is the rest of an `A` after a `B` at its left corner. `E: E '-' T | T` becomes `E: T #2 E/E` and
//! `E/E: '-' T #1 E/E | ε`, where `#1` reduces the first rule: so `a-b-c` still groups to the left.

use super::form::{Body, Facts, Goal, GoalId, Goals, Part, settle};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};
use crate::limits::{Limit, Limits};
use crate::util::{Id, IdVec, graph};

pub fn remove_left_recursion(grammar: &Grammar, limits: &Limits) -> Result<Goals, Box<Diagnostic>> {
    let goal = |owner, bodies| Goal { owner, bodies, level: None, facts: Facts::default() };
    let plain = |(id, it): (NonterminalId, &crate::grammar::Nonterminal)| {
        goal(id, it.rules.iter().map(|&rule| marked(grammar, rule)).collect())
    };
    let mut goals = Goals(grammar.nonterminals.entries().map(plain).collect());
    let mut made = 0;
    for members in recursions(grammar)? {
        let rules: Vec<RuleId> =
            members.iter().flat_map(|&member| &grammar.nonterminals[member].rules).copied().collect();
        for &whole in &members {
            made += rules.len();
            if made > limits.get(Limit::Expansion) {
                let what = "removing this left recursion makes too many rules";
                return Err(Box::new(limits.exceeded(
                    Limit::Expansion,
                    grammar.nonterminals[whole].span,
                    what,
                )));
            }
            let first_tail = goals.0.len();
            let tail =
                |corner: NonterminalId| Some(GoalId::new(first_tail + members.binary_search(&corner).ok()?));
            members.iter().for_each(|_| _ = goals.0.push(goal(whole, Vec::new())));
            goals.0[GoalId::new(whole.index())].bodies.clear();
            for &rule in &rules {
                let corner = grammar.rules[rule].rhs.first().and_then(|first| tail(first.nonterminal()?));
                let mut body = marked(grammar, rule).split_off(usize::from(corner.is_some()));
                body.extend(tail(grammar.rules[rule].lhs).map(Part::Goal));
                goals.0[corner.unwrap_or(GoalId::new(whole.index()))].bodies.push(body);
            }
            tail(whole).into_iter().for_each(|done| goals.0[done].bodies.push(Vec::new()));
        }
    }
    let users = goals.users();
    settle(goals.0.len(), |goal| {
        let facts = goals.facts(&goals.0[goal].bodies);
        if std::mem::replace(&mut goals.0[goal].facts, facts) == goals.0[goal].facts {
            Vec::new()
        } else {
            users[goal].clone()
        }
    });
    Ok(goals)
}

fn marked(grammar: &Grammar, rule: RuleId) -> Body {
    let part = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => Part::Token(token),
        Symbol::Nonterminal(nonterminal) => Part::Goal(GoalId::new(nonterminal.index())),
    };
    grammar.rules[rule].rhs.iter().map(part).chain([Part::Reduce(rule)]).collect()
}

/// The sorted members of each set of nonterminals that can start each other.
fn recursions(grammar: &Grammar) -> Result<Vec<Vec<NonterminalId>>, Box<Diagnostic>> {
    let nullable = grammar.nullable();
    let mut corners: Vec<(RuleId, usize, NonterminalId)> = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        for (position, corner) in rule.rhs.iter().map_while(|symbol| symbol.nonterminal()).enumerate() {
            corners.push((id, position, corner));
            if !nullable[corner] {
                break;
            }
        }
    }
    let mut edges: IdVec<NonterminalId, Vec<NonterminalId>> =
        vec![Vec::new(); grammar.nonterminals.len()].into();
    corners.iter().for_each(|&(rule, _, corner)| edges[grammar.rules[rule].lhs].push(corner));
    let cycles = graph::cycles(&edges);
    let mut cycle_of: IdVec<NonterminalId, Option<usize>> = vec![None; edges.len()].into();
    cycles
        .iter()
        .enumerate()
        .for_each(|(index, members)| members.iter().for_each(|&it| cycle_of[it] = Some(index)));
    for (rule, position, corner) in corners {
        let rule = &grammar.rules[rule];
        if position > 0 && cycle_of[corner].is_some() && cycle_of[corner] == cycle_of[rule.lhs] {
            let name = &grammar.nonterminals[corner].name;
            let error =
                Diagnostic::error(rule.span, "LL(1) cannot honour left recursion behind something empty");
            let note =
                format!("what stands before `{name}` can be empty, and no token tells how often it was");
            return Err(Box::new(error.note(note).help("give the empty case a rule of its own")));
        }
    }
    Ok(cycles)
}
