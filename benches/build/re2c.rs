//! Compiles a re2c scanner with the drivers of `re2c.c`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, run, source, template, watch};

/// Bit maps, and computed gotos. Each is the faster on some input; `-s` and plain switches gain nothing on them.
pub const SETTINGS: [&str; 2] = ["b", "g"];

/// Gives an object file with `re2c_LANGUAGE_SETTING_checksum` and `_visit`.
pub fn compile(language: &str, setting: &str, c: &cc::Build, out: &Path) -> Result<PathBuf> {
    let name = format!("re2c_{language}_{setting}");
    let (scanner, object) = (out.join(format!("{name}.c")), out.join(format!("{name}.o")));
    let (rules, literals) = (source(language, "re"), source(language, "l"));
    let drivers = ["src/re2c.c", "src/tokens.h", "src/lua/bracket.h"];
    drivers.into_iter().for_each(watch);

    // The build script runs again after each change to Gaur, and SQL's scanner is slow to compile.
    let modified = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    let others = [&rules, &literals, "build/main.rs", "build/re2c.rs", "build/template.rs"];
    if drivers.iter().chain(&others).all(|path| modified(path.as_ref()) < modified(&object)) {
        return Ok(object);
    }
    let rules = template::expand(&rules, out)?;
    run(Command::new("re2c").args([&format!("-{setting}"), "-o"]).arg(&scanner).arg(rules))?;
    run(c
        .try_get_compiler()?
        .to_command()
        .arg(format!("-DSCANNER=\"{name}.c\""))
        .args([format!("-DCHECKSUM={name}_checksum"), format!("-DVISIT={name}_visit")])
        .args(["-c", "src/re2c.c", "-o"])
        .arg(&object))?;
    Ok(object)
}
