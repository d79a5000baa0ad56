//! Prints a tree, in space and time linear in its nodes.

use std::io::{self, Write};

use gaur::Span;
use gaur_generator::grammar::{Grammar, Symbol};
use gaur_generator::spec::SymbolName;
use gaur_generator::util::Id;

use super::{Tree, Visit};
use crate::excerpt::quoted;
use crate::failure::json_string;
use crate::input::Places;

/// After this many levels a drawing starts again at the margin, and says how many it leaves out.
const LEVELS: usize = 32;

pub fn write_json(
    tree: &Tree,
    grammar: &Grammar,
    places: &Places<'_>,
    out: &mut impl Write,
) -> io::Result<()> {
    let names = Names::new(grammar, json_string);
    let (mut open, mut comma) = (0, "");
    for Visit { symbol, span, depth, .. } in tree.walk() {
        for _ in depth..open {
            out.write_all(b"]}")?;
            comma = ",";
        }
        let (name, Span { start, end }) = (names.get(symbol), places.in_file(span));
        if symbol.nonterminal().is_some() {
            write!(out, r#"{comma}{{"rule":{name},"start":{start},"end":{end},"children":["#)?;
            (open, comma) = (depth + 1, "");
        } else {
            write!(out, r#"{comma}{{"token":{name},"start":{start},"end":{end}}}"#)?;
            (open, comma) = (depth, ",");
        }
    }
    (0..open).try_for_each(|_| out.write_all(b"]}"))
}

pub fn draw(tree: &Tree, grammar: &Grammar, places: &Places<'_>, out: &mut impl Write) -> io::Result<()> {
    let names = Names::new(grammar, str::to_owned);
    // What the ancestors draw before a line, and where in that each level starts.
    let (mut rails, mut starts) = (String::new(), vec![0]);
    for Visit { symbol, span, depth, is_last } in tree.walk() {
        if let Some(level) = depth.checked_sub(1) {
            starts.truncate(depth);
            rails.truncate(starts[level]);
            let hidden = level - level % LEVELS;
            if hidden > 0 {
                write!(out, "[+{hidden}] ")?;
            }
            let (branch, rail) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            write!(out, "{}{branch}", &rails[starts[hidden]..])?;
            rails += rail;
            starts.push(rails.len());
        }
        out.write_all(names.get(symbol).as_bytes())?;
        if matches!(symbol, Symbol::Token(token) if matches!(grammar.tokens[token].name, SymbolName::Named(_)))
        {
            write!(out, " {}", quoted(&places.bytes[span.range()], '"'))?;
        }
        let Span { start, end } = places.in_file(span);
        writeln!(out, " {start}..{end}")?;
    }
    Ok(())
}

/// Each symbol's name, made ready once.
struct Names {
    tokens: Vec<String>,
    nonterminals: Vec<String>,
}

impl Names {
    fn new(grammar: &Grammar, ready: fn(&str) -> String) -> Self {
        Self {
            tokens: grammar.tokens.iter().map(|token| ready(&token.name.to_string())).collect(),
            nonterminals: grammar.nonterminals.iter().map(|nonterminal| ready(&nonterminal.name)).collect(),
        }
    }

    fn get(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }
}
