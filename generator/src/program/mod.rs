//! The program: one plain value that holds all that a back end needs. Back ends only read it.
//!
//! | Part | Holds |
//! |---|---|
//! | [`Analysis`] | Tokens, rules with their labels, the automata, and feedback |
//! | [`Plan`] | Facts about each action, the variants of tokens, and the storage of values |
//! | [`Tables`] | Packed tables, the wording of messages, and the shape of trees |
//! | [`DirectLexer`] | The lexer's tables, planned as code |
//! | [`DirectParser`] | The parser's table, planned as code |

mod actions;
pub mod direct;
mod entries;
mod examples;
mod feedback;
mod lists;
mod matches;
mod names;
mod scanners;
mod storage;
mod table;
mod tables;
mod tree;
mod variants;
pub mod views;

pub use actions::{ActionPlan, Exit};
pub use entries::Entry;
pub use feedback::{Channel, Feedback};
pub use matches::{Test, TokenMatch};
pub use names::{Namer, camel_case, is_identifier, variant as variant_name};
pub use scanners::{
    Block, Body, DirectLexer, First, NodeId, Scanner, ScannerId, Start, StateId, Step, outcome_name,
};
pub use storage::{Extent, Slot, StackId, Storage, does_nothing, symbols};
pub use table::{Packed, Table};
pub use tables::{ParserTables, Tables};
pub use tree::{COMMON_KINDS, TreeShape};
pub use variants::{Payload, Source, Variant, Variants};

use crate::diagnostic::Diagnostics;
use crate::grammar::{ActionId, Grammar, Tokens};
use crate::lexer::{Automaton, Lexer};
use crate::limits::Limits;
use crate::spec::{Algorithm, Encoding, Engine, GrammarSpec};
use crate::util::IdVec;
use direct::{DirectParser, Obstacle};

/// A specification that is ready to be written as Rust.
#[derive(Debug)]
pub struct Program {
    pub analysis: Analysis,
    pub plan: Plan,
    pub tables: Tables,
    /// Under `%engine direct`.
    pub direct_lexer: Option<DirectLexer>,
    pub direct_parser: Option<DirectParser>,
    /// Each part that runs on tables in spite of `%engine direct`, and why. `gaur check` prints them.
    pub notes: Vec<String>,
}

impl Program {
    pub fn new(analysis: Analysis, plan: Plan, tables: Tables, limits: &Limits) -> Self {
        let mut notes = Vec::new();
        let packed = tables.lexer.as_ref().filter(|_| analysis.has_direct_lexer());
        let direct_lexer = packed.map(|packed| DirectLexer::new(packed, &analysis.tokens, &mut notes));
        let parser = analysis.parser.as_ref().filter(|parser| parser.engine == Engine::Direct);
        let direct_parser = parser.zip(plan.parser.as_ref()).and_then(|(parser, own)| {
            let note =
                |obstacle: Obstacle| notes.push(format!("the parser runs on tables: {}", obstacle.reason()));
            let is_contextual = tables.lexer.as_ref().is_some_and(|lexer| lexer.contextual.is_some());
            DirectParser::new(parser, (own, &plan.variants), (direct_lexer.as_ref(), is_contextual), limits)
                .map_err(note)
                .ok()
        });
        Self { analysis, plan, tables, direct_lexer, direct_parser, notes }
    }
}

#[derive(Debug)]
pub struct Analysis {
    pub tokens: Tokens,
    pub lexer: Option<LexerAnalysis>,
    pub parser: Option<ParserAnalysis>,
    pub feedback: Option<Feedback>,
}

#[derive(Debug)]
pub struct LexerAnalysis {
    pub lexer: Lexer,
    pub engine: Engine,
    pub automaton: Automaton,
}

#[derive(Debug)]
pub struct ParserAnalysis {
    pub spec: GrammarSpec,
    pub algorithm: Algorithm,
    pub engine: Engine,
    pub grammar: Grammar,
    pub table: Table,
}

impl Analysis {
    pub fn has_direct_lexer(&self) -> bool {
        self.lexer.as_ref().is_some_and(|lexer| lexer.engine == Engine::Direct)
    }

    pub fn encoding(&self) -> Encoding {
        self.lexer.as_ref().map_or(Encoding::Utf8, |lexer| lexer.lexer.spec.encoding)
    }
}

/// How the user's Rust is run.
#[derive(Debug)]
pub struct Plan {
    pub variants: Variants,
    pub parser: Option<ParserPlan>,
}

#[derive(Debug)]
pub struct ParserPlan {
    pub actions: IdVec<ActionId, ActionPlan>,
    pub storage: Storage,
    /// How to tell the tokens that the user hands in, in the order in which they are tried.
    pub matches: Vec<TokenMatch>,
    /// Whether a recovering parser may take valid text on the engine of `parse`.
    pub starts_quickly: bool,
    /// Under `%views`.
    pub views: Option<Vec<views::View>>,
}

impl Plan {
    /// The user's Rust must have no syntax error.
    pub fn new(analysis: &Analysis, limits: &Limits, diagnostics: &mut Diagnostics) -> Self {
        let variants = Variants::new(analysis);
        let parser = analysis.parser.as_ref().map(|parser| {
            let actions = actions::plan(analysis, parser, diagnostics);
            let storage = Storage::new(&parser.grammar, &actions, analysis.encoding());
            let matches = matches::plan(parser, &variants, &storage, limits, diagnostics);
            let starts_quickly =
                parser.table.lr().is_some() && !actions::drops_valid_tokens(&parser.grammar, &actions);
            let lexer = analysis.lexer.as_ref().map(|it| &it.lexer);
            let views =
                parser.spec.views.map(|_| views::plan(&parser.spec, &parser.grammar, lexer, diagnostics));
            ParserPlan { actions, storage, matches, starts_quickly, views }
        });
        Self { variants, parser }
    }
}
