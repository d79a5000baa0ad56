//! Gives the generator the specification of a derived lexer, and takes its tables.

use gaur_generator::__internal::compile::Specification;
use gaur_generator::__internal::diagnostic::{Diagnostic, Diagnostics};
use gaur_generator::__internal::emit;
use gaur_generator::__internal::spec::{
    self, ConditionId, LexAction, LexRule, LexerSpec, Spanned, Switch, SymbolName,
};
use gaur_generator::__internal::util::Id;
use gaur_generator::Limit;
use proc_macro2::TokenStream;
use syn::Ident;

use super::model::{Effect, Lexer, Rule, Scope, Trigger, Variant};
use crate::pattern::Patterns;
use crate::places::Places;
use crate::report::is_hidden_rule;

pub struct Tables<'a> {
    /// They declare `__SCAN`.
    pub items: TokenStream,
    /// The method of `Rules` that a direct lexer has.
    pub scan: Option<TokenStream>,
    /// The number of each variant in the tables. They are consecutive, as the enum's own tags are.
    pub kinds: Vec<usize>,
    /// The rules with callbacks, in the order of their numbers.
    pub actions: Vec<&'a Rule>,
}

pub fn build<'a>(lexer: &'a Lexer, places: &mut Places) -> Option<Tables<'a>> {
    let spec = specification(lexer, places);
    let specification = Specification { lexer: Some(spec), grammar: None, lexer_only: true };
    let program = places.compile(&specification);
    reword(&mut places.session.diagnostics);
    let program = program?;
    let (analysis, order) = (&program.analysis, &program.tables.lexer.as_ref()?.actions);
    let items = places.accept(emit::scan_tables(&program).into_tokens().map_err(Into::into))?;
    let kinds = lexer.variants.iter().map(|variant| Some(analysis.tokens.find(&symbol(variant))?.index()));
    let with_callbacks: Vec<&Rule> = lexer.rules.iter().filter(|rule| rule.callback.is_some()).collect();
    let actions = order.iter().map(|action| with_callbacks[action.index()]).collect();
    let scan = analysis.has_direct_lexer().then(emit::scan_method);
    Some(Tables { items, scan, kinds: kinds.collect::<Option<_>>()?, actions })
}

/// With a path, even a variant `error` is a token like any other.
fn symbol(variant: &Variant) -> SymbolName {
    SymbolName::Named(format!("Self::{}", variant.name))
}

fn specification(lexer: &Lexer, places: &mut Places) -> LexerSpec {
    let options = &lexer.options;
    let mut spec = LexerSpec { encoding: options.encoding, ..LexerSpec::new(places.add(&lexer.name)) };
    options.engine.iter().for_each(|name| places.choose_engine(&mut spec.engine, name));
    for (name, value) in &options.limits {
        let (span, name) = (places.add(name), name.to_string());
        if let Err(mut error) =
            places.session.limits.declare(&name.replace('_', "-"), value.base10_digits(), span)
        {
            if let Some(limit) = Limit::from_name(&name.replace('_', "-")) {
                error.message = format!("the limit `{name}` needs a number from 1 to {}", limit.ceiling());
            }
            let texts = [&mut error.message].into_iter().chain(&mut error.notes).chain(&mut error.helps);
            texts.for_each(|text| *text = text.replace('-', "_"));
            places.push(*error);
        }
    }
    for condition in &options.conditions {
        let name = places.text(&condition.name.to_string(), &condition.name);
        // Each is a constant of the enum, so callers and callbacks may enter it.
        spec.code.push(places.text(&format!("pub use condition::{};", name.value), &condition.name));
        spec.conditions.push(spec::Condition { name, exclusive: condition.exclusive });
    }
    for variant in &lexer.variants {
        let name = Spanned { value: symbol(variant), span: spec.span };
        spec.tokens.push(spec::TokenDecl { name, alias: None, ty: None, is_end: false });
    }
    let mut translator = Translator { lexer, spec, patterns: Patterns::new(options.encoding), places };
    for (name, literal) in &options.subpatterns {
        translator.patterns.define(name, literal, translator.places);
    }
    for rule in &lexer.rules {
        if let Some(rule) = translator.rule(rule) {
            translator.spec.rules.push(rule);
        }
    }
    translator.spec
}

struct Translator<'a> {
    lexer: &'a Lexer,
    spec: LexerSpec,
    patterns: Patterns,
    places: &'a mut Places,
}

impl Translator<'_> {
    fn rule(&mut self, rule: &Rule) -> Option<LexRule> {
        let mut conditions = match &rule.scope {
            Scope::Inclusive => self.spec.inclusive_conditions(),
            Scope::All => self.spec.conditions.ids().collect(),
            Scope::Only(names) => names.iter().filter_map(|name| self.condition(name)).collect(),
        };
        conditions.sort();
        conditions.dedup();
        let (action, case) = (self.action(rule), rule.case.or(self.lexer.options.case));
        let Spanned { value: pattern, span } = match &rule.trigger {
            Trigger::Literal(literal) => self.patterns.literal(literal, case, self.places)?,
            Trigger::Regex(literal) => self.patterns.regex(literal, case, self.places)?,
            Trigger::End(word) => return self.end(word, conditions, action),
        };
        let trigger = spec::Trigger::Match { pattern, anchor: spec::Anchor::None, context: None };
        Some(LexRule { span, conditions, trigger, action, skip_name: None })
    }

    fn end(&mut self, word: &Ident, conditions: Vec<ConditionId>, action: LexAction) -> Option<LexRule> {
        let mut ends = self.spec.rules.iter().filter(|rule| matches!(rule.trigger, spec::Trigger::End));
        if ends.any(|rule| rule.conditions.iter().any(|it| conditions.contains(it))) {
            self.places.error(word, "an earlier `end` applies in the same start condition");
            return None;
        }
        Some(LexRule {
            span: self.places.add(word),
            conditions,
            trigger: spec::Trigger::End,
            action,
            skip_name: None,
        })
    }

    fn action(&mut self, rule: &Rule) -> LexAction {
        let token = rule.variant.map(|variant| self.spec.tokens[variant.0].name.clone());
        let mut action = spec::TableAction { token, ..spec::TableAction::default() };
        for effect in &rule.effects {
            match effect {
                Effect::Begin(name) => action.switches.extend(self.condition(name).map(Switch::Begin)),
                Effect::Push(name) => action.switches.extend(self.condition(name).map(Switch::Push)),
                Effect::Pop => action.switches.push(Switch::Pop),
                Effect::More => action.more = true,
            }
        }
        let Some(callback) = &rule.callback else { return LexAction::Table(action) };
        if callback.takes_state == Some(true) && self.lexer.options.state.is_none() {
            let message = "this callback takes a state, but the lexer has none: add `#[gaur(state = Type)]`";
            self.places.error(&callback.code, message);
        }
        // The glue runs the real code. All that the tables need of it is whether it reads ahead.
        let outline = if callback.reads_ahead { "{ lex.rest(); }" } else { "{}" };
        LexAction::Rust(self.places.text(outline, &callback.code))
    }

    fn condition(&mut self, name: &Ident) -> Option<ConditionId> {
        let known = &self.spec.conditions;
        let found = known.ids().find(|&id| *name == known[id].name.value);
        if found.is_none() {
            let error =
                Diagnostic::error(self.places.add(name), format!("there is no start condition `{name}`"))
                    .suggest(&name.to_string(), known.iter().map(|it| it.name.value.as_str()));
            let declare = format!("declare it with `#[gaur(exclusive({name}))]`");
            self.places.push(if error.helps.is_empty() { error.help(declare) } else { error });
        }
        found
    }
}

/// In a file, rules rank by their order alone. Here the advice on a hidden one differs.
fn reword(diagnostics: &mut Diagnostics) {
    for mut diagnostic in std::mem::take(diagnostics).sorted().into_iter().cloned() {
        if is_hidden_rule(&diagnostic) && !diagnostic.related.is_empty() {
            diagnostic
                .related
                .iter_mut()
                .for_each(|(_, label)| *label = label.replacen("this earlier rule ", "", 1));
            diagnostic.helps = vec![
                "of two matches of one length, the higher `priority` wins (0 by default), then a literal, then the earlier variant; skips come last"
                    .to_owned(),
            ];
        }
        diagnostics.push(diagnostic);
    }
}
