//! Joins a lexer to the table of tokens.

use std::rc::Rc;

use super::Bodies;
use super::mentions::{Mention, MentionKind, conditions_in, misspelt_conditions, yields};
use super::rivals::Rivals;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{TokenId, Tokens};
use crate::read::lex::caseless_literal;
use crate::rust::Body;
use crate::spec::{
    Anchor, Code, LexAction, LexRule, LexRuleId, LexerSpec, PatternKind, Spanned, SymbolName, TableAction,
    Trigger,
};
use crate::util::{FastMap, Id, IdVec, IndexSet, define_id};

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
    /// Under `%contextual`.
    pub rivals: Option<Rivals>,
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
    pub body: Rc<Body>,
    /// In the order of the text.
    pub mentions: Vec<Mention<TokenId>>,
    pub reads_ahead: bool,
    /// Whether it may yield tokens that it does not name.
    pub(super) is_open: bool,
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

    /// Whether some action leaves it to other code which token is yielded.
    pub fn picks_tokens_at_run_time(&self) -> bool {
        self.actions.iter().any(|action| action.is_open)
    }

    /// The names of skipped text, in the order of their numbers.
    pub fn skip_names(&self) -> IndexSet<&str> {
        self.spec.rules.iter().filter_map(|rule| Some(&*rule.skip_name.as_ref()?.value)).collect()
    }

    pub fn is_literal(&self, rule: LexRuleId) -> bool {
        rule.index() >= self.written_rules
    }
}

/// `tokens` must hold all of [`Bodies::declared_tokens`].
pub fn link(mut spec: LexerSpec, bodies: &Bodies, tokens: &Tokens, diagnostics: &mut Diagnostics) -> Lexer {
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
                let resolve = || actions.push(resolve(code, bodies.of(code), &spec, tokens, diagnostics));
                Link::Rust(*by_place.entry(code.span).or_insert_with(resolve))
            }
        });
    }
    for name in spec.rules.iter().filter_map(|rule| rule.skip_name.as_ref()) {
        if tokens.find(&SymbolName::Named(name.value.clone())).is_some() {
            let error = Diagnostic::error(
                name.span,
                format!("`{}` is a token, so it cannot name skipped text", name.value),
            );
            diagnostics.push(error.help("give one of them another name"));
        }
    }
    refuse_error_token(&spec, bodies, diagnostics);
    let mut lexer = Lexer { spec: LexerSpec::new(spec.span), written_rules, links, actions, rivals: None };
    let yielded = lexer.yielded(tokens.len());
    let matches_literals = spec.matches_literals;
    for (id, token) in tokens.lexical().filter(|_| matches_literals) {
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
            skip_name: None,
            span: token.span,
            conditions: spec.inclusive_conditions(),
            trigger: Trigger::Match { pattern, anchor: Anchor::None, context: None },
            action: LexAction::Table(TableAction { token: Some(name), ..TableAction::default() }),
        });
        lexer.links.push(Link::Token(id));
    }
    Lexer { spec, ..lexer }
}

fn refuse_error_token(spec: &LexerSpec, bodies: &Bodies, diagnostics: &mut Diagnostics) {
    let error = SymbolName::Named("error".to_owned());
    let yielded = spec.rules.iter().flat_map(|rule| bodies.named_in(&rule.action, &|name| name == "error"));
    for name in yielded.filter(|name| name.value == error) {
        let fault = Diagnostic::error(name.span, "a lexer cannot yield `error`, which belongs to the parser");
        diagnostics.push(fault.help("fail in an action, as in `{ return Err(\"why\"); }`"));
    }
}

fn resolve(
    code: &Code,
    body: &Rc<Body>,
    spec: &LexerSpec,
    tokens: &Tokens,
    diagnostics: &mut Diagnostics,
) -> RustAction {
    let is_declared = |word: &str| tokens.find(&SymbolName::Named(word.to_owned())).is_some();
    let to_id = |Mention { range, kind }: Mention<SymbolName>| {
        let kind = match kind {
            MentionKind::Token { token, with_value } => {
                MentionKind::Token { token: tokens.find(&token)?, with_value }
            }
            MentionKind::Condition(condition) => MentionKind::Condition(condition),
            MentionKind::Skip => MentionKind::Skip,
            MentionKind::Failure => MentionKind::Failure,
        };
        Some(Mention { range, kind })
    };
    let yielded = yields(body, &is_declared);
    let mut mentions: Vec<Mention<TokenId>> = yielded.mentions.into_iter().filter_map(to_id).collect();
    misspelt_conditions(code, body, spec, (&[], &[])).into_iter().for_each(|fault| diagnostics.push(fault));
    // Where a token and a start condition share a name, what is yielded is the token.
    mentions.extend(conditions_in(body, spec));
    mentions.sort_by_key(|mention| mention.range.start);
    mentions.dedup_by_key(|mention| mention.range.start);
    let reads_ahead = body.reads_ahead("lex");
    RustAction { code: code.clone(), body: body.clone(), mentions, reads_ahead, is_open: yielded.is_open }
}
