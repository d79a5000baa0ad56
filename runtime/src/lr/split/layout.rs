//! How a graph of stacks is written on the parser's own stack.
//!
//! The graph only grows at its top. So a token can be tried on an overlay, and all that works on a stack of states
//! (expected tokens, repair) works on a split one too. From the bottom up, there lie:
//!
//! | Part | Entries |
//! |---|---|
//! | The base | The states from before the split. Each is a node, with an edge to the one beneath. |
//! | Nodes | A state; whether only one path leads down; the number of edges; each edge's target and label |
//! | Shifts | For each stack that took the last token, the code of the move and the node that makes it |
//! | The head | The number of shifts; the height of the base; the position; `LrTables::SPLIT` |
//!
//! A node is known by its address on the stack. Addresses, labels and counts take two entries each.

use alloc::vec::Vec;

use super::forest::{Label, Position};
use crate::lr::tables::LrTables;

pub type Address = u32;

const NODE: u32 = 4;
const EDGE: u32 = 4;
const SHIFT: u32 = 3;
const HEAD: u32 = 7;

/// A stack as a graph, whether it is split or not.
#[derive(Clone, Copy)]
pub struct View<'s> {
    parts: [&'s [u16]; 2],
    pub base: Address,
    /// Where the nodes end.
    pub end: Address,
    pub shifts: u32,
    pub position: Position,
}

impl<'s> View<'s> {
    #[inline]
    pub fn new(parts: [&'s [u16]; 2]) -> Self {
        let height = (parts[0].len() + parts[1].len()) as u32;
        let plain = Self { parts, base: height, end: height, shifts: 0, position: height - 1 };
        if plain.entry(height - 1) != LrTables::SPLIT {
            return plain;
        }
        let [shifts, base, position] = [0, 2, 4].map(|offset| plain.wide(height - HEAD + offset));
        Self { parts, base, end: height - HEAD - shifts * SHIFT, shifts, position }
    }

    /// At a node's address, this is its state.
    #[inline(always)]
    pub fn entry(&self, at: Address) -> u16 {
        let [below, above] = self.parts;
        below.get(at as usize).copied().unwrap_or_else(|| above[at as usize - below.len()])
    }

    #[inline(always)]
    fn wide(&self, at: Address) -> u32 {
        u32::from(self.entry(at)) | u32::from(self.entry(at + 1)) << 16
    }

    #[inline]
    pub fn shift(&self, index: u32) -> (u16, Address) {
        let at = self.end + index * SHIFT;
        (self.entry(at), self.wide(at + 1))
    }

    #[inline]
    pub fn has_one_path(&self, node: Address) -> bool {
        node < self.base || self.entry(node + 1) != 0
    }

    #[inline(always)]
    pub fn edge_count(&self, node: Address) -> u32 {
        if node < self.base { 1 } else { self.wide(node + 2) }
    }

    /// The last edge of a node is its oldest, which is on no cycle.
    #[inline(always)]
    pub fn edge(&self, node: Address, index: u32) -> (Address, Label) {
        if node < self.base {
            return (node - 1, Label::leaf(node - 1));
        }
        let at = node + NODE + index * EDGE;
        (self.wide(at), Label(self.wide(at + 2)))
    }
}

pub fn node_size(edges: u32) -> u32 {
    NODE + edges * EDGE
}

fn halves(value: u32) -> [u16; 2] {
    [value as u16, (value >> 16) as u16]
}

pub fn write_node(entries: &mut Vec<u16>, state: u16, has_one_path: bool, edges: u32) {
    let [low, high] = halves(edges);
    entries.extend([state, has_one_path.into(), low, high]);
}

pub fn write_edge(entries: &mut Vec<u16>, target: Address, label: Label) {
    entries.extend_from_slice([target, label.0].map(halves).as_flattened());
}

pub fn write_shift(entries: &mut Vec<u16>, code: u16, node: Address) {
    let [low, high] = halves(node);
    entries.extend([code, low, high]);
}

pub fn write_head(entries: &mut Vec<u16>, shifts: u32, base: Address, position: Position) {
    entries.extend_from_slice([shifts, base, position].map(halves).as_flattened());
    entries.push(LrTables::SPLIT);
}
