//! Lexing from a reader, beside lexing the same text in memory.

use crate::measure::{race, time};
use crate::{Options, Result, c, inputs, json, table};

type Loops = [fn(&str) -> u64; 3];

pub fn run(options: &Options) -> Result {
    let json: Loops = [json::gaur::checksum, json::gaur::validated_checksum, json::gaur::stream_checksum];
    let mut lines = Vec::new();
    for name in inputs::JSON_FILES {
        lines.push(line(name, &inputs::json(&options.inputs, name)?, json, options)?);
    }
    let c: Loops = [c::gaur::checksum, c::gaur::validated_checksum, c::gaur::stream_checksum];
    lines.push(line(inputs::C_FILE, &inputs::c(&options.inputs)?, c, options)?);
    let header = ["Input", "`lex_reader`, MB/s", "`lex`", "`from_utf8` and `lex`"];
    table::print("Streaming: its speed as a multiple of lexing in memory", &header, lines);
    Ok(())
}

fn line(name: &str, text: &str, loops: Loops, options: &Options) -> Result<Vec<String>> {
    let expected = loops[0](text);
    let times = race(&loops, options.budget, |checksum| match time(|| checksum(text)) {
        (time, sum) if sum == expected && sum != 0 => Ok(time),
        _ => Err(format!("{name}: the stream gives other tokens").into()),
    })?;
    let [whole, validated, stream] = [0, 1, 2].map(|index| times[index].as_secs_f64());
    let speed = format!("{:.0}", text.len() as f64 / stream / 1e6);
    Ok(vec![name.to_owned(), speed, format!("{:.2}", whole / stream), format!("{:.2}", validated / stream)])
}
