//! The fix for a group of conflicts. IELR and `%inline` are tried before they are advised.

use super::draw;
use super::explain::{Explanation, Kind, Verdict};
use super::group::{Cause, Group, distinct};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, RuleId, Symbol, TokenId};
use crate::limits::Limits;
use crate::lr::{self, Conflict, Item, Table};
use crate::spec::{Algorithm, Associativity, SymbolName};
use crate::util::{FastSet, Id};

/// The states of all the tables that are built to try `%inline`, and the rules that one try may add.
const TRIAL_STATES: usize = 3_000;
const TRIAL_RULES: usize = 500;

/// A conflict as any algorithm would know it: by its state's items.
type Site = (Vec<Item>, TokenId, bool);

pub struct Adviser<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    algorithm: Algorithm,
    limits: &'a Limits,
    /// The conflicts under IELR, if that is stronger than the algorithm in use.
    under_ielr: Option<FastSet<Site>>,
    trial_states: usize,
}

fn site(table: &Table, kind: Kind, conflict: &Conflict) -> Site {
    (table.automaton.kernels.get(conflict.state.index()).to_vec(), conflict.token, kind == Kind::ShiftReduce)
}

impl<'a> Adviser<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, algorithm: Algorithm, limits: &'a Limits) -> Self {
        let is_weak = !matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1);
        let ielr = is_weak.then(|| lr::build(grammar, Algorithm::Ielr, limits, &mut Diagnostics::default()));
        let under_ielr = ielr.flatten().map(|ielr| {
            let all =
                ielr.conflicts.iter().flat_map(|it| [(Kind::ShiftReduce, it), (Kind::ReduceReduce, it)]);
            all.filter(|(kind, it)| kind.weight(it) > 0).map(|(kind, it)| site(&ielr, kind, it)).collect()
        });
        Self { grammar, table, algorithm, limits, under_ielr, trial_states: TRIAL_STATES }
    }

    pub fn ielr_removes(&self, kind: Kind, conflict: &Conflict) -> bool {
        self.under_ielr.as_ref().is_some_and(|sites| !sites.contains(&site(self.table, kind, conflict)))
    }

    pub fn advise(&mut self, group: &Group, found: &Explanation) -> Vec<String> {
        let grammar = self.grammar;
        if group.ielr_removes {
            let line = if grammar.dialect.is_classic() { "%define lr.type ielr" } else { "%algorithm ielr" };
            return vec![format!("use IELR, which has no such conflict: `{line}`")];
        }
        let names = distinct(found.conflict.reductions.iter().map(|&rule| grammar.rules[rule].lhs));
        let has_action = names.iter().any(|&name| grammar.nonterminals[name].origin == Origin::MidRule);
        let fix = match (found.verdict, group.kind, group.cause) {
            (Verdict::Ambiguous, _, Cause::Operators(_)) => return self.operators(group),
            (Verdict::Ambiguous, Kind::ReduceReduce, _) => {
                Some("make only one of the rules fit this input".to_owned())
            }
            _ if has_action => {
                let token = draw::token(grammar, found.conflict.token);
                return vec![format!(
                    "a mid-rule action forces the choice: move it past {token}, to where the rules differ, or to the end"
                )];
            }
            (Verdict::Ambiguous, ..) => self.prefer_shift(group),
            _ => self.inline(names, group),
        };
        let accept = match group.kind {
            Kind::ShiftReduce => format!("`%expect {}` accepts the shift", self.table.shift_reduce()),
            Kind::ReduceReduce => {
                format!("`%expect-rr {}` accepts the earliest rule", self.table.reduce_reduce())
            }
        };
        let loss =
            if found.verdict == Verdict::SharedPrefix { ", but may refuse the other input" } else { "" };
        let accept = format!("{}{accept}{loss}", if fix.is_some() { "or " } else { "" });
        fix.into_iter().chain([accept]).collect()
    }

    fn is_ranked(&self, token: TokenId) -> bool {
        self.grammar.tokens[token].precedence.is_some()
    }

    fn line(&self, directive: &str, tokens: &[TokenId]) -> String {
        let names: Vec<String> =
            tokens.iter().map(|&it| draw::name(self.grammar, Symbol::Token(it))).collect();
        format!("`{directive} {}`", names.join(" "))
    }

    fn rule(&self, rule: RuleId) -> String {
        format!("`{}`", draw::item(self.grammar, Item { rule, dot: self.grammar.rules[rule].rhs.len() }))
    }

    /// A name for `%prec` that the grammar does not use yet.
    fn fresh(&self, stem: &str) -> String {
        let mut name = stem.to_owned();
        while self.grammar.tokens.find(&SymbolName::Named(name.clone())).is_some() {
            name.push('_');
        }
        name
    }

    fn operators(&self, group: &Group) -> Vec<String> {
        let (grammar, shifted) = (self.grammar, group.tokens());
        let (mut infix, mut prefix, mut unary, mut bare) = (shifted.clone(), vec![], vec![], vec![]);
        for id in group.reductions() {
            let rule = &grammar.rules[id];
            match (rule.precedence, rule.rhs[0]) {
                (None, _) => bare.push(self.rule(id)),
                (Some(token), Symbol::Token(_)) if shifted.contains(&token) => unary.push(self.rule(id)),
                (Some(token), Symbol::Token(_)) => prefix.extend((!self.is_ranked(token)).then_some(token)),
                (Some(token), Symbol::Nonterminal(_)) => infix.push(token),
            }
        }
        let (ranked, infix): (Vec<_>, Vec<_>) =
            distinct(infix.into_iter()).into_iter().partition(|&it| self.is_ranked(it));
        let is_tied = |token: &TokenId| {
            grammar.tokens[*token].precedence.is_some_and(|it| it.associativity == Associativity::Unspecified)
        };
        let tied: Vec<TokenId> = ranked.into_iter().filter(is_tied).collect();
        let mut helps = Vec::new();
        if !infix.is_empty() {
            let levels = if infix.len() > 1 { "; give each level a line, the loosest first" } else { "" };
            let line = self.line("%left", &infix);
            helps.push(format!("add {line} to reduce, or `%right` to shift{levels}"));
        }
        if !prefix.is_empty() {
            let line = self.line("%precedence", &distinct(prefix.into_iter()));
            helps.push(format!("add {line} below the operators that bind less tightly"));
        }
        if !unary.is_empty() {
            let (name, rules) = (self.fresh("UNARY"), draw::list(unary, "rule"));
            helps.push(format!(
                "add `%precedence {name}` below the binary operators, and `%prec {name}` to {rules}"
            ));
        }
        if !bare.is_empty() {
            let rules = draw::list(bare, "rule");
            helps.push(format!(
                "no token gives {rules} a precedence: add `%prec`, or make the operator's rule `%inline`"
            ));
        }
        if helps.is_empty() {
            helps.push(format!(
                "`%precedence` does not settle a tie: write {} instead",
                self.line("%left", &tied)
            ));
        }
        helps
    }

    /// The lines that give a dangling `else` to the nearest `if`.
    fn prefer_shift(&self, group: &Group) -> Option<String> {
        let ([rule], tokens) = (group.reductions().try_into().ok()?, group.tokens());
        let unranked: Vec<TokenId> = tokens.iter().copied().filter(|&it| !self.is_ranked(it)).collect();
        if tokens.len() > draw::MOST_NAMES || tokens.contains(&TokenId::END) {
            return None;
        }
        let high = match unranked[..] {
            [] => format!("the line of {}", draw::token(self.grammar, tokens[0])),
            _ => self.line("%precedence", &unranked),
        };
        let both = if unranked.is_empty() { "above" } else { "and below it" };
        Some(
            match self.grammar.rules[rule]
                .precedence
                .filter(|it| !tokens.contains(it) && !self.is_ranked(*it))
            {
                Some(own) => format!("to shift, add {} {both} {high}", self.line("%precedence", &[own])),
                None => {
                    let (name, rule) = (self.fresh("SHORT"), self.rule(rule));
                    format!("to shift, add `%precedence {name}` {both} {high}, and `%prec {name}` to {rule}")
                }
            },
        )
    }

    fn inline(&mut self, mut names: Vec<NonterminalId>, group: &Group) -> Option<String> {
        let grammar = self.grammar;
        names.retain(|name| {
            grammar.nonterminals[*name].origin == Origin::Written && !grammar.starts.contains(name)
        });
        self.trial_states = self.trial_states.checked_sub(self.table.state_count())?;
        let trial =
            lr::build(&inlined(grammar, &names)?, self.algorithm, self.limits, &mut Diagnostics::default())?;
        (trial.conflicts.len() + group.conflicts.len() <= self.table.conflicts.len()).then(|| {
            let names = names.iter().map(|&name| format!("`{}`", grammar.nonterminals[name].name));
            let names = draw::list(names.collect(), "rule");
            match grammar.dialect.is_classic() {
                true => format!("write {names} out in the rules that use it, so that the choice can wait"),
                false => format!("mark {names} `%inline`, so that the choice can wait"),
            }
        })
    }
}

/// The grammar with `names` written out, for its table only. `None` if they recurse, or give too many rules.
fn inlined(grammar: &Grammar, names: &[NonterminalId]) -> Option<Grammar> {
    let mut pending: Vec<Rule> =
        grammar.rules.iter().rev().filter(|it| !names.contains(&it.lhs)).cloned().collect();
    let (mut trial, mut room) = (Grammar { rules: Default::default(), ..grammar.clone() }, TRIAL_RULES);
    trial.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
    while let Some(rule) = pending.pop() {
        let mut used = rule.rhs.iter().enumerate().filter_map(|(at, it)| Some((at, it.nonterminal()?)));
        let Some((at, name)) = used.find(|(_, name)| names.contains(name)) else {
            trial.nonterminals[rule.lhs].rules.push(RuleId::new(trial.rules.len()));
            trial.rules.push(rule);
            continue;
        };
        for &inner in grammar.nonterminals[name].rules.iter().rev() {
            room = room.checked_sub(1)?;
            let rhs = [&rule.rhs[..at], &grammar.rules[inner].rhs, &rule.rhs[at + 1..]].concat();
            let precedence = rule.precedence.or(grammar.rules[inner].precedence);
            pending.push(Rule { rhs, precedence, ..rule.clone() });
        }
    }
    Some(trial)
}
