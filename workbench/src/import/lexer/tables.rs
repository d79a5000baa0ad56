//! The same translation in memory, so that a classic lexer can feed `gaur parse`.

use std::collections::BTreeSet;
use std::rc::Rc;

use gaur_generator::__internal::lexer::Bodies;
use gaur_generator::__internal::limits::Limits;
use gaur_generator::__internal::source::Span;
use gaur_generator::__internal::spec::{
    Anchor, Condition, ConditionId, GrammarSpec, LexAction, LexRule, LexerSpec, Name, PatternKind, Spanned,
    Switch, SymbolName, TableAction, Term, Trigger,
};

use super::action::{Action, Fidelity};
use super::bytes::{any_byte, star};
use super::plan::Plan;
use super::tokens::Yield;

/// Makes every action a table action, and gives the places of those that are only guesses.
pub fn translate_actions(spec: &mut LexerSpec, grammar: &GrammarSpec) -> BTreeSet<Span> {
    let mut plan = Plan::new(spec, Some(grammar));
    // No table action ends the input, so a start condition skips the rest of it.
    let name = Name { value: "$end".to_owned(), span: spec.span };
    let ended = plan.conditions.push(Condition { name, exclusive: true });
    let (mut rules, mut guessed) = (Vec::new(), BTreeSet::new());
    let mut add = |span: Span, conditions: &[ConditionId], trigger: Trigger, action: &Action| {
        let mut table = TableAction { token: None, switches: action.switches.clone(), more: action.more };
        match &action.yields {
            Yield::Nothing => {}
            Yield::Token(token) => table.token = Some(Spanned { value: token.clone(), span }),
            Yield::End => table.switches.push(Switch::Begin(ended)),
        }
        rules.push(LexRule {
            skip_name: None,
            span,
            conditions: conditions.to_vec(),
            trigger,
            action: LexAction::Table(table),
        });
    };
    for (rule, new) in spec.rules.iter().zip(&plan.rules) {
        if let (LexAction::Foreign(code), Fidelity::Guess) = (&rule.action, new.fidelity) {
            guessed.insert(code.span);
        }
        for (trigger, action) in &new.split_off {
            add(rule.span, &rule.conditions, trigger.clone(), action);
        }
        add(rule.span, &rule.conditions, new.narrowed.as_ref().unwrap_or(&rule.trigger).clone(), &new.action);
    }
    for (condition, rules) in &plan.loops {
        let span = plan.conditions[*condition].name.span;
        rules.iter().for_each(|rule| add(span, &[*condition], rule.trigger(), &rule.action));
    }
    let matching = |pattern| Trigger::Match { pattern, anchor: Anchor::None, context: None };
    if !plan.defaulting.is_empty() {
        add(spec.span, &plan.defaulting, matching(any_byte()), &Action::default());
    }
    let rest = Rc::new(PatternKind::Sequence(vec![any_byte(), star(any_byte())]));
    add(spec.span, &[ended], matching(rest), &Action::default());
    spec.rules = rules.into();
    spec.conditions = plan.conditions;
    // A Gaur grammar counts on rules for its literals.
    spec.matches_literals = !grammar.dialect.is_classic();
    guessed
}

/// Makes the lexer's `'+'` the `'+'` of a classic grammar, which is not its `"+"`.
pub fn meet_characters(spec: &mut LexerSpec, grammar: &GrammarSpec, limits: &Limits) {
    let items = grammar.definitions.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.items);
    let used: BTreeSet<&SymbolName> = items
        .filter_map(|item| if let Term::Symbol(name) = &item.term { Some(name) } else { None })
        .collect();
    *spec = Bodies::read(spec, limits).as_tables(spec, &grammar.tokens);
    let yielded = spec.rules.iter_mut().filter_map(|rule| match &mut rule.action {
        LexAction::Table(action) => action.token.as_mut(),
        _ => None,
    });
    for name in yielded.chain(spec.tokens.iter_mut().map(|token| &mut token.name)) {
        if let SymbolName::Literal(text) = &name.value
            && let Ok(character) = text.parse().map(SymbolName::Character)
            && used.contains(&character)
        {
            name.value = character;
        }
    }
}
