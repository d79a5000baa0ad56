//! Faults in a lexer's rules: those that match nothing at all, those that can never win, and idle parts.

use super::link::Lexer;
use crate::automata::{Dfa, DfaId, ends_lazily};
use crate::diagnostic::{Change, Diagnostic, DiagnosticKind, Diagnostics, Fix, Severity};
use crate::read::code::rust_pieces;
use crate::spec::{Code, LexAction, LexRuleId, Pattern, PatternKind, Switch, Trigger};
use crate::util::{FastSet, IdVec, escape};

pub fn matches_empty(pattern: &Pattern) -> bool {
    match &**pattern {
        PatternKind::Literal(bytes) => bytes.is_empty(),
        PatternKind::Class(_) => false,
        PatternKind::Sequence(items) => items.iter().all(matches_empty),
        PatternKind::Choice(items) => items.iter().any(matches_empty),
        PatternKind::Repeat { item, min, .. } => *min == 0 || matches_empty(item),
        PatternKind::Difference(left, right) => matches_empty(left) && !matches_empty(right),
        PatternKind::Intersection(left, right) => matches_empty(left) && matches_empty(right),
    }
}

fn fix_for_empty(pattern: &Pattern) -> (&'static str, Option<Change>) {
    let last = |old, new| Some(Change::LastOperator { old, new });
    match &**pattern {
        PatternKind::Repeat { item, max: Some(2..), .. } if !matches_empty(item) => {
            ("start the count at 1", None)
        }
        PatternKind::Repeat { item, max: None, .. } if !matches_empty(item) => {
            ("write `+` in place of `*`", last('*', "+"))
        }
        PatternKind::Repeat { item, max: Some(1), .. } if !matches_empty(item) => {
            ("remove the `?`", last('?', ""))
        }
        PatternKind::Sequence(items) | PatternKind::Choice(items) if items.len() == 1 => {
            fix_for_empty(&items[0])
        }
        _ => ("make one part required, with `+` for `*`, or write `(pattern){-}\"\"`", None),
    }
}

/// Reports the rules that could match for ever at one place, and returns them.
pub fn check_empty_matches(lexer: &Lexer, diagnostics: &mut Diagnostics) -> Vec<LexRuleId> {
    let classic = lexer.spec.dialect.is_classic();
    let mut found = Vec::new();
    for (id, rule) in lexer.spec.rules.entries() {
        let Trigger::Match { pattern, context, .. } = &rule.trigger else { continue };
        // An empty head is a way to switch conditions, so it is a fault only if nothing changes.
        let changes_nothing = matches!(&rule.action, LexAction::Table(action) if action.switches.is_empty());
        let stuck =
            context.as_ref().is_none_or(|context| matches_empty(context) || changes_nothing && !classic);
        if stuck && matches_empty(pattern) {
            let severity = if classic { Severity::Warning } else { Severity::Error };
            let mut fault = Diagnostic::new(severity, rule.span, "this rule can match the empty string");
            let (help, change) = fix_for_empty(pattern);
            // A last operator after `/` belongs to the context.
            fault.fixes.extend(change.filter(|_| context.is_none()).map(|it| Fix::new(help, rule.span, it)));
            diagnostics.push(fault.label("the lexer would not move on").help(help));
            found.push(id);
        }
    }
    found
}

/// Warns of a lazy repetition at the end of a pattern, where it is as greedy as any other.
pub fn check_laziness(lexer: &Lexer, diagnostics: &mut Diagnostics) {
    for rule in lexer.spec.rules.iter() {
        let Trigger::Match { pattern, context, .. } = &rule.trigger else { continue };
        // The NFA is built, so the search is known to be short.
        if [pattern].into_iter().chain(context).any(|side| ends_lazily(side, &mut { usize::MAX })) {
            let warning = Diagnostic::warning(rule.span, "a lazy repetition here has nothing to wait for")
                .note("at the end of a pattern, or before `/`, it takes the longest match")
                .help("put the closer after it; `lex.less(n)` can give the closer back");
            diagnostics.push(warning);
        }
    }
}

/// Warns of the start conditions that no table action enters and no Rust code names.
pub fn check_conditions<'c>(
    lexer: &'c Lexer,
    grammar_code: impl Iterator<Item = &'c Code>,
    diagnostics: &mut Diagnostics,
) {
    let spec = &lexer.spec;
    if spec.dialect.is_classic() || spec.conditions.len() == 1 {
        return;
    }
    let code = spec.code.iter().chain(lexer.actions.iter().map(|action| &action.code)).chain(grammar_code);
    let mut named: FastSet<&str> =
        code.flat_map(|code| rust_pieces(&code.value)).map(|piece| piece.text).collect();
    for rule in spec.rules.iter() {
        let LexAction::Table(action) = &rule.action else { continue };
        for switch in &action.switches {
            if let Switch::Begin(id) | Switch::Push(id) = *switch {
                named.insert(&spec.conditions[id].name.value);
            }
        }
    }
    for condition in spec.conditions.iter().skip(1).filter(|it| !named.contains(it.name.value.as_str())) {
        let name = &condition.name.value;
        let warning =
            Diagnostic::warning(condition.name.span, format!("nothing enters the start condition `{name}`"))
                .help(format!("give some rule the action `begin({name})` or `push({name})`"))
                .help(format!(
                    "if only the caller enters it, write `pub use condition::{name};` after the second `%%`"
                ));
        diagnostics.push(warning);
    }
}

pub fn check_hidden_rules(
    lexer: &Lexer,
    dfa: &Dfa<Vec<LexRuleId>>,
    reported: &[LexRuleId],
    diagnostics: &mut Diagnostics,
) {
    let rules = &lexer.spec.rules;
    // With `REJECT`, a rule that loses may still run.
    if rules
        .iter()
        .any(|rule| matches!(&rule.action, LexAction::Foreign(code) if code.value.contains("REJECT")))
    {
        return;
    }
    let paths = dfa.explore();
    let mut wins: IdVec<LexRuleId, bool> = vec![false; rules.len()].into();
    // For each rule, the nearest state in which each other rule beats it.
    let mut losses: IdVec<LexRuleId, Vec<(LexRuleId, DfaId)>> = vec![Vec::new(); rules.len()].into();
    for &state in &paths.order {
        let Some((&winner, losers)) = dfa.labels[state].split_first() else { continue };
        wins[winner] = true;
        for (index, &loser) in losers.iter().enumerate() {
            let mut earlier = dfa.labels[state][..=index].iter().copied();
            let beats =
                |&rule: &LexRuleId| lexer.rivals.as_ref().is_none_or(|it| it[rule].always_beats(&it[loser]));
            let Some(winner) = earlier.find(beats) else {
                wins[loser] = true;
                continue;
            };
            if losses[loser].len() < 3 && losses[loser].iter().all(|loss| loss.0 != winner) {
                losses[loser].push((winner, state));
            }
        }
    }
    for (id, rule) in rules.entries() {
        if wins[id] || lexer.is_literal(id) || reported.contains(&id) || matches!(rule.trigger, Trigger::End)
        {
            continue;
        }
        let Some(&(first_winner, _)) = losses[id].first() else {
            diagnostics.push(
                Diagnostic::warning(rule.span, "this rule can never match: no text fits its pattern")
                    .kind(DiagnosticKind::HiddenRule),
            );
            continue;
        };
        let sample = |state: DfaId| show(&paths.text(state));
        let message = format!("this rule can never match: another rule takes {}", sample(losses[id][0].1));
        let mut warning =
            Diagnostic::warning(rule.span, message).kind(DiagnosticKind::HiddenRule).label("always loses");
        for &(winner, state) in &losses[id] {
            let role = if lexer.is_literal(winner) { "this literal" } else { "this earlier rule" };
            warning = warning.related(rules[winner].span, format!("{role} wins on {}", sample(state)));
        }
        diagnostics.push(if lexer.is_literal(first_winner) {
            warning.help(
                "a literal in the grammar beats every rule: yield that literal here, or remove this rule",
            )
        } else {
            warning
                .help("of two matches of one length the earlier rule wins: move this rule up, or remove it")
        });
    }
}

pub fn show(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("\"{}\"", escape(text, '"')),
        Err(_) => format!("\"{}\"", text.escape_ascii()),
    }
}
