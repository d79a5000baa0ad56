//! Runs Bison's parser, then converts and frees its tree off the clock.

use std::mem::MaybeUninit;

use super::Value;
use crate::foreign::{FlexText, List, Slice};
use crate::measure::time;
use crate::parsers::Run;

#[derive(Clone, Copy)]
#[repr(C, u32)]
#[expect(dead_code, reason = "C builds the values")]
enum Node {
    Null,
    False,
    True,
    Number(Slice),
    String(Slice),
    Array(List<Node>),
    Object(List<Member>),
}

#[derive(Clone, Copy)]
#[repr(C)]
struct Member(Slice, Node);

unsafe extern "C" {
    fn bison_json_parse(text: *mut u8, len: usize, result: *mut Node) -> bool;
}

pub fn run<'a>(copy: &FlexText, text: &'a str) -> Run<Value<'a>> {
    let mut root = MaybeUninit::uninit();
    // SAFETY: the parser takes the parts of a `FlexText`, and sets `root` when it accepts.
    let (time, accepted) = time(|| unsafe { bison_json_parse(copy.start(), copy.len(), root.as_mut_ptr()) });
    (time, accepted.then(|| convert(unsafe { root.assume_init() }, copy, text)))
}

fn convert<'a>(node: Node, copy: &FlexText, text: &'a str) -> Value<'a> {
    // SAFETY: each list has one parent, so it is drained once.
    match node {
        Node::Null => Value::Null,
        Node::False => Value::Bool(false),
        Node::True => Value::Bool(true),
        Node::Number(slice) => Value::Number(slice.within(copy, text)),
        Node::String(slice) => Value::String(slice.within(copy, text)),
        Node::Array(list) => Value::Array(unsafe { list.drain(|node| convert(node, copy, text)) }),
        Node::Object(list) => Value::Object(unsafe {
            list.drain(|Member(key, node)| (key.within(copy, text), convert(node, copy, text)))
        }),
    }
}
