//! The time to build the automata of real flex files. Gaur also minimizes them; flex also writes C.

use std::process::Command;

use crate::command::{self, Profile, Scratch};
use crate::measure::race;
use crate::{Options, Result, inputs, table};

pub fn run(options: &Options) -> Result {
    let (files, scratch) = (inputs::files(&options.inputs, "l")?, Scratch::new()?);
    let gaur = command::gaur(Profile::Release, &scratch)?;
    let line = |name: String, [ours, theirs]: [f64; 2]| {
        vec![
            name,
            format!("{:.1}", ours * 1e3),
            format!("{:.1}", theirs * 1e3),
            format!("{:.2}", theirs / ours),
        ]
    };
    let (mut lines, mut totals) = (Vec::new(), [0.0; 2]);
    for file in files {
        let contestants = [(gaur.as_os_str(), &["check"][..]), ("flex".as_ref(), &["-o", "lex.yy.c"])];
        let times = race(&contestants, options.budget / 4, |(program, arguments)| {
            let mut command = Command::new(program);
            Ok(command::measure(command.args(*arguments).arg(&file).current_dir(&scratch.0), &scratch.log())?
                .wall)
        })?;
        let times = [0, 1].map(|index| times[index].as_secs_f64());
        totals = [0, 1].map(|index| totals[index] + times[index]);
        lines.push(line(file.file_name().unwrap_or_default().display().to_string(), times));
    }
    lines.push(line("Total".to_owned(), totals));
    table::print("Real flex files", &["File", "`gaur check`, ms", "flex, ms", "Ratio"], lines);
    Ok(())
}
