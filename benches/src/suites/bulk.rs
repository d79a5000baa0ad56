//! Lexing through a token buffer, beside the iterator and logos.

use crate::lexers::Lexer;
use crate::measure::{Entry, race, time};
use crate::{Options, Result, c, inputs, json, lua, sql, table};

/// The checksum of some texts: by `fill`, then by the iterator.
type Loops = [fn(&[&str]) -> u64; 2];

const SHORT: usize = 60;

pub fn run(options: &Options) -> Result {
    let mut lines = Vec::new();
    let json: Loops = [json::gaur::bulk_checksum, json::gaur::iterated_checksum];
    for name in inputs::JSON_FILES {
        let text = inputs::json(&options.inputs, name)?;
        lines.push(line(name, &[&text], json, &json::lexers(&text), options)?);
    }
    let c: Loops = [c::gaur::bulk_checksum, c::gaur::iterated_checksum];
    let source = inputs::c(&options.inputs)?;
    let code = c::without_comments(&source);
    for (name, text) in [(inputs::C_FILE, &source), ("sqlite3.c without comments", &code)] {
        lines.push(line(name, &[text], c, &c::lexers(text), options)?);
    }
    let is_short = |line: &&str| line.len().abs_diff(SHORT) <= 10;
    let lexes = |line: &&str| c::gaur::tokens(line).all(|token| token.is_some());
    let short: Vec<&str> = code.lines().filter(is_short).filter(lexes).collect();
    lines.push(line("Its lines of 50 to 70 bytes, each alone", &short, c, &[], options)?);
    let lua: Loops = [lua::gaur::bulk_checksum, lua::gaur::iterated_checksum];
    let text = inputs::joined(&options.inputs, "lua")?;
    lines.push(line("Lua", &[&text], lua, &lua::lexers(&text), options)?);
    let sql: Loops = [sql::gaur::bulk_checksum, sql::gaur::iterated_checksum];
    let text = inputs::joined(&options.inputs, "sql")?;
    lines.push(line("SQL", &[&text], sql, &sql::lexers(&text), options)?);
    table::print("Bulk lexing", &["Input", "`fill`, MB/s", "`lex`", "logos"], lines);
    Ok(())
}

fn line(
    name: &str,
    texts: &[&str],
    loops: Loops,
    peers: &[Lexer<'_>],
    options: &Options,
) -> Result<Vec<String>> {
    let (bulk, iterated) = (|| loops[0](texts), || loops[1](texts));
    if bulk() != iterated() || bulk() == 0 {
        return Err(format!("{name}: the buffer holds other tokens").into());
    }
    let mut contestants: Vec<&dyn Fn() -> u64> = vec![&bulk, &iterated];
    for logos in peers.iter().filter(|peer| [Entry::LOGOS_DEFAULT, Entry::LOGOS_SAFE].contains(&peer.entry)) {
        contestants.push(&logos.checksum);
    }
    let times = race(&contestants, options.budget, |checksum| Ok(time(checksum).0))?;
    let ours = times[0].as_secs_f64();
    let ratio = |theirs: &std::time::Duration| format!("{:.2}", theirs.as_secs_f64() / ours);
    let speed = format!("{:.0}", texts.iter().map(|text| text.len()).sum::<usize>() as f64 / ours / 1e6);
    Ok(vec![name.to_owned(), speed, ratio(&times[1]), times[2..].iter().min().map(ratio).unwrap_or_default()])
}
