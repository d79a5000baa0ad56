//! Every program of the manual, run by name. `build/main.rs` says how pages are written.

use std::process::ExitCode;

/// `gaur::include_module!`, for the modules of one of the packages.
macro_rules! include_module {
    ($package:literal, $(#[$attribute:meta])* $visibility:vis $name:ident) => {
        include_module!($package, $(#[$attribute])* $visibility $name = stringify!($name));
    };
    ($package:literal, $(#[$attribute:meta])* $visibility:vis $name:ident = $stem:expr) => {
        $(#[$attribute])*
        $visibility mod $name {
            include!(concat!(env!("OUT_DIR"), "/gaur/", $package, "/", $stem, ".rs"));
        }
    };
}

type Program = (&'static str, fn() -> ExitCode);

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

fn main() -> ExitCode {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    let Some((_, program)) = PROGRAMS.iter().find(|(name, _)| *name == wanted) else {
        eprintln!("usage: gaur-docs PROGRAM, which is one of");
        PROGRAMS.iter().for_each(|(name, _)| eprintln!("  {name}"));
        return ExitCode::from(2);
    };
    program()
}
