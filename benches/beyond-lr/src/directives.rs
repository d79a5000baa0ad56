//! Lua and JSON with each directive added, beside the same grammar without it.

use std::path::Path;
use std::time::Duration;

use crate::measure::{Entry, race, time};
use crate::table::{self, Column, Peer, Row};
use crate::{BUDGET, Result, inputs, json, lua};

const CONTEXTUAL: Entry = Entry { tool: "%contextual", setting: None };
const GLR: Entry = Entry { tool: "%glr-parser", setting: None };
const DIRECT_CONTEXTUAL: Entry = Entry { tool: "%contextual, direct", setting: None };
const ENTRIES: [Entry; 5] = [Entry::GAUR, CONTEXTUAL, GLR, Entry::DIRECT, DIRECT_CONTEXTUAL];

type JsonParser = fn(&str) -> Option<json::tree::Value<'_>>;
type LuaParser = fn(&str) -> Option<lua::tree::Tree>;

/// Each pair of modules is in the order of `ENTRIES`.
macro_rules! parsers {
    ($($json:ident $lua:ident,)*) => {
        $(gaur::include_module!($json); gaur::include_module!($lua);)*
        const JSON: [JsonParser; 5] = [$(|text| $json::parse(text).ok()),*];
        const LUA: [LuaParser; 5] = [$(|text| {
            let mut tree = lua::tree::Tree::default();
            $lua::parse(text, &mut tree).ok().map(|_| tree)
        }),*];
    };
}

parsers! {
    json_plain lua_plain,
    json_contextual lua_contextual,
    json_glr lua_glr,
    json_direct lua_direct,
    json_direct_contextual lua_direct_contextual,
}

pub fn run(folder: &Path) -> Result {
    let mut rows = Vec::new();
    for name in inputs::JSON_FILES {
        let text = inputs::json(folder, name)?;
        rows.push(row(name, "JSON", text.len(), |index| time(|| JSON[index](&text)))?);
    }
    let files = inputs::texts(folder, "lua")?;
    let parse_all =
        |index: usize| time(|| files.iter().map(|text| LUA[index](text)).collect::<Option<Vec<_>>>());
    rows.push(row("Lua files", "Lua", files.iter().map(String::len).sum(), parse_all)?);
    table::only_speeds("With each directive", &rows);
    let columns = [(CONTEXTUAL, Entry::GAUR), (DIRECT_CONTEXTUAL, Entry::DIRECT), (GLR, Entry::GAUR)];
    let columns = columns.map(|(subject, peer)| Column::new(subject.tool, subject, Peer::Exactly(peer)));
    table::ratios("Speed as a multiple of that without the directive", &columns, &rows);
    Ok(())
}

fn row<T: PartialEq>(
    input: &'static str,
    language: &'static str,
    bytes: usize,
    parse: impl Fn(usize) -> (Duration, Option<T>),
) -> Result<Row> {
    let (indices, expected): (Vec<usize>, _) = ((0..ENTRIES.len()).collect(), parse(0).1);
    if expected.is_none() || indices.iter().any(|&index| parse(index).1 != expected) {
        return Err(format!("{input}: it is refused, or the trees differ").into());
    }
    let times = race(&indices, BUDGET, |&index| Ok(parse(index).0))?;
    Ok(Row { input, language, bytes, times: ENTRIES.into_iter().zip(times).collect() })
}
