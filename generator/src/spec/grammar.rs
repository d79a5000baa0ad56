//! What a `.y` file says.

use super::{Code, Dialect, Encoding, Engine, Name, Param, Pattern, Spanned, SymbolName, TokenDecl};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct GrammarSpec {
    /// The start of the file, for messages about all of it.
    pub span: Span,
    pub dialect: Dialect,
    pub algorithm: Option<Spanned<Algorithm>>,
    pub engine: Option<Spanned<Engine>>,
    /// The places of `%contextual` and `%glr-parser`.
    pub contextual: Option<Span>,
    pub glr: Option<Span>,
    /// The place of `%views`.
    pub views: Option<Span>,
    /// `%reserved`
    pub reserved: Vec<Spanned<SymbolName>>,
    pub tokens: Vec<TokenDecl>,
    /// `%define api.token.prefix`: what a C lexer puts before a token's name.
    pub token_prefix: String,
    /// `%token PLUS 43`: the numbers by which a C lexer may return tokens.
    pub token_numbers: Vec<(SymbolName, usize)>,
    /// `%token NAME /pattern/` and `%skip /pattern/`, in the order written.
    pub patterns: Vec<TokenPattern>,
    /// Where those patterns can match bytes that are not UTF-8, as `(?-u:\xE9)` does.
    pub byte_patterns: Vec<Span>,
    /// `%type` and `%nterm`.
    pub types: Vec<TypeDecl>,
    /// `%nterm expr "expression"`: what messages call a rule.
    pub descriptions: Vec<(Name, String)>,
    /// From the loosest to the tightest.
    pub precedence: Vec<PrecedenceLevel>,
    /// Empty means the first rule.
    pub starts: Vec<Name>,
    /// A name may be defined more than once; its alternatives add up. The main file's first rule comes
    /// before any included one.
    pub definitions: Vec<Definition>,
    pub params: Vec<Param>,
    /// `%error <E>`
    pub error_type: Option<Code>,
    /// The actions that a macro wrote to convert a token's text. They fail with a message, whatever `%error` says.
    pub conversions: Vec<Span>,
    /// `%recovery`
    pub recovery: Option<Spanned<RecoveryKind>>,
    pub expect: Expected,
    /// False under `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub default_precedence: bool,
    /// Items for the generated module: `%{ %}` blocks and the last section.
    pub code: Vec<Code>,
    pub fallbacks: Vec<Fallback>,
    /// `%avoid-insert`
    pub avoided: Vec<Spanned<SymbolName>>,
    pub examples: Vec<WrongExample<SymbolName>>,
    /// `%generics <M: Maker<'input>>`, without the outer angle brackets.
    pub generics: Option<Code>,
    /// `%where { M::Out: Clone }`, without the braces.
    pub where_clause: Option<Code>,
    /// `%token-type <Tok<'input>>`: the type of the user's own tokens.
    pub token_type: Option<Code>,
    pub token_matches: Vec<TokenMatch>,
    /// That type is a derived lexer, whose `lex` reads text in this encoding.
    pub token_lexer: Option<Encoding>,
}

impl GrammarSpec {
    pub fn new(span: Span) -> Self {
        Self {
            span,
            dialect: Dialect::Gaur,
            algorithm: None,
            engine: None,
            contextual: None,
            glr: None,
            views: None,
            reserved: Vec::new(),
            tokens: Vec::new(),
            token_prefix: String::new(),
            token_numbers: Vec::new(),
            patterns: Vec::new(),
            byte_patterns: Vec::new(),
            types: Vec::new(),
            descriptions: Vec::new(),
            precedence: Vec::new(),
            starts: Vec::new(),
            definitions: Vec::new(),
            params: Vec::new(),
            error_type: None,
            conversions: Vec::new(),
            recovery: None,
            expect: Expected::default(),
            default_precedence: true,
            code: Vec::new(),
            fallbacks: Vec::new(),
            avoided: Vec::new(),
            examples: Vec::new(),
            generics: None,
            where_clause: None,
            token_type: None,
            token_matches: Vec::new(),
            token_lexer: None,
        }
    }

    pub fn searches_error_rules(&self) -> bool {
        self.recovery.as_ref().is_some_and(|kind| kind.value == RecoveryKind::Search)
    }
}

/// How `error` rules are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecoveryKind {
    Yacc,
    /// Tokens are dropped until one fits after some `error`.
    Search,
}

/// How a parser's tables are built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[warn(missing_docs)]
pub enum Algorithm {
    /// LR(0): a finished rule is reduced whatever follows.
    Lr0,
    /// SLR(1): a rule is reduced on the tokens that can follow its nonterminal anywhere.
    Slr,
    /// LALR(1), as in yacc. The default in classic files.
    Lalr,
    /// IELR(1), which parses as canonical LR(1) does with about the states of LALR(1). The default.
    Ielr,
    /// Canonical LR(1), whose tables can be very large.
    Lr1,
    /// LL(1), on the predictive engine. Gaur removes left recursion and factors the rules itself.
    Ll1,
}

impl Algorithm {
    #[doc(hidden)]
    pub const ALL: [Self; 6] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1, Self::Ll1];

    /// The name that `%algorithm` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
            Self::Ll1 => "ll1",
        }
    }

    #[doc(hidden)]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}

/// `%expect` and `%expect-rr`.
#[derive(Clone, Debug, Default)]
pub struct Expected {
    pub shift_reduce: Option<Spanned<usize>>,
    pub reduce_reduce: Option<Spanned<usize>>,
}

#[derive(Clone, Debug)]
pub struct TokenPattern {
    /// `None` skips the text.
    pub token: Option<Spanned<SymbolName>>,
    /// `%skip NAME /pattern/`
    pub skip_name: Option<Name>,
    pub pattern: Spanned<Pattern>,
}

/// `%token NUM => { Tok::Num($$) }`: how to know a token among the user's own.
#[derive(Clone, Debug)]
pub struct TokenMatch {
    pub token: Spanned<SymbolName>,
    /// A Rust pattern, without the braces.
    pub pattern: Code,
}

/// `%fallback NAME "kw" KW2`: where the parser cannot take one of `tokens`, it tries `target`.
#[derive(Clone, Debug)]
pub struct Fallback {
    pub target: Spanned<SymbolName>,
    pub tokens: Vec<Spanned<SymbolName>>,
}

/// `%message "text" : tokens`. The last token is the one at fault, or `error` for any. There is at least that one.
#[derive(Clone, Debug)]
pub struct WrongExample<T> {
    pub message: Name,
    pub tokens: Vec<Spanned<T>>,
}

#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub symbol: Spanned<SymbolName>,
    pub ty: Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: a tie is a syntax error.
    Forbidden,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

#[derive(Clone, Debug)]
pub struct PrecedenceLevel {
    pub associativity: Associativity,
    /// Naming a token here declares it.
    pub tokens: Vec<Spanned<SymbolName>>,
}

/// `name(params) -> Type : alternatives ;`
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    /// `name[label] :`, another name for `$$`.
    pub label: Option<Name>,
    pub params: Vec<Name>,
    pub ty: Option<Code>,
    pub inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The items without the final action. For an empty alternative, `%empty` or the `:` or `|` before it.
    pub span: Span,
    pub items: Vec<Item>,
    pub action: Option<Code>,
    /// `%prec`
    pub precedence: Option<Spanned<SymbolName>>,
    pub expect: Expected,
    /// The message of `%mistake`.
    pub mistake: Option<Name>,
    pub preference: Preference,
    /// `%as`
    pub name: Option<Name>,
    /// It exists only where all of these hold.
    pub conditions: Vec<ArgumentTest>,
}

impl Alternative {
    pub fn new(span: Span, items: Vec<Item>) -> Self {
        Self {
            span,
            items,
            action: None,
            precedence: None,
            expect: Expected::default(),
            mistake: None,
            preference: Preference::default(),
            name: None,
            conditions: Vec::new(),
        }
    }
}

/// What settles an ambiguity between this alternative and another.
#[derive(Clone, Debug, Default)]
pub struct Preference {
    /// `%dprec`
    pub rank: Option<Spanned<usize>>,
    /// The function of `%merge`.
    pub merge: Option<Code>,
}

impl Preference {
    pub fn span(&self) -> Option<Span> {
        self.rank.as_ref().map(|rank| rank.span).or(self.merge.as_ref().map(|merge| merge.span))
    }

    /// Each part that it lacks comes from `other`.
    pub fn or(self, other: &Self) -> Self {
        Self {
            rank: self.rank.or_else(|| other.rank.clone()),
            merge: self.merge.or_else(|| other.merge.clone()),
        }
    }
}

/// `%if X == "a"`
#[derive(Clone, Debug)]
pub struct ArgumentTest {
    pub parameter: Name,
    pub is_equal: bool,
    pub argument: Spanned<SymbolName>,
}

/// One position of an alternative: what `$n` counts.
#[derive(Clone, Debug)]
pub struct Item {
    pub span: Span,
    pub term: Term,
    /// `item[label]`
    pub label: Option<Name>,
}

#[derive(Clone, Debug)]
pub enum Term {
    Symbol(SymbolName),
    /// `name(a, b)`
    Call(Name, Vec<Item>),
    /// `( a b | c )`
    Group(Vec<Alternative>),
    Repeat(Box<Item>, Repetition),
    /// An action before the end of its alternative: `{ ... }` or `<Type>{ ... }`.
    MidRule {
        action: Code,
        ty: Option<Code>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}
