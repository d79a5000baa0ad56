//! How the time and memory of a GLR parser grow with its input.

use crate::measure::{race, time};
use crate::{BUDGET, Result, allocations, table};

gaur::include_module!(long);

const JAVA: &str = include_str!("../../../examples/java/Sample.java");

pub fn run() -> Result {
    let class = &JAVA[JAVA.find("/**").ok_or("the sample has no class")?..];
    let lines = [
        growth(
            "Java, with many short splits",
            |times| class.repeat(500 * times),
            |text| java::java::parse(text).is_ok(),
        )?,
        growth(
            "One split of 100,000 tokens",
            |times| "n".repeat(100_000 * times) + "+",
            |text| long::parse(text).is_ok(),
        )?,
    ];
    table::print(
        "Ten times the input",
        &["Work", "Once, ms", "Ten times, ms", "Ratio", "Peak bytes, once", "Ten times"],
        lines,
    );
    let held = |text: &str| {
        let (usage, parser) = allocations::measure(|| {
            let mut parser = long::push_parser();
            long::lex(text).flatten().try_for_each(|(token, span)| parser.push(token, span)).map(|()| parser)
        });
        parser.map(|_| usage.kept.to_string())
    };
    let split = "n".repeat(100_000);
    let line = vec![held(&split)?, held(&(split + "+"))?];
    table::print(
        "Bytes that a parser holds",
        &["In a split of 100,000 tokens", "One token later, when it has ended"],
        [line],
    );
    Ok(())
}

fn growth(name: &str, make: impl Fn(usize) -> String, parse: fn(&str) -> bool) -> Result<Vec<String>> {
    let texts = [make(1), make(10)];
    let times = race(&texts, BUDGET, |text| match time(|| parse(text)) {
        (time, true) => Ok(time),
        (_, false) => Err(format!("{name}: it is refused").into()),
    })?;
    let [once, tenfold] = [0, 1].map(|index| times[index].as_secs_f64() * 1e3);
    let peaks = texts.iter().map(|text| allocations::measure(|| parse(text)).0.peak.to_string());
    Ok([name.to_owned(), format!("{once:.2}"), format!("{tenfold:.2}"), format!("{:.1}", tenfold / once)]
        .into_iter()
        .chain(peaks)
        .collect())
}
