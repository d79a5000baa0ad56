//! The benchmarks' logos lexers, compiled from the same files with logos's default features.

#[path = "../../src/lua/bracket.rs"]
mod bracket;
#[path = "../../src/c/logos.rs"]
mod c;
#[path = "../../src/json/logos.rs"]
mod json;
#[path = "../../src/logos_setting.rs"]
mod logos_setting;
#[path = "../../src/lua/logos.rs"]
mod lua;
#[path = "../../src/names/logos.rs"]
mod names;
#[path = "../../src/tokens.rs"]
mod tokens;

mod sql {
    include!(concat!(env!("OUT_DIR"), "/sql.logos"));
}

use tokens::Visitor;

#[unsafe(no_mangle)]
extern "C" fn logos_default_forbids_unsafe() -> bool {
    logos_setting::forbids_unsafe()
}

/// Exports a language's two loops. Callers pass the parts of a `&str`.
macro_rules! export {
    ($language:ident, $checksum:ident, $visit:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $checksum(text: *const u8, len: usize) -> u64 {
            $language::checksum(unsafe { as_str(text, len) })
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $visit(text: *const u8, len: usize, visitor: Visitor) -> bool {
            $language::tokens(unsafe { as_str(text, len) })
                .all(|token| token.map(|token| unsafe { (visitor.visit)(visitor.context, token) }).is_some())
        }
    };
}

export!(c, logos_default_c_checksum, logos_default_c_visit);
export!(json, logos_default_json_checksum, logos_default_json_visit);
export!(lua, logos_default_lua_checksum, logos_default_lua_visit);
export!(names, logos_default_names_checksum, logos_default_names_visit);
export!(sql, logos_default_sql_checksum, logos_default_sql_visit);

unsafe fn as_str<'a>(text: *const u8, len: usize) -> &'a str {
    unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, len)) }
}
