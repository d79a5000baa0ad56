//! Every directive and `%define` variable, and what becomes of it.

use self::Directive as D;
use self::Mark::{Bison, Gaur, Shared};
use self::Treatment::{Ignored, Read, Refused};
use crate::spec::Associativity;
use crate::syntax::DeclarationKind;

/// What a directive says about whose file it is in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Gaur,
    Bison,
    Shared,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    Read(Directive),
    /// It only concerns Bison's output, or asks for what Gaur always does.
    Ignored,
    /// An error with this advice in a Gaur file, and ignored in a classic one.
    Refused(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Algorithm,
    As,
    AvoidInsert,
    Code,
    Contextual,
    DefaultPrecedence(bool),
    Define,
    Dprec,
    Empty,
    Engine,
    Error,
    Expect,
    ExpectReduceReduce,
    Fallback,
    Generics,
    Glr,
    If,
    Include,
    Inline,
    Limit,
    Merge,
    Message,
    Mistake,
    Nonterminal,
    Param,
    Prec,
    Precedence(Associativity),
    /// `%?{ ... }`
    Predicate,
    Recovery,
    Reserved,
    Skip,
    Start,
    Token,
    TokenType,
    Type,
    Views,
    Where,
}

impl Directive {
    pub fn kind(self) -> DeclarationKind {
        match self {
            D::Algorithm => DeclarationKind::Algorithm,
            D::Include => DeclarationKind::Include,
            D::Nonterminal | D::Type => DeclarationKind::Types,
            D::Param => DeclarationKind::Parameters,
            D::Precedence(_) => DeclarationKind::Precedence,
            D::Start => DeclarationKind::Starts,
            D::Token => DeclarationKind::Tokens,
            _ => DeclarationKind::Other,
        }
    }

    pub fn may_be_in_rule(self) -> bool {
        matches!(
            self,
            D::Empty
                | D::As
                | D::Expect
                | D::ExpectReduceReduce
                | D::Dprec
                | D::Merge
                | D::If
                | D::Mistake
                | D::Prec
                | D::Predicate
        )
    }
}

pub struct Entry {
    pub name: &'static str,
    pub mark: Mark,
    pub treatment: Treatment,
}

const fn entry(name: &'static str, mark: Mark, treatment: Treatment) -> Entry {
    Entry { name, mark, treatment }
}

const TYPES: &str = "give each symbol its Rust type: `%token <T> NAME`, `%type <T> name` or `name -> T :`";
const ONLY_RUST: &str = "Gaur always writes Rust; `%algorithm` picks the kind of parser";

/// Directives start with `%`; the other names are variables of `%define`.
pub const TABLE: &[Entry] = &[
    entry("%prec", Shared, Read(D::Prec)),
    entry("%empty", Shared, Read(D::Empty)),
    entry("%token", Shared, Read(D::Token)),
    entry("%type", Shared, Read(D::Type)),
    entry("%nterm", Shared, Read(D::Nonterminal)),
    entry("%left", Shared, Read(D::Precedence(Associativity::Left))),
    entry("%right", Shared, Read(D::Precedence(Associativity::Right))),
    entry("%nonassoc", Shared, Read(D::Precedence(Associativity::Forbidden))),
    entry("%precedence", Shared, Read(D::Precedence(Associativity::Unspecified))),
    entry("%start", Shared, Read(D::Start)),
    entry("%expect", Shared, Read(D::Expect)),
    entry("%expect-rr", Shared, Read(D::ExpectReduceReduce)),
    entry("%code", Shared, Read(D::Code)),
    entry("%define", Shared, Read(D::Define)),
    entry("%param", Shared, Read(D::Param)),
    entry("%parse-param", Shared, Read(D::Param)),
    entry("%lex-param", Shared, Read(D::Param)),
    entry("%default-prec", Shared, Read(D::DefaultPrecedence(true))),
    entry("%no-default-prec", Shared, Read(D::DefaultPrecedence(false))),
    entry("%term", Shared, Read(D::Token)),
    entry("%binary", Shared, Read(D::Precedence(Associativity::Forbidden))),
    entry("%dprec", Shared, Read(D::Dprec)),
    entry("%merge", Shared, Read(D::Merge)),
    entry("%glr-parser", Shared, Read(D::Glr)),
    entry("%nondeterministic-parser", Shared, Read(D::Glr)),
    entry("%?", Shared, Read(D::Predicate)),
    entry("%algorithm", Gaur, Read(D::Algorithm)),
    entry("%as", Gaur, Read(D::As)),
    entry("%avoid-insert", Gaur, Read(D::AvoidInsert)),
    entry("%contextual", Gaur, Read(D::Contextual)),
    entry("%engine", Gaur, Read(D::Engine)),
    entry("%error", Gaur, Read(D::Error)),
    entry("%fallback", Gaur, Read(D::Fallback)),
    entry("%generics", Gaur, Read(D::Generics)),
    entry("%if", Gaur, Read(D::If)),
    entry("%include", Gaur, Read(D::Include)),
    entry("%inline", Gaur, Read(D::Inline)),
    entry("%limit", Gaur, Read(D::Limit)),
    entry("%message", Gaur, Read(D::Message)),
    entry("%mistake", Gaur, Read(D::Mistake)),
    entry("%recovery", Gaur, Read(D::Recovery)),
    entry("%reserved", Gaur, Read(D::Reserved)),
    entry("%skip", Gaur, Read(D::Skip)),
    entry("%token-type", Gaur, Read(D::TokenType)),
    entry("%views", Gaur, Read(D::Views)),
    entry("%where", Gaur, Read(D::Where)),
    entry("%union", Bison, Refused(TYPES)),
    entry("%language", Bison, Refused(ONLY_RUST)),
    entry("%skeleton", Bison, Refused(ONLY_RUST)),
    entry("%destructor", Bison, Refused("the parser drops the values it discards: implement `Drop`")),
    entry("%printer", Bison, Refused("implement `Debug` for the value's type")),
    entry(
        "%initial-action",
        Bison,
        Refused("do this before calling `parse`, and pass the result by `%parse-param`"),
    ),
    entry("%debug", Shared, Ignored),
    entry("%defines", Shared, Ignored),
    entry("%error-verbose", Shared, Ignored),
    entry("%file-prefix", Shared, Ignored),
    entry("%fixed-output-files", Shared, Ignored),
    entry("%header", Shared, Ignored),
    entry("%locations", Shared, Ignored),
    entry("%name-prefix", Shared, Ignored),
    entry("%no-lines", Shared, Ignored),
    entry("%output", Shared, Ignored),
    entry("%pure-parser", Shared, Ignored),
    entry("%require", Shared, Ignored),
    entry("%token-table", Shared, Ignored),
    entry("%verbose", Shared, Ignored),
    entry("%yacc", Shared, Ignored),
    entry("lr.type", Shared, Read(D::Algorithm)),
    entry("api.value.type", Bison, Refused(TYPES)),
    entry("api.value.union.name", Bison, Refused(TYPES)),
    entry("api.location.type", Bison, Refused("`@1` is a `gaur::Span`; convert it in the action")),
    entry("api.position.type", Bison, Refused("positions are the byte offsets of a `gaur::Span`")),
    entry("lr.keep-unreachable-state", Shared, Refused("Gaur always drops unreachable states")),
    entry(
        "lr.default-reduction",
        Shared,
        Refused("Gaur picks default reductions itself; errors keep their place"),
    ),
    entry("api.filename.type", Shared, Ignored),
    entry("api.header.include", Shared, Ignored),
    entry("api.location.file", Shared, Ignored),
    entry("api.location.include", Shared, Ignored),
    entry("api.namespace", Shared, Ignored),
    entry("api.package", Shared, Ignored),
    entry("api.parser.abstract", Shared, Ignored),
    entry("api.parser.annotations", Shared, Ignored),
    entry("api.parser.class", Shared, Ignored),
    entry("api.parser.extends", Shared, Ignored),
    entry("api.parser.final", Shared, Ignored),
    entry("api.parser.implements", Shared, Ignored),
    entry("api.parser.public", Shared, Ignored),
    entry("api.parser.strictfp", Shared, Ignored),
    entry("api.prefix", Shared, Ignored),
    entry("api.pure", Shared, Ignored),
    entry("api.push-pull", Shared, Ignored),
    entry("api.symbol.prefix", Shared, Ignored),
    entry("api.token.constructor", Shared, Ignored),
    entry("api.token.prefix", Shared, Ignored),
    entry("api.token.raw", Shared, Ignored),
    entry("api.value.automove", Shared, Ignored),
    entry("init-throws", Shared, Ignored),
    entry("lex-throws", Shared, Ignored),
    entry("parse.assert", Shared, Ignored),
    entry("parse.error", Shared, Ignored),
    entry("parse.lac", Shared, Ignored),
    entry("parse.lac.es-capacity-initial", Shared, Ignored),
    entry("parse.lac.memory-trace", Shared, Ignored),
    entry("parse.trace", Shared, Ignored),
    entry("throws", Shared, Ignored),
];

/// Older files write `_` for `-`.
pub fn find(name: &str) -> Option<&'static Entry> {
    let name = name.replace('_', "-");
    TABLE.iter().find(|entry| entry.name == name)
}

pub fn names() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|entry| entry.name)
}
