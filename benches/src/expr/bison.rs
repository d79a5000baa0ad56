//! Runs Bison's parser, then converts and frees its tree off the clock.

use std::mem::MaybeUninit;

use super::{Expr, Op};
use crate::foreign::{FlexText, List, Slice};
use crate::measure::time;
use crate::parsers::Run;

/// With this representation each variant is a C struct that starts with the tag.
#[derive(Clone, Copy)]
#[repr(u32)]
#[expect(dead_code, reason = "C builds the values")]
enum Node {
    Number(Slice),
    Name(Slice),
    Binary(Op, *mut [Node; 2]),
}

unsafe extern "C" {
    fn bison_expr_parse(text: *mut u8, len: usize, result: *mut List<Node>) -> bool;
}

pub fn run<'a>(copy: &FlexText, text: &'a str) -> Run<Vec<Expr<'a>>> {
    let mut list = MaybeUninit::uninit();
    // SAFETY: the parser takes the parts of a `FlexText`, and sets `list` when it accepts.
    let (time, accepted) = time(|| unsafe { bison_expr_parse(copy.start(), copy.len(), list.as_mut_ptr()) });
    (time, accepted.then(|| unsafe { list.assume_init().drain(|node| convert(node, copy, text)) }))
}

fn convert<'a>(node: Node, copy: &FlexText, text: &'a str) -> Expr<'a> {
    match node {
        Node::Number(slice) => Expr::Number(slice.within(copy, text)),
        Node::Name(slice) => Expr::Name(slice.within(copy, text)),
        Node::Binary(op, operands) => {
            // SAFETY: the operands come from `malloc`, and this node is their only parent.
            let [a, b] = unsafe { operands.read() };
            unsafe { libc::free(operands.cast()) };
            Expr::binary(op, convert(a, copy, text), convert(b, copy, text))
        }
    }
}
