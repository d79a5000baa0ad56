//! Measures lossless trees beside tree-sitter, pest and lelwel: `cargo run --release -- INPUTS`.

#[path = "../../src/allocations.rs"]
mod allocations;
#[path = "../../src/inputs.rs"]
#[allow(dead_code)]
mod inputs;
#[path = "../../src/list.rs"]
mod list;
#[path = "../../src/measure.rs"]
#[allow(dead_code)]
mod measure;
mod sitter;
#[path = "../../src/table.rs"]
#[allow(dead_code)]
mod table;

#[path = "../../src/json"]
#[allow(dead_code)]
mod json {
    pub mod tree;
    pub use tree::{Member, Value};
}

mod lelwel {
    mod lexer;
    pub mod parser;
}

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use gaur::{Text, Tree};
use measure::{race, time};
use pest::Parser as _;
use tree_sitter::{InputEdit, Language, Point};

gaur::include_module!(generated = "json");

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The time to spend on each row of a table.
const BUDGET: Duration = Duration::from_secs(2);

#[derive(pest_derive::Parser)]
#[grammar = "../src/json/json.pest"]
struct Pest;

fn main() -> Result {
    measure::keep_heap();
    let folder = std::env::args().nth(1).ok_or("name the folder of inputs; see docs/benchmarks.md")?;
    let (folder, mut walks, mut builds) = (Path::new(&folder), Vec::new(), Vec::new());
    for name in inputs::JSON_FILES {
        let text = inputs::json(folder, name)?;
        builds.push(building(name, &text)?);
        walks.push(walking(name, &[text], generated::parse_tree, tree_sitter_json::LANGUAGE.into())?);
    }
    let lua = inputs::texts(folder, "lua")?;
    walks.push(walking(
        "Lua files",
        &lua,
        |text| lua::parse_tree(text.as_bytes()),
        tree_sitter_lua::LANGUAGE.into(),
    )?);
    let c = inputs::files_in(&folder.join("c"), "i")?;
    let c: Vec<String> = c.iter().map(std::fs::read_to_string).collect::<std::io::Result<_>>()?;
    walks.push(walking("C files", &c, c::tree, tree_sitter_c::LANGUAGE.into())?);
    let sqlite = std::fs::read_to_string(folder.join("sqlite3.i"))?;
    walks.push(walking("sqlite3.i", &[sqlite], c::tree, tree_sitter_c::LANGUAGE.into())?);
    let header = ["Input", "Gaur, MB/s", "To tree-sitter", "Gaur, bytes for a byte", "tree-sitter"];
    table::print("Building and walking", &header, walks);
    table::print("Building", &["Input", "Gaur, MB/s", "To pest", "To lelwel"], builds);
    editing(&lua)
}

fn fold(sum: usize, kind: u16, span: Range<usize>) -> usize {
    sum.wrapping_mul(31).wrapping_add(usize::from(kind) + span.start + span.end)
}

fn walk<K: Copy + Into<u16>, T: Text + ?Sized>(tree: &Tree<'_, K, T>) -> usize {
    tree.root().descendants().fold(0, |sum, node| fold(sum, node.kind().into(), node.span().range()))
}

fn walking<K: Copy + Into<u16>, T: Text + ?Sized>(
    name: &str,
    texts: &[String],
    build: fn(&str) -> Tree<'_, K, T>,
    language: Language,
) -> Result<Vec<String>> {
    let (mut sizes, parser) = ([0; 2], std::cell::RefCell::new(sitter::parser(&language)));
    let theirs = |text: &str| sitter::parse(&mut parser.borrow_mut(), text, None);
    let ours = |text| Some(build(text)).map(|tree| (walk(&tree), tree));
    for text in texts {
        let (usage, tree) = allocations::measure(|| ours(text));
        let (_, tree) = tree.ok_or("no tree")?;
        let leaves = tree.root().descendants().filter(|node| node.is_token());
        if !tree.errors().is_empty() || !leaves.flat_map(|leaf| leaf.text().as_ref()).eq(text.as_bytes()) {
            return Err(format!("{name}: a tree has errors, or its leaves are not its text").into());
        }
        sizes = [sizes[0] + usage.kept, sizes[1] + sitter::size(theirs(text))];
    }
    let times = race(&[true, false], BUDGET, |&is_gaur| {
        let each = texts.iter().map(|text| match is_gaur {
            true => time(|| ours(text)).0,
            false => time(|| Some(theirs(text)).map(|tree| (sitter::walk(&tree), tree))).0,
        });
        Ok(each.sum())
    })?;
    let bytes = texts.iter().map(String::len).sum::<usize>() as f64;
    let speed = bytes / times[0].as_secs_f64() / 1e6;
    Ok(line(
        name,
        &[speed, times[1].div_duration_f64(times[0]), sizes[0] as f64 / bytes, sizes[1] as f64 / bytes],
    ))
}

/// pest's tree has no punctuation.
fn building(name: &str, text: &str) -> Result<Vec<String>> {
    use generated::TreeKind::{NUMBER, STRING};
    let lelwel = || {
        let mut errors = Vec::new();
        (lelwel::parser::Parser::new(text, &mut errors).parse(&mut errors), errors)
    };
    let (tree, pairs) = (generated::parse_tree(text), Pest::parse(Rule::document, text)?);
    let ours = tree.root().descendants().filter(|node| matches!(node.kind(), STRING | NUMBER));
    let theirs = pairs.flatten().filter(|pair| matches!(pair.as_rule(), Rule::string | Rule::number));
    if !lelwel().1.is_empty() || !ours.map(|node| node.text()).eq(theirs.map(|pair| pair.as_str())) {
        return Err(format!("{name}: the parsers disagree").into());
    }
    let contestants: [&dyn Fn() -> Duration; 3] = [
        &|| time(|| generated::parse_tree(text)).0,
        &|| time(|| Pest::parse(Rule::document, text)).0,
        &|| time(lelwel).0,
    ];
    let times = race(&contestants, BUDGET, |run| Ok(run()))?;
    let speed = text.len() as f64 / times[0].as_secs_f64() / 1e6;
    Ok(line(name, &[speed, times[1].div_duration_f64(times[0]), times[2].div_duration_f64(times[0])]))
}

/// A blank goes before the middle line of each file. Gaur parses it all, and tree-sitter only what has changed.
fn editing(texts: &[String]) -> Result {
    let (parser, mut lines) =
        (std::cell::RefCell::new(sitter::parser(&tree_sitter_lua::LANGUAGE.into())), Vec::new());
    for sizes in [0..2_000, 2_000..5_000, 5_000..10_000, 10_000..20_000, 20_000..50_000, 50_000..100_000] {
        let edited = texts.iter().filter(|text| sizes.contains(&text.len())).filter_map(|text| {
            let row = text.lines().count() / 2;
            let at = text.match_indices('\n').nth(row.checked_sub(1)?)?.0 + 1;
            let (mut old, [start, end]) =
                (sitter::parse(&mut parser.borrow_mut(), text, None), [0, 1].map(|it| Point::new(row, it)));
            old.edit(&InputEdit {
                start_byte: at,
                old_end_byte: at,
                new_end_byte: at + 1,
                start_position: start,
                old_end_position: start,
                new_end_position: end,
            });
            Some((format!("{} {}", &text[..at], &text[at..]), old))
        });
        let edited: Vec<_> = edited.collect();
        let times = race(&[true, false], BUDGET / 4, |&is_gaur| {
            let each = edited.iter().map(|(text, old)| match is_gaur {
                true => time(|| lua::parse_tree(text.as_bytes())).0,
                false => time(|| sitter::parse(&mut parser.borrow_mut(), text, Some(old))).0,
            });
            Ok(each.sum())
        })?;
        lines.push(line(
            &format!("{sizes:?}"),
            &[0, 1].map(|index| times[index].as_secs_f64() * 1e6 / edited.len() as f64),
        ));
    }
    table::print("After an edit of a Lua file", &["Bytes", "Gaur, µs", "tree-sitter, µs"], lines);
    Ok(())
}

fn line(name: &str, figures: &[f64]) -> Vec<String> {
    [name.to_owned()].into_iter().chain(figures.iter().map(|figure| format!("{figure:.1}"))).collect()
}
