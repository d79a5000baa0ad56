//! Joins a lexer to the table of tokens.

use super::mentions::{Mention, MentionKind, conditions_in, plain_effects, reads_ahead, tokens_in};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{TokenId, Tokens};
use crate::read::lex::caseless_literal;
use crate::spec::{
    Anchor, Code, LexAction, LexRule, LexRuleId, LexerSpec, PatternKind, Spanned, SymbolName, TableAction,
    TokenDecl, Trigger,
};
use crate::util::{FastMap, Id, IdVec, define_id};

define_id!(RustActionId);

/// A lexer whose actions are resolved.
#[derive(Debug)]
pub struct Lexer {
    /// Its rules end with one for each literal of the grammar.
    pub spec: LexerSpec,
    /// The number of rules before those.
    pub written_rules: usize,
    pub links: IdVec<LexRuleId, Link>,
    pub actions: IdVec<RustActionId, RustAction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    Skip,
    Token(TokenId),
    Rust(RustActionId),
}

#[derive(Debug)]
pub struct RustAction {
    pub code: Code,
    /// In the order of the text.
    pub mentions: Vec<Mention<TokenId>>,
    pub reads_ahead: bool,
}

impl Lexer {
    /// Each token that `rule` can yield, and whether the rule then gives its value.
    pub fn yields(&self, rule: LexRuleId) -> Vec<(TokenId, bool)> {
        match self.links[rule] {
            Link::Skip => Vec::new(),
            Link::Token(token) => vec![(token, false)],
            Link::Rust(action) => {
                let token = |mention: &Mention<TokenId>| match mention.kind {
                    MentionKind::Token { token, with_value } => Some((token, with_value)),
                    _ => None,
                };
                self.actions[action].mentions.iter().filter_map(token).collect()
            }
        }
    }

    /// Which of `count` tokens some rule yields.
    pub fn yielded(&self, count: usize) -> IdVec<TokenId, bool> {
        let mut yielded: IdVec<TokenId, bool> = vec![false; count].into();
        self.links.ids().flat_map(|rule| self.yields(rule)).for_each(|(token, _)| yielded[token] = true);
        yielded
    }

    /// Whether the code may yield a `TokenKind`, and so any token.
    pub fn picks_tokens_at_run_time(&self) -> bool {
        let code = self.spec.code.iter().chain(self.actions.iter().map(|action| &action.code));
        code.into_iter().any(|code| code.value.contains("TokenKind"))
    }

    pub fn is_literal(&self, rule: LexRuleId) -> bool {
        rule.index() >= self.written_rules
    }
}

fn named_in(action: &LexAction, known: &[&TokenDecl]) -> Vec<Spanned<SymbolName>> {
    match action {
        LexAction::Table(action) => action.token.iter().cloned().collect(),
        LexAction::Foreign(_) => Vec::new(),
        LexAction::Rust(code) => {
            let is_declared = |word: &str| {
                known.iter().any(|known| matches!(&known.name.value, SymbolName::Named(name) if name == word))
            };
            let token = |mention: Mention<SymbolName>| match mention.kind {
                MentionKind::Token { token, .. } => {
                    Some(Spanned { value: token, span: code.span.part(mention.range) })
                }
                _ => None,
            };
            tokens_in(code, is_declared).into_iter().filter_map(token).collect()
        }
    }
}

/// The tokens that `spec` declares, or implies by yielding them.
pub fn declared_tokens(spec: &LexerSpec) -> Vec<TokenDecl> {
    let yielded = spec.rules.iter().flat_map(|rule| named_in(&rule.action, &[]));
    let implied = yielded.map(|name| TokenDecl { name, alias: None, ty: None, is_end: false });
    spec.tokens.iter().cloned().chain(implied).collect()
}

/// Replaces code by the nearest table action, for running with no compiler. Rust code yields the last token that it
/// names, and makes the switches that stand outside any block. A classic rule yields its number, as flex counts.
pub fn run_as_tables(spec: &mut LexerSpec, grammar_tokens: &[TokenDecl]) {
    let declared = declared_tokens(spec);
    let known: Vec<&TokenDecl> = declared.iter().chain(grammar_tokens).collect();
    let mut number = 0;
    for id in spec.rules.ids() {
        let rule = &spec.rules[id];
        let action = match &rule.action {
            LexAction::Table(_) => continue,
            LexAction::Rust(code) => {
                let (switches, more) = plain_effects(code, spec);
                TableAction { token: named_in(&rule.action, &known).pop(), switches, more }
            }
            LexAction::Foreign(_) if matches!(rule.trigger, Trigger::End) => TableAction::default(),
            LexAction::Foreign(_) => {
                number += 1;
                let token = Spanned { value: SymbolName::Named(number.to_string()), span: rule.span };
                TableAction { token: Some(token), ..TableAction::default() }
            }
        };
        spec.rules[id].action = LexAction::Table(action);
    }
    spec.tokens = declared;
}

/// `tokens` must hold all of [`declared_tokens`].
pub fn link(mut spec: LexerSpec, tokens: &Tokens, diagnostics: &mut Diagnostics) -> Lexer {
    let written_rules = spec.rules.len();
    let mut actions: IdVec<RustActionId, RustAction> = IdVec::default();
    let mut by_place = FastMap::default();
    let mut links: IdVec<LexRuleId, Link> = IdVec::default();
    for rule in spec.rules.iter() {
        links.push(match &rule.action {
            LexAction::Table(TableAction { token: Some(name), .. }) => match tokens.find(&name.value) {
                Some(token) if token != TokenId::END => Link::Token(token),
                _ => Link::Skip,
            },
            LexAction::Table(_) | LexAction::Foreign(_) => Link::Skip,
            LexAction::Rust(code) => {
                let resolve = || actions.push(resolve(code, &spec, tokens, diagnostics));
                Link::Rust(*by_place.entry(code.span).or_insert_with(resolve))
            }
        });
    }
    refuse_error_token(&spec, diagnostics);
    let mut lexer = Lexer { spec: LexerSpec::new(spec.span), written_rules, links, actions };
    let yielded = lexer.yielded(tokens.len());
    for (id, token) in tokens.lexical() {
        let text = match (&token.name, &token.spelling) {
            (SymbolName::Character(c), _) => c.to_string(),
            // An alias is only a name for messages once the lexer yields its token.
            (SymbolName::Named(_), _) if yielded[id] => continue,
            (_, Some(text)) => text.clone(),
            (_, None) => continue,
        };
        let pattern = match spec.literal_case {
            Some(folding) => caseless_literal(&text, folding, spec.encoding),
            None => PatternKind::literal(text),
        };
        let name = Spanned { value: token.name.clone(), span: token.span };
        spec.rules.push(LexRule {
            span: token.span,
            conditions: spec.inclusive_conditions(),
            trigger: Trigger::Match { pattern, anchor: Anchor::None, context: None },
            action: LexAction::Table(TableAction { token: Some(name), ..TableAction::default() }),
        });
        lexer.links.push(Link::Token(id));
    }
    Lexer { spec, ..lexer }
}

fn refuse_error_token(spec: &LexerSpec, diagnostics: &mut Diagnostics) {
    let error = SymbolName::Named("error".to_owned());
    let declaration = TokenDecl {
        name: Spanned { value: error.clone(), span: spec.span },
        alias: None,
        ty: None,
        is_end: false,
    };
    for name in spec
        .rules
        .iter()
        .flat_map(|rule| named_in(&rule.action, &[&declaration]))
        .filter(|name| name.value == error)
    {
        let fault = Diagnostic::error(name.span, "a lexer cannot yield `error`, which belongs to the parser");
        diagnostics.push(fault.help("fail in an action, as in `{ return Err(\"why\".into()); }`"));
    }
}

fn resolve(code: &Code, spec: &LexerSpec, tokens: &Tokens, diagnostics: &mut Diagnostics) -> RustAction {
    let is_declared = |word: &str| tokens.find(&SymbolName::Named(word.to_owned())).is_some();
    let to_id = |Mention { range, kind }: Mention<SymbolName>| {
        let kind = match kind {
            MentionKind::Token { token, with_value } => {
                MentionKind::Token { token: tokens.find(&token)?, with_value }
            }
            MentionKind::Condition(condition) => MentionKind::Condition(condition),
            MentionKind::Skip => MentionKind::Skip,
        };
        Some(Mention { range, kind })
    };
    let mut mentions: Vec<Mention<TokenId>> =
        tokens_in(code, is_declared).into_iter().filter_map(to_id).collect();
    // Where a token and a start condition share a name, what is yielded is the token.
    mentions.extend(conditions_in(code, spec, diagnostics));
    mentions.sort_by_key(|mention| mention.range.start);
    mentions.dedup_by_key(|mention| mention.range.start);
    RustAction { code: code.clone(), mentions, reads_ahead: reads_ahead(code) }
}
