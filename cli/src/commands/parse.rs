//! `gaur parse`: the tree of an input.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use gaur::__private::v1::{ParseTables, parse_text};
use gaur_generator::grammar::{Grammar, Wording};
use gaur_generator::{Limit, lr};

use crate::args::SpecificationArgs;
use crate::console::Console;
use crate::failure::{Failure, Problem, json_list};
use crate::input::{Content, Input};
use crate::interpreter::{Interpreter, Stage, refuse};
use crate::tree::{self, Builder};

#[derive(Debug, Args)]
pub struct Parse {
    #[command(flatten)]
    specification: SpecificationArgs,
    /// The text to read; standard input if missing or -
    input: Option<PathBuf>,
    /// Which of the grammar's start symbols to parse; the first if missing
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// Print the tree and the errors as JSON
    #[arg(long)]
    json: bool,
}

impl Parse {
    pub fn run(&self, console: &mut Console<'_>) -> Result<(), Failure> {
        let result = self.parse(console);
        if self.json
            && let Err(failure) = &result
        {
            let errors = json_list(&failure.problems(), Problem::parse_json);
            writeln!(console.output, r#"{{"tree":null,"errors":{errors}}}"#)?;
        }
        result
    }

    fn parse(&self, console: &mut Console<'_>) -> Result<(), Failure> {
        let Interpreter { mut session, analysis, lexer, encoding } =
            Interpreter::new(&self.specification, Stage::Parser, console)?;
        let parser = analysis.parser.ok_or_else(|| {
            let file = self.specification.file.display();
            Failure::Usage(format!("`gaur parse` needs a grammar, but {file} is a lexer; try `gaur lex`"))
        })?;
        let grammar = &parser.grammar;
        let start = self.start(grammar)?;
        // The tree shows every reduction, so none may be left out.
        let packed = lr::pack(grammar, &parser.table, &|_| false)
            .map_err(|error| refuse(&mut session, Some(*error), console))?;
        let names: Vec<_> = grammar.tokens.iter().map(|it| (it.name.to_string(), it.description())).collect();
        let tokens: Vec<_> = names.iter().map(|(name, words)| (name.as_str(), words.as_str())).collect();
        let wording = Wording::new(grammar);
        let phrases = wording.phrases();
        let tables = ParseTables {
            lr: packed.view(),
            tokens: &tokens,
            wording: wording.view(&phrases),
            depth: session.limits.get(Limit::Depth),
            ..ParseTables::EMPTY
        };

        let input = Input::read(self.input.as_deref(), encoding, console)?;
        let (places, mut builder) = (input.places(), Builder::new(grammar));
        let parsed = lexer.with_view(|lexer| match &input.content {
            Content::Text(text) => parse_text(lexer, &tables, start, text.as_str(), &mut builder),
            Content::Bytes(bytes) => parse_text(lexer, &tables, start, bytes.as_slice(), &mut builder),
        });
        if let Err(error) = parsed {
            places.show(&error, console);
            return Err(Failure::Faults(vec![places.describe(&error)]));
        }
        let (tree, output) = (builder.finish(), &mut console.output);
        if self.json {
            write!(output, r#"{{"tree":"#)?;
            tree::write_json(&tree, grammar, &places, output)?;
            writeln!(output, r#","errors":[]}}"#)?;
        } else {
            tree::draw(&tree, grammar, &places, output)?;
        }
        Ok(())
    }

    fn start(&self, grammar: &Grammar) -> Result<usize, Failure> {
        let Some(wanted) = &self.start else { return Ok(0) };
        let names: Vec<&str> =
            grammar.starts.iter().map(|&id| grammar.nonterminals[id].name.as_str()).collect();
        names.iter().position(|name| name == wanted).ok_or_else(|| {
            let names = names.join("`, `");
            Failure::Usage(format!(
                "`{wanted}` is not a start symbol: the grammar has `{names}`; `%start` lists more"
            ))
        })
    }
}
