//! The time that Cargo takes after an edit to a large grammar with an action on every rule: the unoptimised
//! generator, and rustc.

use std::fs;
use std::path::PathBuf;

use crate::command::{self, Scratch, cargo};
use crate::typed_grammar::{self, NODE};
use crate::{Options, Result, inputs, table};

struct Package {
    folder: PathBuf,
    /// The grammar's path and text.
    grammar: (PathBuf, String),
}

pub fn run(options: &Options) -> Result {
    let scratch = Scratch::new()?;
    let read = |name: &str| typed_grammar::read(&inputs::grammar(&options.inputs, name)?);
    let (large, medium) = (read("postgres-gram.y")?, read("postgres-plpgsql.y")?);
    let (lalrpop, token) = typed_grammar::for_lalrpop(&medium);
    let packages = [
        ("Gaur, PostgreSQL", &large, gaur(&scratch, "large", typed_grammar::for_gaur(&large))?),
        ("Gaur, PL/pgSQL", &medium, gaur(&scratch, "medium", typed_grammar::for_gaur(&medium))?),
        ("LALRPOP, PL/pgSQL", &medium, self::lalrpop(&scratch, lalrpop, &token)?),
    ];
    let mut lines = Vec::new();
    for (name, grammar, package) in packages {
        let mut line = vec![name.to_owned(), (grammar.rules.len() - 1).to_string()];
        for profile in ["dev", "release"] {
            let mut build =
                cargo(&package.folder, ["build", "--target-dir", "../target", "--profile", profile]);
            // The first build compiles the dependencies too.
            let mut seconds = 0.0;
            for edit in ["", "\n"] {
                fs::write(&package.grammar.0, format!("{edit}{}", package.grammar.1))?;
                seconds = command::measure(&mut build, &scratch.log())?.wall.as_secs_f64();
            }
            line.push(format!("{seconds:.2}"));
        }
        lines.push(line);
    }
    table::print(
        "Building a parser",
        &["Tool and grammar", "Rules", "Debug, seconds", "Release, seconds"],
        lines,
    );
    Ok(())
}

fn gaur(scratch: &Scratch, name: &str, grammar: String) -> Result<Package> {
    let root = command::repository()?;
    let dependencies = format!(
        "[dependencies]\ngaur = {{ path = {:?} }}\n[build-dependencies]\ngaur-generator = {{ path = {:?} }}",
        root.join("runtime"),
        root.join("generator"),
    );
    let main = "gaur::include_module!(grammar);\nfn main() { let tokens: Vec<grammar::Token<&str>> = Vec::new();\n\
        println!(\"{:?}\", grammar::parse_tokens(std::hint::black_box(tokens))); }";
    package(scratch, name, [&dependencies, "gaur_generator::build()", main], ("grammar.y", grammar))
}

fn lalrpop(scratch: &Scratch, grammar: String, token: &str) -> Result<Package> {
    let dependencies = "[dependencies]\nlalrpop-util = { version = \"0.23\", default-features = false, features = [\"std\"] }\n\
        [build-dependencies]\nlalrpop = { version = \"0.23\", default-features = false }";
    let main = format!(
        "lalrpop_util::lalrpop_mod!(grammar);\n{token}\nfn main() {{ let tokens: Vec<(usize, Token, usize)> = Vec::new();\n\
         println!(\"{{:?}}\", grammar::StartParser::new().parse(std::hint::black_box(tokens))); }}"
    );
    package(scratch, "peer", [dependencies, "lalrpop::process_src()", &main], ("grammar.lalrpop", grammar))
}

fn package(
    scratch: &Scratch,
    name: &str,
    [dependencies, build, main]: [&str; 3],
    (file, grammar): (&str, String),
) -> Result<Package> {
    let folder = scratch.0.join(name);
    fs::create_dir_all(folder.join("src"))?;
    fs::write(
        folder.join("Cargo.toml"),
        format!("[package]\nname = {name:?}\nedition = \"2024\"\n{dependencies}\n[workspace]\n"),
    )?;
    fs::write(folder.join("build.rs"), format!("fn main() {{ {build}.unwrap() }}"))?;
    fs::write(folder.join("src/main.rs"), format!("{NODE}\n{main}"))?;
    Ok(Package { grammar: (folder.join("src").join(file), grammar), folder })
}
