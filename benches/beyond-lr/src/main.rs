//! Measures what `%contextual` and `%glr-parser` cost.

#[path = "../../src/allocations.rs"]
mod allocations;
mod classic;
mod directives;
mod growth;
#[path = "../../src/inputs.rs"]
#[allow(dead_code)]
mod inputs;
#[path = "../../src/list.rs"]
mod list;
#[path = "../../src/measure.rs"]
#[allow(dead_code)]
mod measure;
#[path = "../../src/table.rs"]
#[allow(dead_code)]
mod table;

#[path = "../../src/json"]
mod json {
    pub mod tree;
    pub use tree::{Member, Value};
}

#[path = "../../src/lua"]
mod lua {
    pub mod bracket;
    pub mod tree;
}

use std::path::Path;
use std::time::Duration;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The time to spend on each row of a table.
const BUDGET: Duration = Duration::from_secs(3);

fn main() -> Result {
    measure::keep_heap();
    match &std::env::args().skip(1).collect::<Vec<String>>()[..] {
        [suite, inputs] if suite == "directives" => directives::run(Path::new(inputs)),
        [suite, tokens] if suite == "bison" => classic::run(Path::new(tokens)),
        [suite] if suite == "growth" => growth::run(),
        _ => {
            Err("the suites are `directives INPUTS`, `bison TOKENS` and `growth`; see docs/benchmarks.md"
                .into())
        }
    }
}
