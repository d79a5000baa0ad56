//! `gaur parse`: the tree of an input.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use gaur::__private::v1::{ParseTables, ScanTables, TextSource, TreeTables, parse_tree, parse_valid_tree};
use gaur::Text;
use gaur_generator::Limit;
use gaur_generator::emit::TreeShape;
use gaur_generator::grammar::{Grammar, Wording};

use crate::args::SpecificationArgs;
use crate::console::Console;
use crate::failure::{Failure, Problem, json_list};
use crate::input::{Content, Input, Places};
use crate::interpreter::{Interpreter, NoActions, Stage, refuse};
use crate::tree::{self, Kind};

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
    /// Go on after errors: show each with its repair, and the tree
    #[arg(long)]
    recover: bool,
    /// How to print the tree
    #[arg(long, value_enum, default_value_t = Format::Tree, conflicts_with = "json")]
    format: Format,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// A drawing, with a node on each line
    Tree,
    /// An S-expression
    Sexp,
    /// A graph for Graphviz
    Dot,
}

/// All that the engines need.
struct Tables<'a> {
    lexer: &'a ScanTables<'a>,
    parser: &'a ParseTables<'a>,
    tree: &'a TreeTables<'a, &'a Kind>,
    start: usize,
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
        if result? { Ok(()) } else { Err(Failure::Faults(Vec::new())) }
    }

    /// If it prints a tree, gives whether the input is valid.
    fn parse(&self, console: &mut Console<'_>) -> Result<bool, Failure> {
        let Interpreter { mut session, analysis, lexer, encoding } =
            Interpreter::new(&self.specification, Stage::Parser, console)?;
        let parser = analysis.parser.ok_or_else(|| {
            let file = self.specification.file.display();
            Failure::Usage(format!("`gaur parse` needs a grammar, but {file} is a lexer; try `gaur lex`"))
        })?;
        let grammar = &parser.grammar;
        let start = self.start(grammar)?;
        // The tree shows every reduction, so none may be left out.
        let packed = parser
            .table
            .pack(grammar, &|_| false)
            .map_err(|error| refuse(&mut session, Some(*error), console))?;
        let names: Vec<_> = grammar.tokens.iter().map(|it| (it.name.to_string(), it.description())).collect();
        let tokens: Vec<_> = names.iter().map(|(name, words)| (name.as_str(), words.as_str())).collect();
        let wording = Wording::new(grammar);
        let phrases = wording.phrases();
        let tables = ParseTables {
            tokens: &tokens,
            wording: wording.view(&phrases),
            depth: session.limits.get(Limit::Depth),
            recovery: session.limits.get(Limit::Recovery),
            has_error_rules: grammar.has_error_rules(),
            ..packed.view()
        };

        let input = Input::read(self.input.as_deref(), encoding, console)?;
        let (kinds, shape) = (tree::kinds(grammar), TreeShape::new(grammar));
        let kinds: Vec<&Kind> = kinds.iter().collect();
        let tree = TreeTables::new(&kinds, &shape.shown, &shape.soft, &shape.starts);
        lexer.with_view(|lexer| {
            let (tables, places) = (Tables { lexer, parser: &tables, tree: &tree, start }, input.places());
            match &input.content {
                Content::Text(text) => self.print(&tables, text.as_str(), &places, console),
                Content::Bytes(bytes) => self.print(&tables, bytes.as_slice(), &places, console),
            }
        })
    }

    fn print<T: Text + ?Sized>(
        &self,
        &Tables { lexer, parser, tree, start }: &Tables<'_>,
        text: &T,
        places: &Places<'_>,
        console: &mut Console<'_>,
    ) -> Result<bool, Failure> {
        let tree = if self.recover {
            parse_tree(parser, tree, start, text, TextSource::new(lexer, text), NoActions)
        } else {
            parse_valid_tree(parser, tree, start, text, lexer, NoActions).map_err(|error| {
                places.show(&error, console);
                Failure::Faults(vec![places.describe(&error)])
            })?
        };
        let (root, errors) = (tree.root(), tree.errors());
        errors.iter().for_each(|error| places.show(error, console));
        let output = &mut console.output;
        match self.format {
            _ if self.json => {
                write!(output, r#"{{"tree":"#)?;
                tree::write_json(root, places, output)?;
                let errors = json_list(errors, |error| places.describe(error).parse_json());
                writeln!(output, r#","errors":{errors}}}"#)?;
            }
            Format::Tree => tree::draw(root, places, output)?,
            Format::Sexp => writeln!(output, "{root}")?,
            Format::Dot => tree::write_dot(root, places, output)?,
        }
        Ok(errors.is_empty())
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
