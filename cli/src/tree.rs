//! Prints a tree, in space and time linear in its nodes.

use std::io::{self, Write};
use std::iter::successors;

use gaur::{Node, Span, Text};
use gaur_generator::__internal::util::FastMap;
use gaur_workbench::__internal::tree::{Kind, Visit, is_shown, walk};

use crate::excerpt::quoted;
use crate::failure::json_string;
use crate::input::Places;

/// After this many levels a drawing starts again at the margin, and says how many it leaves out.
const LEVELS: usize = 32;

pub fn write_json<T: Text + ?Sized>(
    root: Node<'_, Kind<'_>, T>,
    places: &Places<'_>,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut names: FastMap<Kind<'_>, String> = FastMap::default();
    // How many rules are still to be closed, and what goes before the next node.
    let (mut open, mut comma) = (0, "");
    for Visit { node, span, depth, label, alternative } in walk(root) {
        for _ in depth..open {
            out.write_all(b"]}")?;
            comma = ",";
        }
        let name = names.entry(node.kind()).or_insert_with(|| json_string(node.kind().name()));
        let Span { start, end } = places.in_file(span);
        let field = |key: &str, value: Option<&str>| {
            value.map_or(String::new(), |it| format!(r#","{key}":{}"#, json_string(it)))
        };
        let names = field("label", label) + &field("as", alternative);
        if node.is_token() {
            let skipped = if node.is_trivia() { r#","skipped":true"# } else { "" };
            let missing = if node.is_missing() { r#","missing":true"# } else { "" };
            write!(out, r#"{comma}{{"token":{name},"start":{start},"end":{end}{names}{skipped}{missing}}}"#)?;
            (open, comma) = (depth, ",");
        } else {
            let error = if node.is_error() { r#","error":true"# } else { "" };
            write!(out, r#"{comma}{{"rule":{name},"start":{start},"end":{end}{names}{error},"children":["#)?;
            (open, comma) = (depth + 1, "");
        }
    }
    (0..open).try_for_each(|_| out.write_all(b"]}"))
}

pub fn draw<T: Text + ?Sized>(
    root: Node<'_, Kind<'_>, T>,
    places: &Places<'_>,
    out: &mut impl Write,
) -> io::Result<()> {
    // What the ancestors draw before a line, and where in that each level starts.
    let (mut rails, mut starts) = (String::new(), vec![0]);
    for visit in walk(root) {
        if let Some(level) = visit.depth.checked_sub(1) {
            starts.truncate(visit.depth);
            rails.truncate(starts[level]);
            let hidden = level - level % LEVELS;
            if hidden > 0 {
                write!(out, "[+{hidden}] ")?;
            }
            let is_last =
                successors(visit.node.next_sibling(), |it| it.next_sibling()).all(|it| !is_shown(it));
            let (branch, rail) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            write!(out, "{}{branch}", &rails[starts[hidden]..])?;
            rails += rail;
            starts.push(rails.len());
        }
        writeln!(out, "{}", label(&visit, places))?;
    }
    Ok(())
}

pub fn write_dot<T: Text + ?Sized>(
    root: Node<'_, Kind<'_>, T>,
    places: &Places<'_>,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;")?;
    let mut ancestors = Vec::new();
    for (id, visit) in walk(root).enumerate() {
        // Graphviz reads escapes and HTML entities in a label.
        let text = label(&visit, places).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let shape = if visit.node.is_token() { ", shape=box" } else { "" };
        let colour = if visit.node.is_error() || visit.node.is_missing() { ", color=red" } else { "" };
        writeln!(out, "  n{id} [label=\"{text}\"{shape}{colour}];")?;
        ancestors.truncate(visit.depth);
        if let Some(parent) = ancestors.last() {
            writeln!(out, "  n{parent} -> n{id};")?;
        }
        ancestors.push(id);
    }
    writeln!(out, "}}")
}

fn label<T: Text + ?Sized>(
    Visit { node, span, label, alternative, .. }: &Visit<'_, T>,
    places: &Places<'_>,
) -> String {
    let kind = node.kind();
    let Span { start, end } = places.in_file(*span);
    // The name of a literal already gives its text.
    let is_literal = kind.name().starts_with(['\'', '"']);
    let label = label.map_or(String::new(), |label| format!("{label}: "));
    if node.is_missing() {
        format!("{label}missing {kind} {start}..{end}")
    } else if node.is_token() && !is_literal {
        format!("{label}{kind} {} {start}..{end}", quoted(node.text().as_ref(), '"'))
    } else {
        format!(
            "{label}{kind}{} {start}..{end}",
            alternative.map_or(String::new(), |name| format!(" as {name}"))
        )
    }
}
