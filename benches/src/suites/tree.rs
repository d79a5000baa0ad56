//! JSON to a syntax tree, beside pest's. Gaur's also has every punctuation mark and blank.

use pest::Parser;

use crate::json::gaur::json::{TreeKind, parse_tree};
use crate::json::pest::{Pest, Rule};
use crate::measure::{Entry, race, time};
use crate::table::{self, Row};
use crate::{Options, Result, inputs};

pub fn run(options: &Options) -> Result {
    let mut rows = Vec::new();
    for input in inputs::JSON_FILES {
        let text = inputs::json(&options.inputs, input)?;
        let (tree, pairs) = (parse_tree(&text), Pest::parse(Rule::document, &text)?);
        let ours = tree
            .root()
            .descendants()
            .filter(|node| matches!(node.kind(), TreeKind::STRING | TreeKind::NUMBER));
        let theirs = pairs.flatten().filter(|pair| matches!(pair.as_rule(), Rule::string | Rule::number));
        if !tree.errors().is_empty() || !ours.map(|node| node.text()).eq(theirs.map(|pair| pair.as_str())) {
            return Err(format!("{input}: Gaur and pest find other strings or numbers").into());
        }
        let entries = [Entry::GAUR, Entry::PEST];
        let times = race(&entries, options.budget, |&entry| {
            Ok(if entry == Entry::GAUR {
                time(|| parse_tree(&text)).0
            } else {
                time(|| Pest::parse(Rule::document, &text)).0
            })
        })?;
        rows.push(Row {
            input,
            language: "JSON",
            bytes: text.len(),
            times: entries.into_iter().zip(times).collect(),
        });
    }
    table::speeds("Syntax trees", &rows);
    Ok(())
}
