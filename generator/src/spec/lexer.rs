//! What a `.l` file says.

use std::ops::Range;

use super::{Code, Dialect, Engine, Name, Param, Pattern, Spanned, SymbolName, TokenDecl};
use crate::source::Span;
use crate::util::{IdVec, define_id};

define_id!(ConditionId);
define_id!(LexRuleId);

impl ConditionId {
    pub const INITIAL: Self = Self(0);
}

/// What the lexer reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// `&str`; patterns match whole characters only.
    #[default]
    Utf8,
    Bytes,
}

#[derive(Clone, Debug)]
pub struct LexerSpec {
    /// The start of the file, for messages about all of it.
    pub span: Span,
    pub dialect: Dialect,
    pub encoding: Encoding,
    pub engine: Option<Spanned<Engine>>,
    /// `INITIAL` comes first.
    pub conditions: IdVec<ConditionId, Condition>,
    pub rules: IdVec<LexRuleId, LexRule>,
    pub tokens: Vec<TokenDecl>,
    pub params: Vec<Param>,
    /// The type that `%error` names.
    pub error_type: Option<Code>,
    /// Items for the generated module: `%{ %}` blocks and the last section.
    pub code: Vec<Code>,
    /// Which of those stand among the rules. flex runs them at each call of `yylex`.
    pub rule_code: Range<usize>,
    /// Under `%option caseless`, how a grammar's literals ignore case.
    pub literal_case: Option<CaseFolding>,
    /// Whether a grammar's literals get rules of their own. False under `%option noliterals`.
    pub matches_literals: bool,
    /// Whether flex would pass over text that no rule matches. False under `%option nodefault`, and in a Gaur file.
    pub has_default_rule: bool,
}

impl LexerSpec {
    pub fn new(span: Span) -> Self {
        let initial = Condition { name: Name { value: "INITIAL".to_owned(), span }, exclusive: false };
        Self {
            span,
            dialect: Dialect::Gaur,
            encoding: Encoding::Utf8,
            engine: None,
            conditions: vec![initial].into(),
            rules: IdVec::default(),
            tokens: Vec::new(),
            params: Vec::new(),
            error_type: None,
            code: Vec::new(),
            rule_code: 0..0,
            literal_case: None,
            matches_literals: true,
            has_default_rule: false,
        }
    }

    /// Where a rule without a list of start conditions applies.
    pub fn inclusive_conditions(&self) -> Vec<ConditionId> {
        self.conditions.ids().filter(|&id| !self.conditions[id].exclusive).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseFolding {
    Ascii,
    Unicode,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub name: Name,
    pub exclusive: bool,
}

#[derive(Clone, Debug)]
pub struct LexRule {
    /// The pattern, without its start conditions.
    pub span: Span,
    /// Every condition in which the rule applies, sorted: defaults, scopes and `<*>` are resolved.
    pub conditions: Vec<ConditionId>,
    pub trigger: Trigger,
    /// Rules joined by `|` have equal actions, with equal spans.
    pub action: LexAction,
    /// What trees call the text that it skips.
    pub skip_name: Option<Name>,
}

#[derive(Clone, Debug)]
pub enum Trigger {
    /// `^pattern/context`. A final `$` is the context `\n`.
    Match { pattern: Pattern, anchor: Anchor, context: Option<Pattern> },
    /// `<<EOF>>`
    End,
}

/// Where a match must start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    None,
    /// `^`
    Line,
    /// `\A`
    Input,
}

impl Anchor {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Line => "^",
            Self::Input => "\\A",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LexAction {
    Table(TableAction),
    Rust(Code),
    /// The code of a classic file, which never runs.
    Foreign(Code),
}

/// An action that needs no code. The default skips the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TableAction {
    pub token: Option<Spanned<SymbolName>>,
    /// In the order written.
    pub switches: Vec<Switch>,
    /// Keeps the text as the start of the next token.
    pub more: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Switch {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
}
