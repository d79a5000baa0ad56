//! The one doorway for Gaur's own crates: the macros, the workbench, the command, tests, fuzzers and benchmarks.
//!
//! It changes without notice. Each item is listed by name, under the folder that it comes from, so this file shows
//! all that other crates depend on. Add an item when one of them needs it, and remove it when none does.

/// Where the text of a path comes from.
pub mod files {
    pub use crate::files::{FileProvider, MemoryFiles};
}

/// The disk.
pub mod build {
    pub use crate::build::{Disk, runtime_path, write_whole};
}

/// Decoded text, and places in it.
pub mod source {
    pub use crate::source::{Edit, FileId, SourceFile, Sources, Span, decode};
}

/// Every character of a file, in a tree.
pub mod syntax {
    pub use crate::syntax::{DeclarationKind, Element, Node, NodeKind, Token, TokenKind, Tree};
}

/// Errors and warnings as data.
pub mod diagnostic {
    pub use crate::diagnostic::{Colour, Diagnostic, DiagnosticKind, Diagnostics, Fix, Severity};
}

/// Budgets.
pub mod limits {
    pub use crate::limits::{Limit, Limits};
}

/// Which stage is running.
pub mod progress {
    pub use crate::progress::{Progress, Stage};
}

/// Text to a specification. The importer also uses the readers' parts, to edit text in place.
pub mod read {
    pub use crate::read::{Reading, Session};

    pub mod code {
        pub use crate::read::code::{Language, Piece, PieceKind, pieces, rust_pieces};
    }

    pub mod cursor {
        pub use crate::read::cursor::Cursor;
    }

    pub mod lex {
        pub use crate::read::lex::{caseless_literal, lone_pattern, read, skip_pattern};
    }

    pub mod quoted {
        pub use crate::read::quoted::unquote;
    }

    pub mod yacc {
        pub use crate::read::yacc::{first_assertion, read, second_spellings};

        pub mod scan {
            pub use crate::read::yacc::scan::{Kind, Lexeme, scan};
        }
    }
}

/// What the user wrote. The macros build it from attributes.
pub mod spec {
    pub use crate::spec::{
        Alternative, Anchor, Associativity, CaseFolding, Code, Condition, ConditionId, Definition, Dialect,
        Encoding, Expected, Fallback, GrammarSpec, Item, LexAction, LexRule, LexRuleId, LexerSpec, Name,
        Param, Pattern, PatternKind, PrecedenceLevel, Preference, Repetition, Spanned, Switch, SymbolName,
        TableAction, Term, TokenDecl, TokenMatch, TokenPattern, Trigger, WrongExample, choose_engine,
    };
}

/// The driver.
pub mod compile {
    pub use crate::compile::{
        LoadOptions, Specification, analyze, analyze_bare, analyze_without_code, check, classic_partner,
        compile, file_beside, is_lexer_path, load, pack,
    };
}

/// What the driver's passes give.
pub mod program {
    pub use crate::program::{
        Analysis, COMMON_KINDS, Entry, LexerAnalysis, Packed, ParserAnalysis, ParserTables, Program, Table,
        Tables, TreeShape, variant_name,
    };
}

/// Facts about the user's Rust.
pub mod rust {
    pub use crate::rust::{Body, Lending, Value, is_result};
}

/// Plain BNF.
pub mod grammar {
    pub use crate::grammar::{
        Ebnf, Grammar, LentWording, NonterminalId, Origin, Rule, RuleId, Spelling, Symbol, Token, TokenId,
        Tokens, Wording, derives_nothing, lower, lower_cyclic, report_cycles, report_empties,
        without_mistakes,
    };
}

/// A lexer linked to its tokens, and its packed tables.
pub mod lexer {
    pub use crate::lexer::{Bodies, Lexer, PackedLexer, matches_empty, show, spellings};
}

/// NFAs and DFAs over bytes.
pub mod automata {
    pub use crate::automata::{Dfa, DfaId, Direction, Nfa, determinize, minimize, pattern_dfa};
}

/// The plain LR table.
pub mod lr {
    pub use crate::lr::{Action, Item, StateId, Table, build};
}

/// The LL(1) table.
pub mod ll {
    pub use crate::ll::{ConflictKind, Goal, GoalId, Part, Table, build, example, report};
}

/// Examples of conflicts.
pub mod conflict {
    pub use crate::conflict::{Derivation, Explainer, Explanation, Node, Verdict};
}

/// Rust source.
pub mod emit {
    pub use crate::emit::{BANNER, Fragment, Module, Runtime, module, scan_method, scan_tables};
}

/// Containers and wording.
pub mod util {
    pub use crate::util::{
        BitMatrix, FastMap, FastSet, Id, IdVec, closest, escape, plural, with_large_stack,
    };

    pub mod graph {
        pub use crate::util::graph::{components, cycles};
    }
}
