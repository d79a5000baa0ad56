//! A pattern: its reader and its automata. Whatever can be shown equals itself.

#![no_main]

use gaur_cli::Status;
use gaur_fuzz::gaur;

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    if matches!(gaur(&["regex", "show"], &[pattern], b""), Status::Success) {
        assert!(!matches!(gaur(&["regex", "equal"], &[pattern, pattern], b""), Status::Fault));
    }
});
