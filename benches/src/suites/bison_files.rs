//! The time to build the tables of a large real grammar, and to explain the conflicts of a tangled one.

use std::path::Path;
use std::process::Command;

use crate::command::{self, Cost, Profile, Scratch};
use crate::{Options, Result, inputs, table};

const ROUNDS: usize = 5;

pub fn run(options: &Options) -> Result {
    let (postgres, scratch) = (inputs::grammar(&options.inputs, "postgres-gram.y")?, Scratch::new()?);
    let (release, debug) =
        (command::gaur(Profile::Release, &scratch)?, command::gaur(Profile::Debug, &scratch)?);
    let run = |program: &Path, arguments: &[&str], file: &Path| {
        // Gaur would not write a file that is already right.
        _ = std::fs::remove_file(scratch.0.join("out.rs"));
        command::measure(
            Command::new(program).args(arguments).arg(file).current_dir(&scratch.0),
            &scratch.log(),
        )
    };
    run(&release, &["import", "-o", "imported.y"], &postgres)?;
    let mut lines = Vec::new();
    for algorithm in ["lalr", "ielr"] {
        let (generate, setting) =
            (["generate", "-o", "out.rs", "--algorithm", algorithm], format!("-Flr.type={algorithm}"));
        let contestants: [(&str, &Path, &[&str], &Path); 3] = [
            ("Bison", "bison".as_ref(), &["-o", "out.c", &setting], &postgres),
            ("Gaur", &release, &generate, "imported.y".as_ref()),
            ("Gaur, unoptimised", &debug, &generate, "imported.y".as_ref()),
        ];
        let mut costs: [Vec<Cost>; 3] = Default::default();
        for _ in 0..ROUNDS {
            for ((_, program, arguments, file), costs) in contestants.iter().zip(&mut costs) {
                costs.push(run(program, arguments, file)?);
            }
        }
        let seconds =
            |costs: &[Cost]| costs.iter().map(|cost| cost.wall.as_secs_f64()).fold(f64::NAN, f64::min);
        for ((tool, ..), own) in contestants.iter().zip(&costs) {
            let (time, memory) =
                (seconds(own), own.iter().map(|cost| cost.peak_megabytes).fold(0.0, f64::max));
            let ratio = seconds(&costs[0]) / time;
            lines.push(vec![
                format!("{tool}, {algorithm}"),
                format!("{time:.3}"),
                format!("{ratio:.2}"),
                format!("{memory:.0}"),
            ]);
        }
    }
    table::print(
        "PostgreSQL's grammar to source code",
        &["Tool", "Seconds", "Times Bison's speed", "Peak MB"],
        lines,
    );

    let cost = run(&release, &["check", "--json"], &inputs::grammar(&options.inputs, "awk-gram.y")?)?;
    let line = vec!["awk".to_owned(), format!("{:.2}", cost.wall.as_secs_f64())];
    table::print("Explaining every conflict", &["Grammar", "Seconds"], [line]);
    Ok(())
}
