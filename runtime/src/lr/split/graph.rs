//! Takes one token on a graph-structured stack (Tomita, 1985).
//!
//! A reduction is a *walk* down the graph, one edge at a time. With empty rules, a node that a walk has passed may gain
//! an edge later. So the walk stays at the node, and goes on along each new edge. Every path is then found exactly once,
//! as in Scott and Johnstone's RNGLR (2006), but on the usual tables.

use alloc::vec::Vec;
use core::iter::successors;

use super::forest::{Forest, Label, NONE, Position};
use super::layout::{self, Address, View};
use crate::engine::stack::{Stack, Turn};
use crate::lr::tables::{LrTables, Move};

/// An address on the stack, or with this bit, an index into the nodes that the current token has made.
type NodeId = u32;
const FRESH: NodeId = 1 << 31;

/// While a token has made fewer symbols than this, they are searched one by one.
const FEW_SYMBOLS: usize = 16;

#[derive(Clone, Copy, Debug)]
struct Node {
    state: u16,
    has_one_path: bool,
    edge_count: u32,
    /// The latest of its edges, and of the walks that have passed it.
    edges: u32,
    walks: u32,
    address: Address,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    target: NodeId,
    label: Label,
    earlier: u32,
}

#[derive(Clone, Copy, Debug)]
struct Walk {
    rule: u16,
    /// How many edges it has yet to follow.
    left: u16,
    /// The link of the symbols that it has passed.
    children: u32,
}

/// A nonterminal that ends at the current token, and the node beneath it.
type Made = (NodeId, u16);

/// The stack that a split has ended in.
#[derive(Debug, Default)]
pub struct Path {
    /// Where it leaves the base, and where the base ends.
    pub floor: Position,
    pub first_token: Position,
    /// Its symbols above `floor`, from the top down.
    pub labels: Vec<Label>,
    /// If there is a `%merge`, the symbols that the base had above `floor`.
    pub replaced: Vec<u16>,
}

#[derive(Debug, Default)]
pub struct Graph {
    /// The work since the conflict.
    pub steps: usize,
    pub(super) forest: Forest,
    pub path: Path,
    /// A trial writes no labels, so that equal graphs are equal stacks.
    is_trial: bool,
    // The rest is about the current token.
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    pending: Vec<(NodeId, Walk)>,
    /// Each with the index of an earlier one at its node.
    passed: Vec<(Walk, u32)>,
    made: Vec<(Made, Label)>,
    /// An open hash table of indices into `made`, once there are many.
    slots: Vec<u32>,
    /// The code of each move that takes the token, and its node.
    shifts: Vec<(u16, NodeId)>,
    entries: Vec<u16>,
}

/// What a step reads.
#[derive(Clone, Copy)]
struct Input<'a> {
    tables: &'a LrTables<'a>,
    view: View<'a>,
    token: usize,
}

impl Graph {
    pub fn for_trial() -> Self {
        Self { is_trial: true, ..Self::default() }
    }

    /// Whether some stack takes `token`.
    pub fn fits(&mut self, tables: &LrTables<'_>, parts: [&[u16]; 2], token: u16) -> bool {
        !self.reduce_all(tables, View::new(parts), token) || !self.shifts.is_empty()
    }

    /// Makes every reduction that `token` brings about, and lists the shifts. Gives false past the limit.
    fn reduce_all(&mut self, tables: &LrTables<'_>, view: View<'_>, token: u16) -> bool {
        let (input, limit) =
            (Input { tables, view, token: token.into() }, tables.splits.map_or(0, |splits| splits.limit));
        self.start_token();
        if view.shifts == 0 {
            self.forest.clear();
            self.steps = 0;
            self.act(
                &input,
                view.base - 1,
                tables.actions.get(view.entry(view.base - 1).into(), input.token),
            );
        }
        for index in 0..view.shifts {
            let (code, node) = view.shift(index);
            self.enter(&input, tables.decode(code), node, Label::leaf(view.position - 1));
        }
        self.steps += 1 + view.shifts as usize;
        while let Some((node, walk)) = self.pending.pop().filter(|_| self.steps <= limit) {
            self.walk(&input, node, walk);
        }
        self.steps <= limit
    }

    /// Takes `token` on a stack that is split, or that has a conflict on it.
    pub fn step(&mut self, tables: &LrTables<'_>, stack: &mut dyn Stack, token: u16) -> Turn {
        let view = View::new(stack.parts());
        if !self.reduce_all(tables, view, token) {
            return Turn::Stopped;
        }
        self.place_nodes(&view);
        let accepting = self.shifts.iter().find(|shift| shift.0 == LrTables::ACCEPT);
        let only =
            self.shifts.first().filter(|shift| self.shifts.len() == 1 && self.has_one_path(&view, shift.1));
        let (kept, turn) = match accepting.or(only) {
            Some(&(code, node)) => (self.trace_path(tables, &view, node), Turn::Joined(code)),
            None if self.shifts.is_empty() => return Turn::Refused,
            None => (self.write_nodes(&view), Turn::Split),
        };
        self.replace_top(stack, kept);
        turn
    }

    /// Ends a split by giving up all stacks but one. Gives the code of the move by which that takes the last token.
    pub fn force_join(&mut self, tables: &LrTables<'_>, stack: &mut dyn Stack) -> u16 {
        let view = View::new(stack.parts());
        let (code, node) = view.shift(0);
        self.start_token();
        let kept = self.trace_path(tables, &view, node);
        self.replace_top(stack, kept);
        code
    }

    fn start_token(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        self.pending.clear();
        self.passed.clear();
        self.made.clear();
        self.slots.clear();
        self.shifts.clear();
        self.entries.clear();
    }

    fn replace_top(&self, stack: &mut dyn Stack, kept: Address) {
        stack.pop(stack.height() - kept as usize);
        stack.push_all(&self.entries);
    }

    /// Starts each move of `node`, whose action has that code.
    fn act(&mut self, input: &Input<'_>, node: NodeId, code: u16) {
        let tables = input.tables;
        let codes = match (tables.decode(code), &tables.splits) {
            (Move::Split(index), Some(splits)) => splits.choices.get(index),
            _ => &[code],
        };
        for &code in codes {
            match tables.decode(code) {
                Move::Reduce(rule) => {
                    self.pending.push((
                        node,
                        Walk { rule: rule as u16, left: tables.rules[rule].len, children: NONE },
                    ));
                }
                Move::Error | Move::Split(_) => {}
                Move::Shift(_) | Move::ShiftReduce(_) | Move::Accept => self.shifts.push((code, node)),
            }
        }
    }

    /// Stacks the symbol `label` on `below` by the move `step`. Only a state that may get a symbol on it needs a node.
    #[inline(always)]
    fn enter(&mut self, input: &Input<'_>, step: Move, below: NodeId, label: Label) {
        let tables = input.tables;
        let rule = match step {
            Move::ShiftReduce(rule) => rule,
            Move::Shift(state) => {
                let code = tables.actions.get(state, input.token);
                match tables.decode(code) {
                    Move::Reduce(rule) if tables.rules[rule].len > 0 => rule,
                    Move::Error => return,
                    _ => return self.add_edge(input, (state as u16, code), below, label),
                }
            }
            _ => return,
        };
        self.follow(Walk { rule: rule as u16, left: tables.rules[rule].len, children: NONE }, below, label);
    }

    fn add_edge(&mut self, input: &Input<'_>, (state, code): (u16, u16), target: NodeId, label: Label) {
        let index = self.nodes.iter().position(|node| node.state == state).unwrap_or_else(|| {
            self.act(input, FRESH | self.nodes.len() as u32, code);
            self.nodes.push(Node {
                state,
                has_one_path: false,
                edge_count: 0,
                edges: NONE,
                walks: NONE,
                address: 0,
            });
            self.nodes.len() - 1
        });
        let node = &mut self.nodes[index];
        node.edge_count += 1;
        let earlier = core::mem::replace(&mut node.edges, self.edges.len() as u32);
        self.edges.push(Edge { target, label, earlier });
        let mut next = node.walks;
        while let Some(&(walk, earlier)) = self.passed.get(next as usize) {
            self.follow(walk, target, label);
            next = earlier;
        }
    }

    #[inline(always)]
    fn follow(&mut self, walk: Walk, target: NodeId, label: Label) {
        self.steps += 1;
        let children = self.forest.link(label, walk.children);
        self.pending.push((target, Walk { left: walk.left - 1, children, ..walk }));
    }

    #[inline(always)]
    fn walk(&mut self, input: &Input<'_>, node: NodeId, walk: Walk) {
        if walk.left == 0 {
            self.reduce(input, node, walk);
        } else if let Some(index) = node.checked_sub(FRESH) {
            let fresh = &mut self.nodes[index as usize];
            let earlier = core::mem::replace(&mut fresh.walks, self.passed.len() as u32);
            self.passed.push((walk, earlier));
            let mut next = fresh.edges;
            while let Some(&Edge { target, label, earlier }) = self.edges.get(next as usize) {
                self.follow(walk, target, label);
                next = earlier;
            }
        } else {
            for index in 0..input.view.edge_count(node) {
                let (target, label) = input.view.edge(node, index);
                self.follow(walk, target, label);
            }
        }
    }

    #[inline(always)]
    fn reduce(&mut self, input: &Input<'_>, below: NodeId, Walk { rule, children, .. }: Walk) {
        let made = (below, input.tables.rules[usize::from(rule)].nonterminal);
        if let Some(label) = self.find_or_reserve(made) {
            return self.forest.add_derivation(label, rule, children);
        }
        let label = self.forest.add_symbol(input.view.position, rule, children);
        self.made.push((made, label));
        self.enter(input, input.tables.goto(self.state(&input.view, below).into(), made.1), below, label);
    }

    /// The label of `wanted`. If it has none, it must be the next to be made.
    #[inline(always)]
    fn find_or_reserve(&mut self, wanted: Made) -> Option<Label> {
        if self.made.len() < FEW_SYMBOLS {
            return self.made.iter().find(|made| made.0 == wanted).map(|made| made.1);
        }
        if 2 * self.made.len() >= self.slots.len() {
            self.slots.clear();
            self.slots.resize((4 * self.made.len()).next_power_of_two(), NONE);
            for index in 0..self.made.len() {
                let slot = self.slot(self.made[index].0);
                self.slots[slot] = index as u32;
            }
        }
        let slot = self.slot(wanted);
        let known = self.made.get(self.slots[slot] as usize).map(|made| made.1);
        if known.is_none() {
            self.slots[slot] = self.made.len() as u32;
        }
        known
    }

    /// Where `wanted` is in `slots`, or would go.
    fn slot(&self, wanted: Made) -> usize {
        let hash = (u64::from(wanted.0) << 16 | u64::from(wanted.1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.made.get(self.slots[slot] as usize).is_some_and(|made| made.0 != wanted) {
            slot = (slot + 1) % self.slots.len();
        }
        slot
    }

    #[inline(always)]
    fn fresh(&self, node: NodeId) -> Option<&Node> {
        node.checked_sub(FRESH).map(|index| &self.nodes[index as usize])
    }

    #[inline(always)]
    fn state(&self, view: &View<'_>, node: NodeId) -> u16 {
        self.fresh(node).map_or_else(|| view.entry(node), |node| node.state)
    }

    fn has_one_path(&self, view: &View<'_>, node: NodeId) -> bool {
        self.fresh(node).map_or_else(|| view.has_one_path(node), |node| node.has_one_path)
    }

    fn edges_of<'g>(&'g self, node: &Node) -> impl Iterator<Item = &'g Edge> + use<'g> {
        successors(self.edges.get(node.edges as usize), |edge| self.edges.get(edge.earlier as usize))
    }

    /// A node's first edge leads to an older node, so one pass in order is enough.
    fn place_nodes(&mut self, view: &View<'_>) {
        let mut address = view.end;
        for index in 0..self.nodes.len() {
            let node = self.nodes[index];
            let has_one_path =
                node.edge_count == 1 && self.has_one_path(view, self.edges[node.edges as usize].target);
            self.nodes[index] = Node { has_one_path, address, ..node };
            address += layout::node_size(node.edge_count);
        }
    }

    /// Writes the fresh nodes and the shifts. Gives how much of the stack stays beneath them.
    fn write_nodes(&mut self, view: &View<'_>) -> Address {
        let mut entries = core::mem::take(&mut self.entries);
        let address = |node: NodeId| self.fresh(node).map_or(node, |node| node.address);
        for node in &self.nodes {
            layout::write_node(&mut entries, node.state, node.has_one_path, node.edge_count);
            for &Edge { target, label, .. } in self.edges_of(node) {
                layout::write_edge(
                    &mut entries,
                    address(target),
                    if self.is_trial { Label::default() } else { label },
                );
            }
        }
        self.shifts.iter().for_each(|&(code, node)| layout::write_shift(&mut entries, code, address(node)));
        layout::write_head(&mut entries, self.shifts.len() as u32, view.base, view.position + 1);
        self.entries = entries;
        view.end
    }

    /// Writes the states from the base up to `node`, by the oldest edges. Gives how much of the base stays beneath them.
    fn trace_path(&mut self, tables: &LrTables<'_>, view: &View<'_>, mut node: NodeId) -> Address {
        self.path.labels.clear();
        while node >= view.base {
            self.entries.push(self.state(view, node));
            let oldest =
                self.fresh(node).and_then(|node| self.edges_of(node).last()).map(|it| (it.target, it.label));
            let (target, label) = oldest.unwrap_or_else(|| view.edge(node, view.edge_count(node) - 1));
            self.path.labels.push(label);
            node = target;
        }
        self.entries.reverse();
        (self.path.floor, self.path.first_token) = (node, view.base - 1);
        self.path.replaced.clear();
        if let Some(symbols) =
            tables.splits.map(|splits| splits.symbols).filter(|symbols| !symbols.is_empty())
        {
            self.path.replaced.extend((node + 1..view.base).map(|at| symbols[usize::from(view.entry(at))]));
        }
        node + 1
    }
}
