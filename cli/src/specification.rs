//! Reads the specification that a command names, and shows what is wrong with it.

use gaur_generator::compile::{self, LoadOptions, Specification, is_lexer_path};
use gaur_generator::diagnostic::{Colour, Diagnostics, Severity};
use gaur_generator::read::Session;
use gaur_generator::spec::Dialect;

use crate::args::SpecificationArgs;
use crate::console::Console;
use crate::excerpt::quoted;
use crate::failure::{Failure, Problem};

/// `classic_lexer` pairs even a classic grammar with the `.l` beside it.
pub fn load(args: &SpecificationArgs, classic_lexer: bool) -> Result<(Specification, Session), Failure> {
    if args.lexer.is_some() && is_lexer_path(&args.file) {
        let file = args.file.display();
        return Err(Failure::Usage(format!("`--lexer` goes with a grammar, but {file} is a lexer")));
    }
    let mut session = Session::default();
    args.limits.iter().for_each(|&(limit, value)| session.limits.force(limit, value));
    let options = LoadOptions {
        lexer: args.lexer.clone(),
        classic: args.classic,
        algorithm: args.algorithm,
        classic_lexer,
    };
    Ok((compile::load(&args.file, &options, &mut session)?, session))
}

/// Says which files are classic, and how that is known. Tells whether any is.
pub fn note_classic(specification: &Specification, session: &Session, console: &mut Console<'_>) -> bool {
    let grammar = specification.grammar.as_ref().map(|spec| (spec.dialect, spec.span, "Bison"));
    let lexer = specification.lexer.as_ref().map(|spec| (spec.dialect, spec.span, "flex"));
    let (sources, mut any) = (&session.sources, false);
    for (dialect, file, tool) in grammar.into_iter().chain(lexer) {
        let Dialect::Classic(evidence) = dialect else { continue };
        let reason = evidence.map_or("`--classic` says so".to_owned(), |span| {
            let text =
                sources.file(span.file).text[span.start..].lines().next().unwrap_or_default().trim_end();
            format!("line {} has {}", sources.position(span).line, quoted(text.as_bytes(), '`'))
        });
        let name = &sources.file(file.file).name;
        console.note(&format!("{name} is a classic {tool} file ({reason}); its code is ignored"));
        any = true;
    }
    any
}

/// Shows the diagnostics whose severity is `wanted`, and gives them as data.
pub fn show(session: &Session, wanted: fn(Severity) -> bool, console: &mut Console<'_>) -> Vec<Problem> {
    let (mut shown, mut problems) = (Diagnostics::default(), Vec::new());
    for diagnostic in session.diagnostics.sorted().into_iter().filter(|it| wanted(it.severity)) {
        problems.push(Problem::of(diagnostic, &session.sources));
        shown.push(diagnostic.clone());
    }
    console.say(&shown.render(&session.sources, if console.colour { Colour::Ansi } else { Colour::Plain }));
    problems
}
