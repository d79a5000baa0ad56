//! Joins a lexer and its grammar by one table of tokens.

use super::Specification;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, Tokens};
use crate::lexer::{self, Bodies, Lexer};
use crate::limits::Limits;
use crate::progress::Stage;
use crate::read::{Session, yacc};
use crate::spec::{Anchor, GrammarSpec, LexAction, LexRule, LexerSpec, SymbolName, TableAction, Trigger};

pub struct Linked {
    pub tokens: Tokens,
    pub lexer: Option<Lexer>,
    /// The specification holds the lexer's tokens too.
    pub grammar: Option<(GrammarSpec, Grammar)>,
}

/// A way from a grammar's specification to plain BNF.
pub type Lower = fn(&GrammarSpec, &Limits, &mut Diagnostics) -> Option<Grammar>;

/// Gives `None` after an error that leaves no table of tokens.
pub fn link(
    specification: &Specification,
    bodies: &Bodies,
    lower: Lower,
    session: &mut Session,
) -> Option<Linked> {
    let Session { limits, diagnostics, progress, .. } = session;
    let written = specification.lexer.as_ref();
    if let Some(spec) = &specification.grammar {
        check_token_source(spec, written, diagnostics);
        yacc::check_byte_patterns(spec, written, diagnostics);
    }
    if diagnostics.has_errors() {
        return None;
    }
    progress.enter(Stage::Rules);
    let declared = written.map_or(Vec::new(), |spec| bodies.declared_tokens(spec));
    let (tokens, lexer, grammar) = match specification.grammar.clone() {
        Some(mut spec) => {
            spec.tokens.extend(declared);
            let grammar = lower(&spec, limits, diagnostics)?;
            (
                grammar.tokens.clone(),
                with_own_patterns(written.cloned(), &spec, &grammar),
                Some((spec, grammar)),
            )
        }
        None => (Tokens::declare(written?.span, &declared, diagnostics), written.cloned(), None),
    };
    let mut lexer = lexer.map(|spec| lexer::link(spec, bodies, &tokens, diagnostics));
    let contextual = grammar.as_ref().and_then(|(spec, _)| spec.contextual.map(|place| (spec, place)));
    match (&mut lexer, contextual) {
        (Some(lexer), Some((spec, _))) => lexer.rivals = Some(lexer::rivals(lexer, spec, &tokens)),
        (None, Some((_, place))) => diagnostics.push(
            Diagnostic::error(place, "`%contextual` needs a lexer, and this grammar has none")
                .help("put a `.l` of the same name beside it, or give its tokens patterns, as in `%token NUM /[0-9]+/`"),
        ),
        (_, None) => {}
    }
    Some(Linked { tokens, lexer, grammar })
}

/// Tokens are the user's own or a lexer's, never both.
fn check_token_source(spec: &GrammarSpec, lexer: Option<&LexerSpec>, diagnostics: &mut Diagnostics) {
    let lexer = spec.patterns.first().map(|first| first.pattern.span).or(lexer.map(|lexer| lexer.span));
    match (&spec.token_type, lexer, spec.token_matches.first()) {
        (Some(ty), Some(lexer), _) => diagnostics.push(
            Diagnostic::error(ty.span, "a grammar with `%token-type` can have no lexer")
                .related(lexer, "this is one"),
        ),
        (None, _, Some(first)) => diagnostics.push(
            Diagnostic::error(first.pattern.span, "this pattern has no type to match")
                .help("name the type of your tokens with `%token-type <T>`"),
        ),
        _ => {}
    }
}

/// Adds the grammar's own patterns to the lexer. A grammar of literals alone has a lexer too.
fn with_own_patterns(lexer: Option<LexerSpec>, spec: &GrammarSpec, grammar: &Grammar) -> Option<LexerSpec> {
    let used = grammar.used_tokens();
    let is_spelt = |name: &SymbolName| matches!(name, SymbolName::Character(_));
    let all_literals = grammar
        .tokens
        .lexical()
        .all(|(id, token)| !used[id] || token.spelling.is_some() || is_spelt(&token.name));
    let has_lexer = !spec.patterns.is_empty() || (all_literals && spec.token_type.is_none());
    let mut lexer = lexer.or_else(|| has_lexer.then(|| LexerSpec::new(spec.span)))?;
    for pattern in &spec.patterns {
        lexer.rules.push(LexRule {
            span: pattern.pattern.span,
            conditions: lexer.inclusive_conditions(),
            trigger: Trigger::Match {
                pattern: pattern.pattern.value.clone(),
                anchor: Anchor::None,
                context: None,
            },
            action: LexAction::Table(TableAction { token: pattern.token.clone(), ..TableAction::default() }),
            skip_name: pattern.skip_name.clone(),
        });
    }
    Some(lexer)
}
