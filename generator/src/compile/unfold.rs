//! Lowers a grammar so that no conflict comes from how EBNF was lowered.
//!
//! Writing `a? b? c?` out in place takes a rule for each combination, so lowering stops at a few dozen for one
//! alternative, and *folds* the other terms into nonterminals. The parser must reduce a folded term before it sees
//! the rest of the rule, which can be a conflict. Here each term that is part of a conflict is written out after
//! all. A grammar with no conflict stays as small as it was, however many options it has.

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::grammar::{self, Ebnf, Grammar, Origin, RuleId, Symbol};
use crate::limits::Limits;
use crate::source::Span;
use crate::spec::{Algorithm, GrammarSpec};
use crate::{conflict, ll, lr};

/// Gives `None` after reporting an error.
pub fn lower(spec: &GrammarSpec, limits: &Limits, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let first = grammar::lower(spec, Ebnf::Inlined, limits, diagnostics)?;
    let algorithm = spec.algorithm.as_ref().map_or(Algorithm::Ielr, |chosen| chosen.value);
    // A GLR parser gets past such a conflict by itself.
    if first.folded.is_empty() || first.is_glr {
        return Some(first);
    }
    // The passes that follow report the faults of the table.
    let mut unfolded =
        folded_in_conflicts(&first, algorithm, limits, &mut Diagnostics::default()).unwrap_or_default();
    let Some(&culprit) = unfolded.first() else { return Some(first) };
    loop {
        // The warnings are those of the first time.
        let mut faults = Diagnostics::default();
        let grammar = grammar::lower_unfolding(spec, &unfolded, limits, &mut faults);
        let more = grammar.as_ref().and_then(|it| folded_in_conflicts(it, algorithm, limits, &mut faults));
        let Some((grammar, more)) = grammar.zip(more) else {
            let passed = faults.sorted().into_iter().filter(|fault| fault.severity == Severity::Error);
            passed.for_each(|fault| diagnostics.push(explain(fault.clone(), culprit)));
            return Some(first);
        };
        if more.is_empty() {
            return Some(grammar);
        }
        unfolded.extend(more);
    }
}

/// The rules of the conflicts that the grammar does not expect, or `None` if it has no table.
fn rules_in_conflicts(
    grammar: &Grammar,
    algorithm: Algorithm,
    limits: &Limits,
    faults: &mut Diagnostics,
) -> Option<Vec<RuleId>> {
    let mut report = Diagnostics::default();
    if algorithm == Algorithm::Ll1 {
        let table = ll::build(grammar, limits, faults)?;
        ll::report(grammar, &table, limits, &mut report);
        let open = table.conflicts.iter().filter(|_| report.has_errors());
        return Some(open.flat_map(|it| it.bodies.map(|body| table.rule(it.goal, body))).flatten().collect());
    }
    let table = lr::build(grammar, algorithm, limits, faults)?;
    let open = conflict::unsettled(grammar, &table, &mut report);
    Some(open.iter().flat_map(|(_, conflict)| conflict.reductions.iter().copied()).collect())
}

/// The folded terms that own one of those rules, or else that stand in one.
fn folded_in_conflicts(
    grammar: &Grammar,
    algorithm: Algorithm,
    limits: &Limits,
    faults: &mut Diagnostics,
) -> Option<Vec<Span>> {
    let rules = rules_in_conflicts(grammar, algorithm, limits, faults)?;
    let rules: Vec<_> = rules.into_iter().map(|rule| &grammar.rules[rule]).collect();
    let folded = |symbol: Symbol| {
        let Symbol::Nonterminal(id) = symbol else { return None };
        let nonterminal = &grammar.nonterminals[id];
        let is_folded = nonterminal.origin == Origin::Helper && grammar.folded.contains(&nonterminal.span);
        is_folded.then_some(nonterminal.span)
    };
    let mut spans: Vec<Span> =
        rules.iter().filter_map(|rule| folded(Symbol::Nonterminal(rule.lhs))).collect();
    if spans.is_empty() {
        // A folded operator takes its precedence away from the rule that holds it.
        spans.extend(rules.iter().flat_map(|rule| &rule.rhs).filter_map(|&symbol| folded(symbol)));
    }
    spans.sort();
    spans.dedup();
    Some(spans)
}

fn explain(passed: Diagnostic, culprit: Span) -> Diagnostic {
    passed
        .related(culprit, "this is part of a conflict, unless it is written out in place")
        .note("that takes a rule for each combination of the options and groups in its alternative")
}
