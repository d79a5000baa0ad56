//! What the build script and the command both need of the system.

use std::io::{self, Write};
use std::path::Path;
use std::{fs, panic, process, thread};

/// Runs `work` on a stack that holds the deepest nesting that the limits allow. Unused stack costs nothing.
pub fn with_large_stack<R: Send>(work: impl FnOnce() -> R + Send) -> io::Result<R> {
    const BYTES: usize = 256 << 20;
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(BYTES).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}

/// Replaces a file whole or not at all. One that would not change is left alone, so that nothing rebuilds.
pub fn write_whole(path: &Path, contents: &[u8]) -> io::Result<()> {
    let named =
        |error: io::Error| io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()));
    let existing = fs::metadata(path).ok();
    // A device or a pipe must not be replaced.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, contents).map_err(named);
    }
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut temporary = target.clone().into_os_string();
    temporary.push(format!(".{}.tmp", process::id()));
    let replace = || {
        let mut file = fs::File::create(&temporary)?;
        file.write_all(contents)?;
        existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
        drop(file);
        fs::rename(&temporary, &target)
    };
    replace().inspect_err(|_| _ = fs::remove_file(&temporary)).map_err(named)
}
