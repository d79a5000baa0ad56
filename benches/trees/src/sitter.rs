//! tree-sitter's side of each measure.

use std::ffi::c_void;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use tree_sitter::{Language, Parser, Tree};

pub fn parse(parser: &mut Parser, text: &str, old: Option<&Tree>) -> Tree {
    parser.parse(text, old).expect("it has a language and no time limit")
}

pub fn parser(language: &Language) -> Parser {
    let mut parser = Parser::new();
    parser.set_language(language).expect("the versions suit each other");
    parser
}

/// Folds the kind and span of each node into a sum.
pub fn walk(tree: &Tree) -> usize {
    let (mut cursor, mut sum) = (tree.walk(), 0);
    loop {
        let node = cursor.node();
        sum = crate::fold(sum, node.kind_id(), node.byte_range());
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return sum;
                }
            }
        }
    }
}

unsafe extern "C" {
    fn malloc_usable_size(block: *mut c_void) -> usize;
    fn free(block: *mut c_void);
}

static FREED: AtomicIsize = AtomicIsize::new(0);

unsafe extern "C" fn count_and_free(block: *mut c_void) {
    // SAFETY: tree-sitter frees only null and what `malloc` gave.
    unsafe {
        FREED.fetch_add(malloc_usable_size(block) as isize, Relaxed);
        free(block);
    }
}

/// The bytes that dropping `tree` frees.
pub fn size(tree: Tree) -> isize {
    // SAFETY: no other thread uses tree-sitter, and both ways to free end in libc's.
    unsafe { tree_sitter::set_allocator(None, None, None, Some(count_and_free)) };
    drop(tree);
    unsafe { tree_sitter::set_allocator(None, None, None, Some(free)) };
    FREED.swap(0, Relaxed)
}
