//! grmtools' parser for `script.y`, with CPCT+ and its default half second for each program.

use std::time::Duration;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable, from_yacc};

use super::Mended;
use crate::Result;
use crate::measure::time;

pub struct Parser {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes<u32>>,
}

impl Parser {
    pub fn new() -> Result<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar =
            YaccGrammar::new(kind, include_str!("script.y")).map_err(|errors| format!("{errors:?}"))?;
        let (_, table) = from_yacc(&grammar, Minimiser::Pager)?;
        let tokens = grammar.tokens_map();
        let mut rules = String::from("%%\n");
        for name in tokens.keys().filter(|name| !name.starts_with(char::is_uppercase)) {
            let pattern: String = name.chars().map(|c| format!("\\x{:02X}", u32::from(c))).collect();
            rules += &format!("{pattern} \"{name}\"\n");
        }
        rules += "[a-z]+ \"NAME\"\n[0-9]+ \"NUMBER\"\n\\x22[a-z]*\\x22 \"STRING\"\n\\x20 ;\n";
        let mut lexer = LRNonStreamingLexerDef::from_str(&rules).map_err(|errors| format!("{errors:?}"))?;
        lexer.set_rule_ids(&tokens.iter().map(|(&name, &token)| (name, u32::from(token))).collect());
        Ok(Self { grammar, table, lexer })
    }

    /// Its lexer runs first. Gives the time of that, and of the parse.
    pub fn mend(&self, text: &str) -> ([Duration; 2], Mended) {
        let (lexing, lexer) = time(|| self.lexer.lexer(text));
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);
        let (parsing, (value, errors)) = time(|| parser.parse_map(&lexer, &|_| (), &|_, _| ()));
        let has_repair = |error: &LexParseError<_, _>| matches!(error, LexParseError::ParseError(error) if !error.repairs().is_empty());
        (
            [lexing, parsing],
            Mended { errors: errors.len(), repaired: value.is_some() && errors.iter().all(has_repair) },
        )
    }
}
