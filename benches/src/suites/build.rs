//! The cost of a cold debug build of one calculator, written with Gaur and with LALRPOP and logos.

use std::fs;
use std::path::Path;

use crate::command::{self, Scratch, cargo};
use crate::{Options, Result, table};

struct Cost {
    /// Dependencies compiled; the calculator itself is not counted.
    crates: usize,
    cpu_seconds: f64,
}

pub fn run(_: &Options) -> Result {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = Scratch::new()?;
    let (ours, theirs) = (scratch.0.join("gaur"), scratch.0.join("lalrpop"));
    copy_example(&benches.join(".."), &ours)?;
    for part in ["Cargo.toml", "Cargo.lock", "build.rs", "src"] {
        copy(&benches.join("calc-lalrpop"), &theirs, part)?;
    }

    let (ours, theirs) = (build(&ours)?, build(&theirs)?);
    let line = |name: &str, Cost { crates, cpu_seconds }: &Cost| {
        let ratio = cpu_seconds / theirs.cpu_seconds;
        vec![name.to_owned(), crates.to_string(), format!("{cpu_seconds:.1}"), format!("{ratio:.2}")]
    };
    table::print(
        "Cold debug build of a calculator",
        &["Tools", "Dependencies compiled", "CPU seconds", "Ratio"],
        [line("Gaur", &ours), line("LALRPOP and logos", &theirs)],
    );
    Ok(())
}

/// Makes `examples/calc` a crate of its own, as a user would have it.
fn copy_example(root: &Path, to: &Path) -> Result {
    for part in ["build.rs", "src"] {
        copy(&root.join("examples/calc"), to, part)?;
    }
    copy(root, to, "Cargo.lock")?;
    let root = root.canonicalize()?;
    let manifest = format!(
        "[package]\nname = \"calc\"\nedition = \"2024\"\n\n[dependencies]\ngaur = {{ path = {:?} }}\n\n\
         [build-dependencies]\ngaur-generator = {{ path = {:?} }}\n\n[workspace]\n",
        root.join("runtime"),
        root.join("generator"),
    );
    Ok(fs::write(to.join("Cargo.toml"), manifest)?)
}

/// Copies the file or folder `part` of one folder into another.
fn copy(from: &Path, to: &Path, part: impl AsRef<Path>) -> Result {
    let (source, target) = (from.join(&part), to.join(&part));
    fs::create_dir_all(to)?;
    if source.is_dir() {
        return fs::read_dir(&source)?.try_for_each(|entry| copy(&source, &target, entry?.file_name()));
    }
    fs::copy(&source, target).map_err(|error| format!("cannot copy {}: {error}", source.display()))?;
    Ok(())
}

fn build(folder: &Path) -> Result<Cost> {
    let log = folder.join("log");
    command::measure(&mut cargo(folder, ["fetch"]), &log)?;
    let arguments = ["build", "--offline", "--color", "never", "--target-dir", "target"];
    let cpu_seconds = command::measure(&mut cargo(folder, arguments), &log)?.cpu.as_secs_f64();
    let compiled =
        fs::read_to_string(log)?.lines().filter(|line| line.trim_start().starts_with("Compiling ")).count();
    Ok(Cost { crates: compiled.checked_sub(1).ok_or("Cargo did not say what it compiled")?, cpu_seconds })
}
