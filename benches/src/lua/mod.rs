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

#[cfg(test)]
mod tests {
    #[test]
    fn every_tool_ends_a_long_bracket_at_its_own_level() {
        let text = "--[=[ ]] ]=]a[==[ ]=] ]]==]--[=x\n[[]]";
        for lexer in super::lexers(text) {
            let texts = lexer.tokens.iter().map(|token| token.map(|token| &text[token.start..token.end]));
            assert!(texts.eq(["a", "[==[ ]=] ]]==]", "[[]]"].map(Some)), "{}", lexer.entry);
        }
    }
}
