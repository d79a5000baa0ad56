//! Runs programs, and measures what they cost.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io};

use crate::Result;

/// What a program and its descendants used.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub wall: Duration,
    pub cpu: Duration,
    pub peak_megabytes: f64,
}

/// Runs `command` to its end, with its messages going to `log`. It is an error if the program fails.
pub fn measure(command: &mut Command, log: &Path) -> Result<Cost> {
    let (program, start) = (command.get_program().display().to_string(), Instant::now());
    let child = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(fs::File::create(log)?).spawn();
    let id = child.map_err(|error| format!("cannot run `{program}`: {error}"))?.id();
    // SAFETY: `rusage` is plain integers, and both pointers are to live values.
    let (mut status, mut usage): (i32, libc::rusage) = (0, unsafe { std::mem::zeroed() });
    if unsafe { libc::wait4(id.try_into()?, &mut status, 0, &mut usage) } < 0 {
        return Err(io::Error::last_os_error().into());
    }
    let wall = start.elapsed();
    if status != 0 {
        return Err(format!("`{program}` failed:\n{}", String::from_utf8_lossy(&fs::read(log)?)).into());
    }
    let span = |time: libc::timeval| Duration::from_secs_f64(time.tv_sec as f64 + time.tv_usec as f64 / 1e6);
    Ok(Cost {
        wall,
        cpu: span(usage.ru_utime) + span(usage.ru_stime),
        peak_megabytes: usage.ru_maxrss as f64 / 1024.0,
    })
}

/// Cargo, set to build as a user's would: published crates are not built incrementally, and no cache helps.
pub fn cargo(folder: &Path, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(folder);
    command.envs([("CARGO_INCREMENTAL", "0"), ("RUSTC_WRAPPER", ""), ("CARGO_TERM_QUIET", "false")]);
    command
}

pub fn repository() -> Result<PathBuf> {
    Ok(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Unoptimised, as Cargo builds a build script.
    Debug,
    Release,
}

/// Builds the `gaur` command, and gives its path.
pub fn gaur(profile: Profile, scratch: &Scratch) -> Result<PathBuf> {
    let (root, (name, folder)) =
        (repository()?, if profile == Profile::Debug { ("dev", "debug") } else { ("release", "release") });
    measure(
        &mut cargo(&root, ["build", "--profile", name, "-p", "gaur-cli", "--target-dir", "target"]),
        &scratch.log(),
    )?;
    Ok(root.join("target").join(folder).join("gaur"))
}

/// A new temporary folder, removed when dropped.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let path = env::temp_dir().join(format!("gaur-benches-{}", std::process::id()));
        fs::create_dir(&path)?;
        Ok(Self(path))
    }

    pub fn log(&self) -> PathBuf {
        self.0.join("log")
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
