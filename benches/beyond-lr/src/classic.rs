//! One GLR grammar, beside Bison's parser, on the same tokens.

use std::collections::HashMap;
use std::path::Path;

use crate::measure::{race, time};
use crate::{BUDGET, Result, table};

gaur::include_module!(generated = "classic");

const NAMES: &str = include_str!(concat!(env!("OUT_DIR"), "/names.txt"));

unsafe extern "C" {
    fn bison_parse(tokens: *const u16, count: usize) -> u64;
}

/// Each gives the checksum of its reductions, or 0 for an error.
const PARSERS: [fn(&[u16]) -> u64; 2] = [
    |tokens| {
        let mut sum = 0;
        generated::parse_tokens(tokens.iter().copied(), &mut sum).map_or(0, |()| sum)
    },
    // SAFETY: it reads only that many tokens, and no other thread calls it.
    |tokens| unsafe { bison_parse(tokens.as_ptr(), tokens.len()) },
];

/// The file has a sentence on each line, as the names of its tokens.
pub fn run(path: &Path) -> Result {
    let numbers: HashMap<&str, u16> = NAMES.lines().zip(0..).collect();
    let number = |name: &str| numbers.get(name).copied();
    let text = std::fs::read_to_string(path)?;
    let sentences: Option<Vec<Vec<u16>>> =
        text.lines().map(|line| line.split_whitespace().map(number).collect()).collect();
    let mut sentences = sentences.ok_or("a token is not in the grammar that `GLR_GRAMMAR` named")?;
    if let Some(line) = sentences.iter().position(|tokens| PARSERS[0](tokens) != PARSERS[1](tokens)) {
        return Err(format!("the parsers differ on line {}", line + 1).into());
    }
    sentences.retain(|tokens| PARSERS[0](tokens) != 0);
    let times =
        race(&PARSERS, BUDGET, |parse| Ok(time(|| sentences.iter().fold(0, |sum, it| sum ^ parse(it))).0))?;
    let tokens: usize = sentences.iter().map(Vec::len).sum();
    let [ours, theirs] = [0, 1].map(|index| times[index].as_secs_f64() * 1e9 / tokens as f64);
    let line = vec![
        sentences.len().to_string(),
        tokens.to_string(),
        format!("{ours:.0}"),
        format!("{theirs:.0}"),
        format!("{:.2}", theirs / ours),
    ];
    table::print(
        "Beside Bison's GLR",
        &["Valid sentences", "Tokens", "Gaur, ns a token", "Bison, ns a token", "Ratio"],
        [line],
    );
    Ok(())
}
