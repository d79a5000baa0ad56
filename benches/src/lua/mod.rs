//! The tokens of Lua 5.4.

mod bracket;
pub mod gaur;
mod logos;

crate::lexers::all_lexers!("lua");
