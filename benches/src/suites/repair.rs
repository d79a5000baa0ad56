//! Repairing programs that have one wrong token, beside grmtools; and the time for tokens at random.

use std::time::Duration;

use crate::measure::{race, time};
use crate::mending::{self, Mended, Writer, grmtools};
use crate::{Options, Result, table};

const PROGRAMS: usize = 2000;

pub fn run(options: &Options) -> Result {
    let (mut writer, peer) = (Writer::new()?, grmtools::Parser::new()?);
    let mut results: [Vec<(Duration, Mended)>; 2] = Default::default();
    let mut parsing_only = Vec::new();
    for _ in 0..PROGRAMS {
        let [valid, damaged] = writer.pair();
        if mending::gaur(&valid).errors + peer.mend(&valid).1.errors > 0 {
            return Err(format!("a valid program is refused: {valid}").into());
        }
        results[0].push(time(|| mending::gaur(&damaged)));
        let ([lexing, parsing], mended) = peer.mend(&damaged);
        results[1].push((lexing + parsing, mended));
        parsing_only.push((parsing, mended));
    }
    let rows =
        [("Gaur", &results[0]), ("grmtools", &results[1]), ("grmtools, less its lexing", &parsing_only)];
    let lines = rows.map(|(tool, own)| {
        let ratios = results[0].iter().zip(own).map(|(ours, own)| own.0.as_secs_f64() / ours.0.as_secs_f64());
        let (ratio, results) = (format!("{:.1}", median(ratios.collect())), own);
        let repaired = results.iter().filter(|(_, mended)| mended.repaired).count();
        let follow_on: usize = results.iter().map(|(_, mended)| mended.errors.saturating_sub(1)).sum();
        let micros: Vec<f64> = results.iter().map(|(time, _)| time.as_secs_f64() * 1e6).collect();
        let share = format!("{:.2}%", 100.0 * repaired as f64 / PROGRAMS as f64);
        let mean = format!("{:.0}", micros.iter().sum::<f64>() / PROGRAMS as f64);
        vec![tool.to_owned(), share, follow_on.to_string(), format!("{:.0}", median(micros)), mean, ratio]
    });
    let title = format!("{PROGRAMS} damaged programs, on {} rules", writer.grammar.rules.len() - 1);
    table::print(
        &title,
        &["Tool", "Repaired", "Follow-on errors", "Median, µs", "Mean, µs", "Median time over Gaur's"],
        lines,
    );

    let texts = [10_000, 100_000].map(|count| {
        let tokens: Vec<_> = (0..count).map(|_| writer.random_token()).collect();
        writer.text(&tokens)
    });
    let times = race(&texts, options.budget, |text| Ok(time(|| mending::gaur(text)).0))?;
    let [once, tenfold] = [0, 1].map(|index| times[index].as_secs_f64() * 1e3);
    let line = vec![
        "10,000".to_owned(),
        format!("{once:.0}"),
        format!("{tenfold:.0}"),
        format!("{:.1}", tenfold / once),
    ];
    table::print("Tokens at random", &["Tokens", "Once, ms", "Ten times, ms", "Ratio"], [line]);
    Ok(())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
