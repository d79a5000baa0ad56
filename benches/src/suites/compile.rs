//! The time that Cargo takes after an edit to a large grammar with an action on every rule: the unoptimised
//! generator, and rustc.

use crate::command::{self, Scratch};
use crate::package::Package;
use crate::typed_grammar::{self, NODE};
use crate::{Options, Result, inputs, table};

pub fn run(options: &Options) -> Result {
    let scratch = Scratch::new()?;
    let read = |name: &str| typed_grammar::read(&inputs::grammar(&options.inputs, name)?);
    let large = read("postgres-gram.y")?;
    let package = gaur(&scratch, "large", typed_grammar::for_gaur(&large))?;
    let mut packages = vec![("Gaur, PostgreSQL".to_owned(), large.rules.len(), package)];
    for (title, name) in [("PL/pgSQL", "postgres-plpgsql"), ("nftables", "nftables-parser")] {
        let grammar = read(&format!("{name}.y"))?;
        let (ours, (theirs, token)) =
            (typed_grammar::for_gaur(&grammar), typed_grammar::for_lalrpop(&grammar));
        packages.push((format!("Gaur, {title}"), grammar.rules.len(), gaur(&scratch, name, ours)?));
        packages.push((
            format!("LALRPOP, {title}"),
            grammar.rules.len(),
            lalrpop(&scratch, name, theirs, &token)?,
        ));
    }
    let mut lines = Vec::new();
    for (name, rules, package) in packages {
        let mut line = vec![name, (rules - 1).to_string()];
        for profile in ["dev", "release"] {
            let seconds = package.rebuild_seconds(profile)?;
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
    let main = format!(
        "gaur::include_module!(grammar);\n{NODE}\nfn main() {{ let tokens: Vec<grammar::Token<&str>> = Vec::new();\n\
         println!(\"{{:?}}\", grammar::parse_tokens(std::hint::black_box(tokens))); }}"
    );
    let build = "fn main() { gaur_generator::build().unwrap() }".to_owned();
    Package::new(
        scratch,
        name,
        &dependencies,
        vec![("src/grammar.y", grammar), ("src/main.rs", main), ("build.rs", build)],
    )
}

fn lalrpop(scratch: &Scratch, name: &str, grammar: String, token: &str) -> Result<Package> {
    let dependencies = "[dependencies]\nlalrpop-util = { version = \"0.23\", default-features = false, features = [\"std\"] }\n\
        [build-dependencies]\nlalrpop = { version = \"0.23\", default-features = false }";
    let main = format!(
        "lalrpop_util::lalrpop_mod!(grammar);\n{NODE}\n{token}\nfn main() {{ let tokens: Vec<(usize, Token, usize)> = Vec::new();\n\
         println!(\"{{:?}}\", grammar::StartParser::new().parse(std::hint::black_box(tokens))); }}"
    );
    let build = "fn main() { lalrpop::process_src().unwrap() }".to_owned();
    let files = vec![("src/grammar.lalrpop", grammar), ("src/main.rs", main), ("build.rs", build)];
    Package::new(scratch, &format!("peer-{name}"), dependencies, files)
}
