//! Generates the Lua and JSON parsers with each directive added, and one GLR grammar with both Gaur and Bison.

#[path = "../../generator/src/testing/plain_text.rs"]
mod plain_text;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use gaur_generator::__internal::read::{Reading, Session, yacc};
use gaur_generator::__internal::{grammar, spec, util};
use gaur_generator::Builder;
use util::Id;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// A start symbol with a conflict, so that the parser must be ready to split, though no input makes it.
const UNUSED_SPLIT: &str = "split: one ',' ',' '{' | other ',' ',' '}'; one: %empty; other: %empty;";

fn main() -> Result {
    let (out, mut builder) = (PathBuf::from(env::var("OUT_DIR")?), Builder::new().file("src/long.y"));
    for language in ["lua", "json"] {
        let [lexer, grammar] =
            ["l", "y"].map(|extension| read(format!("../src/{language}/{language}.{extension}")));
        let (lexer, grammar) = (lexer?, grammar?);
        let start =
            grammar.split_once("%%").and_then(|it| it.1.split_whitespace().next()).ok_or("no first rule")?;
        let variants = [
            ("plain", String::new(), ""),
            ("contextual", "%contextual".to_owned(), ""),
            ("glr", format!("%glr-parser\n%expect-rr 1\n%start {start} split"), UNUSED_SPLIT),
            ("direct", "%engine direct".to_owned(), ""),
            ("direct_contextual", "%engine direct\n%contextual".to_owned(), ""),
        ];
        for (name, head, tail) in variants {
            let path = out.join(format!("{language}_{name}.y"));
            fs::write(path.with_extension("l"), &lexer)?;
            fs::write(&path, format!("{head}\n{grammar}\n{tail}"))?;
            builder = builder.file(path);
        }
    }
    Ok(builder.file(classic(&out)?).build()?)
}

/// Compiles the rules of `GLR_GRAMMAR` with Bison, and gives the same for Gaur. Each action adds to a checksum.
fn classic(out: &Path) -> Result<PathBuf> {
    println!("cargo::rerun-if-env-changed=GLR_GRAMMAR");
    let mut session = Session::default();
    let file = session
        .sources
        .add("classic.y", read(env::var("GLR_GRAMMAR").unwrap_or("src/long.y".into()))?.as_bytes());
    let spec = yacc::read(&mut session, file, Reading::Detected);
    let grammar = grammar::lower(&spec, grammar::Ebnf::Inlined, &session.limits, &mut session.diagnostics)
        .ok_or("bad grammar")?;
    let names: Vec<String> = grammar.tokens.iter().map(|token| token.name.to_string()).collect();
    fs::write(out.join("names.txt"), names.join("\n"))?;

    let rules = plain_text::plain_text(&grammar, &|token| (1000 + token.index()).to_string(), &|rule| {
        format!("sum = sum * 31 + {};", rule.index())
    });
    fs::write(out.join("bison.y"), format!("%{{\n{}%}}\n{rules}%%\n", read("src/driver.c")?))?;
    if !Command::new("bison")
        .args(["-Wnone", "-o", "bison.c", "bison.y"])
        .current_dir(out)
        .status()?
        .success()
    {
        return Err("Bison failed".into());
    }
    cc::Build::new().file(out.join("bison.c")).warnings(false).try_compile("bison")?;

    let action =
        |rule: grammar::RuleId| format!("*sum = sum.wrapping_mul(31).wrapping_add({});", rule.index());
    let rules = plain_text::plain_text(&grammar, &|token| format!("=> {{ {} }}", token.index()), &action);
    let head = "%algorithm lalr\n%limit total-search 1\n%token-type <u16>\n%parse-param { sum: &mut u64 }\n";
    fs::write(
        out.join("classic.y"),
        format!("{head}{rules}%%\n#[allow(dead_code)]\nfn keep(_: (), _: ()) {{}}\n"),
    )?;
    Ok(out.join("classic.y"))
}

fn read(path: impl AsRef<Path>) -> Result<String> {
    println!("cargo::rerun-if-changed={}", path.as_ref().display());
    Ok(fs::read_to_string(path)?)
}
