//! The fix for a group of conflicts. IELR and `%inline` are tried before they are advised.

use super::draw;
use super::explain::{Explanation, Kind, Verdict};
use super::fixes::{self, Ranking};
use super::group::{Cause, Group, distinct};
use crate::diagnostic::{Diagnostics, Fix};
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

/// What to do, in words, and as changes where those need no thought.
#[derive(Default)]
pub struct Advice {
    pub helps: Vec<String>,
    pub fixes: Vec<Fix>,
}

impl Advice {
    fn new(help: String, fix: Option<Fix>) -> Self {
        Self { helps: vec![help], fixes: fix.into_iter().collect() }
    }
}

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

    pub fn advise(&mut self, group: &Group, found: &Explanation) -> Advice {
        let grammar = self.grammar;
        if group.ielr_removes {
            let help = format!("use IELR, which has no such conflict: `{}`", fixes::ielr_line(grammar));
            return Advice::new(help, Some(fixes::use_ielr(grammar)));
        }
        if grammar.is_glr {
            return self.for_glr(group, found);
        }
        let mut advice = self.settle(group, found);
        if found.verdict == Verdict::SharedPrefix {
            advice
                .helps
                .push("if later tokens decide, `%glr-parser` follows both ways until they do".to_owned());
        }
        advice
    }

    fn count(&self, kind: Kind) -> usize {
        if kind == Kind::ShiftReduce { self.table.shift_reduce() } else { self.table.reduce_reduce() }
    }

    fn for_glr(&self, group: &Group, found: &Explanation) -> Advice {
        let mut advice = match (found.verdict, group.cause) {
            (Verdict::Ambiguous, Cause::Operators(_)) => self.operators(group),
            (Verdict::Ambiguous, _) => {
                Advice::new("such input is an error, unless `%dprec` or `%merge` settles it".to_owned(), None)
            }
            _ => Advice::default(),
        };
        let count = self.count(group.kind);
        let line = fixes::expect_line(group.kind, count);
        advice.helps.push(format!("the parser follows each way; `{line}` says that this is meant"));
        advice.fixes.push(fixes::expect(self.grammar, group.kind, count));
        advice
    }

    /// The ways to leave one action.
    fn settle(&mut self, group: &Group, found: &Explanation) -> Advice {
        let grammar = self.grammar;
        let names = distinct(found.conflict.reductions.iter().map(|&rule| grammar.rules[rule].lhs));
        let has_action = names.iter().any(|&name| grammar.nonterminals[name].origin == Origin::MidRule);
        let cure = match (found.verdict, group.kind, group.cause) {
            (Verdict::Ambiguous, _, Cause::Operators(_)) => return self.operators(group),
            (Verdict::Ambiguous, Kind::ReduceReduce, _) => {
                Some(Advice::new("make only one of the rules fit this input".to_owned(), None))
            }
            _ if has_action => {
                let token = draw::token(grammar, found.conflict.token);
                let help = format!(
                    "a mid-rule action forces the choice: move it past {token}, to where the rules differ, or to the end"
                );
                return Advice::new(help, None);
            }
            (Verdict::Ambiguous, ..) => self.prefer_shift(group),
            _ => self.inline(names, group),
        };
        let count = self.count(group.kind);
        let choice = if group.kind == Kind::ShiftReduce { "shift" } else { "earliest rule" };
        let accept = format!("`{}` accepts the {choice}", fixes::expect_line(group.kind, count));
        let loss =
            if found.verdict == Verdict::SharedPrefix { ", but may refuse the other input" } else { "" };
        let accept = format!("{}{accept}{loss}", if cure.is_some() { "or " } else { "" });
        let mut advice = cure.unwrap_or_default();
        advice.helps.push(accept);
        advice.fixes.push(fixes::expect(grammar, group.kind, count));
        advice
    }

    fn is_ranked(&self, token: TokenId) -> bool {
        self.grammar.tokens[token].precedence.is_some()
    }

    fn line(&self, directive: &str, tokens: &[TokenId]) -> String {
        format!("`{}`", fixes::line(self.grammar, directive, tokens))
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

    fn operators(&self, group: &Group) -> Advice {
        let (grammar, shifted) = (self.grammar, group.tokens());
        let (mut infix, mut prefix, mut unary, mut bare) = (shifted.clone(), vec![], vec![], vec![]);
        for id in group.reductions() {
            let rule = &grammar.rules[id];
            match (rule.precedence, rule.rhs[0]) {
                (None, _) => bare.push(self.rule(id)),
                (Some(token), Symbol::Token(_)) if shifted.contains(&token) => unary.push(id),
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
        let prefix = distinct(prefix.into_iter().filter(|token| !infix.contains(token)));
        let name = self.fresh("UNARY");
        let fix = |directive| {
            let mut ranking = Ranking::new(grammar);
            if !tied.is_empty() {
                ranking.associate(directive, &tied);
            }
            for (directive, tokens) in [(directive, &infix), ("%precedence", &prefix)] {
                if !tokens.is_empty() {
                    ranking.tightest(fixes::line(grammar, directive, tokens));
                }
            }
            if !unary.is_empty() {
                ranking.tightest(format!("%precedence {name}"));
                ranking.prec(&name, &unary);
            }
            ranking.finish()
        };
        // Only the user knows what precedence a rule with no token should have.
        let mut fixes = if bare.is_empty() { vec![fix("%left"), fix("%right")] } else { Vec::new() };
        fixes.dedup();
        let mut helps = Vec::new();
        if !infix.is_empty() {
            let levels = if infix.len() > 1 { "; give each level a line, the loosest first" } else { "" };
            let line = self.line("%left", &infix);
            helps.push(format!("add {line} to reduce, or `%right` to shift{levels}"));
        }
        if !prefix.is_empty() {
            let line = self.line("%precedence", &prefix);
            helps.push(format!("add {line} below the operators that bind less tightly"));
        }
        if !unary.is_empty() {
            let rules = draw::list(unary.iter().map(|&rule| self.rule(rule)).collect(), "rule");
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
        Advice { helps, fixes }
    }

    /// The lines that give a dangling `else` to the nearest `if`.
    fn prefer_shift(&self, group: &Group) -> Option<Advice> {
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
        let own =
            self.grammar.rules[rule].precedence.filter(|it| !tokens.contains(it) && !self.is_ranked(*it));
        let name =
            own.map_or_else(|| self.fresh("SHORT"), |own| draw::name(self.grammar, Symbol::Token(own)));
        let mut help = format!("to shift, add `%precedence {name}` {both} {high}");
        let mut ranking = Ranking::new(self.grammar);
        ranking.looser_than(format!("%precedence {name}"), &tokens);
        if !unranked.is_empty() {
            ranking.tightest(fixes::line(self.grammar, "%precedence", &unranked));
        }
        if own.is_none() {
            help += &format!(", and `%prec {name}` to {}", self.rule(rule));
            ranking.prec(&name, &[rule]);
        }
        Some(Advice::new(help, Some(ranking.finish())))
    }

    fn inline(&mut self, mut names: Vec<NonterminalId>, group: &Group) -> Option<Advice> {
        let grammar = self.grammar;
        names.retain(|name| {
            grammar.nonterminals[*name].origin == Origin::Written && !grammar.starts.contains(name)
        });
        self.trial_states = self.trial_states.checked_sub(self.table.state_count())?;
        let trial =
            lr::build(&inlined(grammar, &names)?, self.algorithm, self.limits, &mut Diagnostics::default())?;
        (trial.conflicts.len() + group.conflicts.len() <= self.table.conflicts.len()).then(|| {
            let list = names.iter().map(|&name| format!("`{}`", grammar.nonterminals[name].name));
            let list = draw::list(list.collect(), "rule");
            if grammar.dialect.is_classic() {
                let help = format!("write {list} out in the rules that use it, so that the choice can wait");
                return Advice::new(help, None);
            }
            let title = format!("mark {list} `%inline`");
            Advice::new(
                format!("{title}, so that the choice can wait"),
                Some(fixes::inline(grammar, &names, title)),
            )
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
