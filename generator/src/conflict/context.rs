//! Puts an item into a whole sentence in which the conflict's token comes next: the "lookahead-sensitive
//! path" of Isradisaikul and Myers. It is searched backwards from the conflict, for two items at once.

use super::derivation::{Derivation, Node};
use super::graph::{Budget, Exhausted, Frontier, Graph};
use super::shortest::{Cost, Leading};
use crate::grammar::NonterminalId;
use crate::lr::{Item, StateId};
use crate::util::{FastSet, Id};

/// The part of a tree around the point of choice.
#[derive(Clone, Default)]
pub struct Core {
    /// The chosen item, and then each item that holds the one before.
    pub spine: Vec<Item>,
    /// The trees of all that follows the point in those items.
    pub after: Vec<Node>,
}

/// The shortest stack that ends in `state` and lets the token follow each of `heads`. `None` if there is none.
pub fn prefix(
    graph: &Graph,
    leading: &Leading,
    state: StateId,
    heads: [Option<Item>; 2],
    budget: &mut Budget,
) -> Result<Option<Vec<StateId>>, Exhausted> {
    let (mut frontier, mut seen) = (Frontier::new(), FastSet::default());
    // An entry is a state, the items that still wait for the token, and whether it is a step back.
    frontier.push(graph.distance[state], (state, heads, true), None);
    while let Some((estimate, at)) = frontier.pop() {
        let &(state, heads, _) = frontier.get(at);
        if heads == [None, None] {
            let mut stack: Vec<StateId> =
                std::iter::successors(graph.previous[state], |&state| graph.previous[state]).collect();
            stack.reverse();
            stack.extend(frontier.trail(at).filter(|entry| entry.2).map(|entry| entry.0));
            return Ok(Some(stack));
        }
        // All items at their start have the same parents.
        let key = heads.map(|head| head.map(|it| (graph.lhs(it), it.dot)));
        if !seen.insert((state, key)) {
            continue;
        }
        if let Some((side, head)) =
            (0..2).find_map(|side| Some((side, heads[side].filter(|it| it.dot == 0)?)))
        {
            for parent in graph.parents(state, graph.lhs(head)) {
                budget.spend(1)?;
                let (rest, mut heads) = (graph.rest(parent), heads);
                if let Some((length, _)) = graph.shortest.lead(rest, leading) {
                    heads[side] = None;
                    frontier.push(estimate + length, (state, heads, false), Some(at));
                } else if graph.shortest.length(rest) == 0 {
                    heads[side] = Some(parent);
                    frontier.push(estimate, (state, heads, false), Some(at));
                }
            }
        } else if let Some(head) = heads[0].or(heads[1]) {
            let spent = estimate - graph.distance[state] + graph.shortest.cost(graph.rhs(head)[head.dot - 1]);
            let heads = heads.map(|head| head.map(|it| Item { dot: it.dot - 1, ..it }));
            for &before in graph.predecessors.get(state.index()) {
                budget.spend(1)?;
                frontier.push(spent + graph.distance[before], (before, heads, true), Some(at));
            }
        }
    }
    Ok(None)
}

/// The items that hold `inner`, which starts on top of `stack`, outwards to `$accept`, with the least text
/// after it. If `leading` is given, that text starts with its token.
pub fn surround(
    graph: &Graph,
    leading: Option<&Leading>,
    stack: &[StateId],
    inner: NonterminalId,
) -> Option<Vec<Item>> {
    let (mut frontier, mut seen) = (Frontier::new(), FastSet::default());
    frontier.push(0, (stack.len() - 1, inner, leading.is_some(), None), None);
    while let Some((cost, at)) = frontier.pop() {
        let &(depth, inner, waits, _) = frontier.get(at);
        if inner == NonterminalId::ACCEPT {
            let mut items: Vec<Item> = frontier.trail(at).filter_map(|entry| entry.3).collect();
            items.reverse();
            return Some(items);
        }
        if !seen.insert((depth, inner, waits)) {
            continue;
        }
        for parent in graph.parents(stack[depth], inner) {
            let (rest, lhs) = (graph.rest(parent), graph.lhs(parent));
            let length = graph.shortest.length(rest);
            let mut push = |length: Cost, waits: bool| {
                frontier.push(cost + length, (depth - parent.dot, lhs, waits, Some(parent)), Some(at));
            };
            match leading.filter(|_| waits).map(|leading| graph.shortest.lead(rest, leading)) {
                None => push(length, false),
                Some(Some((length, _))) => push(length, false),
                Some(None) if length == 0 => push(0, true),
                Some(None) => {}
            }
        }
    }
    None
}

/// Puts `core` inside the items of `outer`. If `leading` is given, its token has yet to come.
pub fn assemble(graph: &Graph, mut leading: Option<&Leading>, core: &Core, outer: &[Item]) -> Derivation {
    let (mut nodes, mut chosen) = (Vec::new(), 0);
    for &item in core.spine.iter().chain(outer).rev() {
        chosen = nodes.len();
        nodes.push(Node::Rule(item.rule));
        graph.shortest.fill(&graph.rhs(item)[..item.dot], &mut nodes);
    }
    let point = nodes.iter().filter(|node| matches!(node, Node::Leaf(_))).count();
    nodes.extend_from_slice(&core.after);
    for &item in outer {
        match leading {
            Some(wanted) if graph.shortest.fill_leading(graph.rest(item), wanted, &mut nodes) => {
                leading = None
            }
            Some(_) => {}
            None => graph.shortest.fill(graph.rest(item), &mut nodes),
        }
    }
    Derivation { nodes, point, choice: core.spine[0], chosen }
}

/// The shortest sentence in which the parser, with `stack`, is right to choose `item`.
pub fn sentence(graph: &Graph, leading: &Leading, stack: &[StateId], item: Item) -> Option<Derivation> {
    let (mut core, after) = (Core { spine: vec![item], after: Vec::new() }, &graph.rhs(item)[item.dot..]);
    graph.shortest.fill(after, &mut core.after);
    let leading = after.is_empty().then_some(leading);
    let outer = surround(graph, leading, &stack[..stack.len() - item.dot], graph.lhs(item))?;
    Some(assemble(graph, leading, &core, &outer))
}
