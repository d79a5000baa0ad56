//! The driver: the lists of passes from a specification to a program.
//!
//! Each pass reports to the session and leaves its input as it was, and the next runs if it can.

mod absent;
mod code;
mod link;
mod load;
mod overlaps;
mod unfold;
mod unused;

pub use load::{LoadOptions, Specification, classic_partner, file_beside, is_lexer_path, load};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{self, Ebnf, Grammar};
use crate::lexer::{Automaton, Bodies, Lexer};
use crate::limits::{Limit, Limits};
use crate::program::{Analysis, Feedback, LexerAnalysis, ParserAnalysis, Plan, Program, Table, Tables};
use crate::progress::Stage;
use crate::read::Session;
use crate::spec::{Algorithm, Dialect, Engine, GrammarSpec};
use link::{Linked, link};

/// The program to write as Rust, or `None` if the session has errors.
pub fn compile(specification: &Specification, session: &mut Session) -> Option<Program> {
    refuse_classic(specification, session);
    // Every fault is known after this, but for the size of the tables.
    let (analysis, plan) = analyze_and_plan(specification, session)?;
    let tables = pack(&analysis, plan.as_ref(), session)?;
    Some(Program::new(analysis, plan?, tables, &session.limits))
}

/// Reports all that generating would, and gives what it could build, with the program's notes.
pub fn check(specification: &Specification, session: &mut Session) -> Option<(Analysis, Vec<String>)> {
    let (analysis, plan) = analyze_and_plan(specification, session)?;
    // Only direct code has notes, and packing with no plan is quicker.
    let engines = [specification.lexer_engine(), specification.parser_engine()];
    let plan = plan.filter(|_| engines.contains(&Engine::Direct));
    // Only packing finds tables that are too large.
    let tables = if specification.is_classic() { None } else { pack(&analysis, plan.as_ref(), session) };
    let Some((plan, tables)) = plan.zip(tables) else { return Some((analysis, Vec::new())) };
    let Program { analysis, notes, .. } = Program::new(analysis, plan, tables, &session.limits);
    Some((analysis, notes))
}

/// Reports the faults of a specification, classic or not, and gives what it could build in spite of them.
pub fn analyze(specification: &Specification, session: &mut Session) -> Option<Analysis> {
    analyze_and_plan(specification, session).map(|(analysis, _)| analysis)
}

fn analyze_and_plan(
    specification: &Specification,
    session: &mut Session,
) -> Option<(Analysis, Option<Plan>)> {
    // The lexer's actions are read first, since yielding a token declares it.
    let bodies = read_bodies(specification, session);
    // There is one table of tokens, the grammar is plain BNF, and each action's references are known.
    let mut linked = link(specification, &bodies, unfold::lower, session)?;
    // The literals of a Bison grammar are no lexer: its C has one elsewhere.
    linked.lexer.take_if(|_| specification.lexer.is_none() && specification.is_classic());
    // The lexer and the grammar meet on every token and start condition.
    if let Some((_, grammar)) = linked.grammar.as_ref().filter(|_| specification.has_own_parser()) {
        unused::tokens(grammar, linked.lexer.as_ref(), &mut session.diagnostics);
        linked.lexer.iter().for_each(|lexer| absent::check(grammar, lexer, &mut session.diagnostics));
    }
    unused::conditions(&linked, &mut session.diagnostics);
    // The DFA and the parse table are built, and their conflicts reported.
    let analysis = automata(linked, specification, &bodies, session);
    if specification.is_classic() {
        return Some((analysis, None));
    }
    // All of the user's Rust parses, and its types can stand where they do.
    session.progress.enter(Stage::Rust);
    let Session { limits, diagnostics, .. } = session;
    let before = diagnostics.error_count();
    code::check(&analysis, &bodies, limits, diagnostics);
    // Each action has a way to be called, and each value a stack.
    let plan = (diagnostics.error_count() == before).then(|| Plan::new(&analysis, limits, diagnostics));
    Some((analysis, plan))
}

/// Like [`analyze`], for running with no compiler. Table actions replace the lexer's code, and Rust has no faults.
pub fn analyze_without_code(specification: &Specification, session: &mut Session) -> Option<Analysis> {
    let bodies = read_bodies(specification, session);
    let linked = link_without_code(specification, &bodies, unfold::lower, session)?;
    Some(automata(linked, specification, &bodies, session))
}

/// The same with no parse table, so conflicts and cycles are no faults. Known mistakes are left out.
pub fn analyze_bare(specification: &Specification, session: &mut Session) -> Option<(Grammar, Analysis)> {
    let bodies = read_bodies(specification, session);
    let lower: link::Lower =
        |spec, limits, diagnostics| grammar::lower_cyclic(spec, Ebnf::Inlined, limits, diagnostics);
    let Linked { tokens, lexer, grammar } = link_without_code(specification, &bodies, lower, session)?;
    let lexer = lexer.and_then(|lexer| lexer_automaton(lexer, specification.lexer_engine(), session));
    let grammar = grammar::without_mistakes(grammar?.1, &mut session.diagnostics)?;
    Some((grammar, Analysis { tokens, lexer, parser: None, feedback: None }))
}

/// The packed tables, or `None` if the session has errors or they are too large.
pub fn pack(analysis: &Analysis, plan: Option<&Plan>, session: &mut Session) -> Option<Tables> {
    if session.diagnostics.has_errors() {
        return None;
    }
    session.progress.enter(Stage::Packing);
    Tables::pack(analysis, plan, &session.limits).map_err(|error| session.diagnostics.push(*error)).ok()
}

fn read_bodies(specification: &Specification, session: &Session) -> Bodies {
    specification.lexer.as_ref().map(|spec| Bodies::read(spec, &session.limits)).unwrap_or_default()
}

fn link_without_code(
    specification: &Specification,
    bodies: &Bodies,
    lower: link::Lower,
    session: &mut Session,
) -> Option<Linked> {
    let tokens = specification.grammar.as_ref().map_or(&[][..], |grammar| &grammar.tokens);
    let lexer = specification.lexer.as_ref().map(|spec| bodies.as_tables(spec, tokens));
    let linked = link(&Specification { lexer, ..specification.clone() }, bodies, lower, session)?;
    if let Some((_, grammar)) = linked.grammar.as_ref().filter(|_| specification.has_own_parser()) {
        // Without its code a lexer seems to yield fewer tokens than it does.
        let lexer = linked.lexer.as_ref().filter(|_| bodies.all().next().is_none());
        unused::tokens(grammar, lexer, &mut session.diagnostics);
    }
    Some(linked)
}

fn automata(
    linked: Linked,
    specification: &Specification,
    bodies: &Bodies,
    session: &mut Session,
) -> Analysis {
    let Linked { tokens, lexer, grammar } = linked;
    let lexer = lexer.and_then(|lexer| lexer_automaton(lexer, specification.lexer_engine(), session));
    let grammar = grammar.filter(|_| !specification.lexer_only);
    let parser = grammar
        .and_then(|(spec, grammar)| parse_table(spec, grammar, specification.parser_engine(), session));
    let pair = lexer.as_ref().zip(parser.as_ref());
    pair.iter().for_each(|(lexer, it)| {
        overlaps::check(&it.grammar, lexer, &session.limits, &mut session.diagnostics)
    });
    let feedback =
        pair.and_then(|(lexer, it)| Feedback::find(&lexer.lexer.spec, bodies, &it.spec, &it.grammar));
    Analysis { tokens, lexer, parser, feedback }
}

fn lexer_automaton(lexer: Lexer, engine: Engine, session: &mut Session) -> Option<LexerAnalysis> {
    session.progress.enter(Stage::Lexer);
    let automaton = Automaton::build(&lexer, &session.limits, &mut session.diagnostics)?;
    Some(LexerAnalysis { lexer, engine, automaton })
}

fn parse_table(
    spec: GrammarSpec,
    grammar: Grammar,
    engine: Engine,
    session: &mut Session,
) -> Option<ParserAnalysis> {
    let Session { limits, diagnostics, progress, .. } = session;
    let default = if grammar.dialect.is_classic() { Algorithm::Lalr } else { Algorithm::Ielr };
    let algorithm = spec.algorithm.as_ref().map_or(default, |chosen| chosen.value);
    grammar::report_empties(&grammar, limits, diagnostics);
    check_starts(&grammar, limits, diagnostics);
    let table = Table::build(&grammar, algorithm, limits, diagnostics, progress)?;
    Some(ParserAnalysis { spec, algorithm, engine, grammar, table })
}

fn refuse_classic(Specification { lexer, grammar, .. }: &Specification, session: &mut Session) {
    let files = [
        lexer.as_ref().map(|spec| (spec.dialect, spec.span, "flex")),
        grammar.as_ref().map(|spec| (spec.dialect, spec.span, "Bison")),
    ];
    for (dialect, file, tool) in files.into_iter().flatten() {
        if let Dialect::Classic(evidence) = dialect {
            let name = &session.sources.file(file.file).name;
            let error = Diagnostic::error(
                evidence.unwrap_or(file),
                format!("this file is written for {tool}, not in Rust"),
            );
            let mut error = error.help(format!("`gaur import {name} -o FILE` ports it"));
            error.helps.extend(
                evidence.map(|_| {
                    "if it is Rust, pass `--no-classic`, or call `Builder::classic(false)`".to_owned()
                }),
            );
            session.diagnostics.push(error);
        }
    }
}

/// Each start symbol gets a set of functions, which is as much code as several rules.
fn check_starts(grammar: &Grammar, limits: &Limits, diagnostics: &mut Diagnostics) {
    const RULES_PER_START: usize = 10;
    if let Some(&start) = grammar.starts.get(1 + limits.get(Limit::Expansion) / RULES_PER_START) {
        let span = grammar.nonterminals[start].span;
        diagnostics.push(limits.exceeded(Limit::Expansion, span, "there are too many start symbols"));
    }
}
