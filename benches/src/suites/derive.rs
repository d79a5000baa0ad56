//! Derived lexers: their speed beside the same rules in a `.l`, and their build time beside logos.

use crate::command::{self, Scratch};
use crate::measure::{race, time};
use crate::package::Package;
use crate::tokens::Lexeme;
use crate::{Options, Result, c, inputs, json, table};

pub fn run(options: &Options) -> Result {
    let mut lines = Vec::new();
    for name in inputs::JSON_FILES {
        let text = inputs::json(&options.inputs, name)?;
        same_spans(name, json::gaur::tokens(&text), &json::derived::spans(&text))?;
        lines.push(line(name, &text, [json::gaur::checksum, json::derived::checksum], options)?);
    }
    let text = inputs::c(&options.inputs)?;
    same_spans(inputs::C_FILE, c::gaur::tokens(&text), &c::derived::spans(&text))?;
    lines.push(line(inputs::C_FILE, &text, [c::gaur::checksum, c::derived::checksum], options)?);
    table::print("A derived lexer", &["Input", "Times the speed of its `.l` twin"], lines);

    let (scratch, root) = (Scratch::new()?, command::repository()?);
    let ours = format!(
        "gaur = {{ path = {:?} }}\ngaur-macros = {{ path = {:?} }}",
        root.join("runtime"),
        root.join("macros")
    );
    let tools = [
        ("Gaur", ours.as_str(), r#"#[derive(gaur_macros::Lexer, Debug)] #[gaur(skip = r"\s+")]"#, "lex"),
        (
            "logos",
            "logos = \"=0.16.2\"",
            r#"use logos::Logos; #[derive(Logos, Debug)] #[logos(skip r"\s+")]"#,
            "lexer",
        ),
    ];
    let mut lines = Vec::new();
    for (tool, dependencies, attributes, function) in tools {
        let main = format!(
            "{attributes} enum Token {{ {} }}\nfn main() {{ let text = std::env::args().collect::<String>();\n\
             Token::{function}(&text).for_each(|token| println!(\"{{token:?}}\")); }}",
            hundred_variants()
        );
        let name = format!("derive-{}", tool.to_lowercase());
        let package = Package::new(
            &scratch,
            &name,
            &format!("[dependencies]\n{dependencies}"),
            vec![("src/main.rs", main)],
        )?;
        lines.push(vec![tool.to_owned(), format!("{:.2}", package.rebuild_seconds("dev")?)]);
    }
    table::print("A debug build after an edit to 100 tokens with Unicode names", &["Tool", "Seconds"], lines);
    Ok(())
}

fn same_spans(
    name: &str,
    twin: impl Iterator<Item = Option<Lexeme>>,
    derived: &[Option<(usize, usize)>],
) -> Result {
    let spans = twin.map(|token| token.map(|token| (token.start, token.end)));
    if spans.eq(derived.iter().copied()) { Ok(()) } else { Err(format!("{name}: the twins differ").into()) }
}

fn line(name: &str, text: &str, loops: [fn(&str) -> u64; 2], options: &Options) -> Result<Vec<String>> {
    let times = race(&loops, options.budget, |checksum| Ok(time(|| checksum(text)).0))?;
    Ok(vec![name.to_owned(), format!("{:.2}", times[0].as_secs_f64() / times[1].as_secs_f64())])
}

/// The literals of `c.l`, and patterns for names, numbers and more, to a hundred.
fn hundred_variants() -> String {
    let literals = include_str!("../c/derived.rs").lines().filter(|line| line.contains("#[token("));
    let patterns = [
        r"\p{XID_Start}\p{XID_Continue}*",
        "[0-9]+",
        r"[0-9]+\.[0-9]+",
        "0x[0-9a-f]+",
        "'[a-z]'",
        "@[a-z]+",
        "`[^`]*`",
        r"\$[0-9]+",
    ];
    let patterns =
        patterns.iter().enumerate().map(|(index, pattern)| format!("#[regex({pattern:?})] Pattern{index},"));
    patterns.chain(literals.map(str::to_owned)).take(100).collect::<Vec<String>>().join("\n")
}
