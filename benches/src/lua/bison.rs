//! Runs Bison's parser, then converts and frees its trees off the clock.

use std::mem::MaybeUninit;

use super::tree::{Node, Tree};
use crate::foreign::{FlexText, List};
use crate::measure::time;
use crate::parsers::Run;

unsafe extern "C" {
    fn bison_lua_parse(text: *mut u8, len: usize, tree: *mut List<Node>) -> bool;
}

pub fn run(files: &[FlexText]) -> Run<Vec<Tree>> {
    let (time, lists) = time(|| files.iter().map(parse).collect::<Option<Vec<List<Node>>>>());
    // SAFETY: each list is drained once.
    let convert = |list: List<Node>| Tree(unsafe { list.drain(|node| node) });
    (time, lists.map(|lists| lists.into_iter().map(convert).collect()))
}

fn parse(text: &FlexText) -> Option<List<Node>> {
    let mut list = MaybeUninit::uninit();
    // SAFETY: the parser takes the parts of a `FlexText`, and sets `list`.
    unsafe { bison_lua_parse(text.start(), text.len(), list.as_mut_ptr()).then(|| list.assume_init()) }
}
