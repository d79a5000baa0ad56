//! Lua 5.4, as tokens and as a tree.

mod bison;
mod bracket;
pub mod gaur;
mod logos;
mod tree;

use crate::foreign::FlexText;
use crate::measure::{Entry, time};
use crate::parsers::Parser;
use tree::Tree;

crate::lexers::all_lexers!("lua");

/// Each parses the files one by one, to a tree for each.
pub fn parsers(files: &[String]) -> Vec<Parser<'_, Vec<Tree>>> {
    let copies: Vec<FlexText> = files.iter().map(|text| FlexText::new(text)).collect();
    let ours = || files.iter().map(|text| gaur::parse(text)).collect();
    vec![
        Parser { entry: Entry::GAUR, run: Box::new(move || time(ours)) },
        Parser { entry: Entry::BISON, run: Box::new(move || bison::run(&copies)) },
    ]
}
