//! Parsing speed: text to a borrowed tree, lexing included.

use crate::measure::race;
use crate::parsers::Parser;
use crate::table::{self, Row};
use crate::{Options, Result, expr, inputs, json};

pub fn run(options: &Options) -> Result {
    let mut rows = Vec::new();
    for name in inputs::JSON_FILES {
        let text = inputs::json(&options.inputs, name)?;
        rows.push(row(name, "JSON", &text, &json::parsers(&text), options)?);
    }
    let text = expr::sample(3_000_000);
    rows.push(row("expressions", "expressions", &text, &expr::parsers(&text), options)?);
    table::speeds("Parsing", &rows);
    Ok(())
}

fn row<T: PartialEq>(
    input: &'static str,
    language: &'static str,
    text: &str,
    parsers: &[Parser<T>],
    options: &Options,
) -> Result<Row> {
    let parse = |parser: &Parser<T>| match (parser.run)() {
        (time, Some(tree)) => Ok((time, tree)),
        (_, None) => Err(format!("{input}: {} refuses it", parser.entry)),
    };
    let (_, expected) = parse(&parsers[0])?;
    for parser in &parsers[1..] {
        if parse(parser)?.1 != expected {
            return Err(
                format!("{input}: {} and {} build different trees", parsers[0].entry, parser.entry).into()
            );
        }
    }
    drop(expected);
    let times = race(parsers, options.budget, |parser| Ok(parse(parser)?.0))?;
    Ok(Row {
        input,
        language,
        bytes: text.len(),
        times: parsers.iter().map(|p| p.entry).zip(times).collect(),
    })
}
