//! The tokens of SQL, with 400 keywords that ignore case.

pub mod gaur {
    ::gaur::include_module!(sql);

    crate::lexers::gaur_loops!(sql);
    crate::lexers::bulk_loops!(sql);
}

mod logos {
    include!(concat!(env!("OUT_DIR"), "/sql.logos"));
}

use crate::lexers::{Foreign, Lexer};
use crate::measure::Entry;
use crate::tokens::Visitor;

unsafe extern "C" {
    fn logos_default_sql_checksum(text: *const u8, len: usize) -> u64;
    fn logos_default_sql_visit(text: *const u8, len: usize, visitor: Visitor) -> bool;
    fn flex_sql_checksum(text: *mut u8, len: usize) -> u64;
    fn flex_sql_visit(text: *mut u8, len: usize, visitor: Visitor) -> bool;
}

pub fn lexers(text: &str) -> Vec<Lexer<'_>> {
    vec![
        Lexer::rust(Entry::GAUR, text, gaur::tokens(text), gaur::checksum),
        Lexer::logos_default(
            text,
            Foreign { checksum: logos_default_sql_checksum, visit: logos_default_sql_visit },
        ),
        Lexer::rust(Entry::LOGOS_SAFE, text, logos::tokens(text), logos::checksum),
        Lexer::flex(text, Foreign { checksum: flex_sql_checksum, visit: flex_sql_visit }),
    ]
}
