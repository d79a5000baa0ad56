//! All that parsing needs, owned, and free of the analysis so that threads can share it.

use gaur::__private::v1::{LrTables, ParseTables, RuleShape};
use gaur_generator::__internal::grammar::{Grammar, Wording};
use gaur_generator::__internal::lexer::PackedLexer;
use gaur_generator::__internal::program::{COMMON_KINDS, Packed, TreeShape};
use gaur_generator::__internal::spec::Encoding;

pub struct Tables {
    pub encoding: Encoding,
    /// The names of the start symbols.
    pub starts: Vec<String>,
    pub(super) lexer: PackedLexer,
    pub(super) engine: Engine,
    /// Each token's name, and what messages call it.
    pub(super) tokens: Vec<(String, String)>,
    pub(super) wording: Wording,
    /// The names of the kinds of node, in the order of the runtime's `TreeTables`.
    pub(super) kinds: Vec<String>,
    pub(super) shape: TreeShape,
}

pub(super) enum Engine {
    /// LR or LL, with the limits that hold while it runs.
    Deterministic {
        packed: Box<Packed>,
        depth: usize,
        recovery: usize,
        has_error_rules: bool,
        searches_error_rules: bool,
    },
    /// Earley's algorithm finds the moves, and a tree needs only the shapes of the rules.
    General(Vec<RuleShape>),
}

impl Tables {
    pub(super) fn new(
        grammar: &Grammar,
        engine: Engine,
        wording: Wording,
        shape: TreeShape,
        lexer: PackedLexer,
        encoding: Encoding,
    ) -> Self {
        let common = COMMON_KINDS.iter().map(|&(_, name, _)| name.to_owned());
        let tokens = grammar.tokens.iter().map(|token| token.name.to_string());
        let rules = grammar.nonterminals.iter().map(|nonterminal| nonterminal.name.clone());
        Self {
            encoding,
            starts: grammar.starts.iter().map(|&id| grammar.nonterminals[id].name.clone()).collect(),
            lexer,
            engine,
            tokens: grammar
                .tokens
                .iter()
                .map(|token| (token.name.to_string(), token.description()))
                .collect(),
            wording,
            kinds: common.chain(tokens).chain(rules).collect(),
            shape,
        }
    }
}

impl Engine {
    /// The runtime's tables, without names.
    pub(super) fn view(&self) -> ParseTables<'_> {
        match *self {
            Self::Deterministic { ref packed, depth, recovery, has_error_rules, searches_error_rules } => {
                ParseTables { depth, recovery, has_error_rules, searches_error_rules, ..packed.view() }
            }
            Self::General(ref rules) => {
                ParseTables { lr: LrTables { rules, ..LrTables::EMPTY }, ..ParseTables::EMPTY }
            }
        }
    }
}
