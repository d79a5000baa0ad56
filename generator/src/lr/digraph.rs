//! The Digraph algorithm of DeRemer and Pennello, with a stack of its own.

use super::lists::Lists;
use crate::util::BitMatrix;

const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

/// Adds to each row of `sets` every row that `relation` reaches from it.
pub fn propagate(relation: &Lists<usize>, sets: &mut BitMatrix) {
    // The lowest height on `open` that each node is known to reach.
    let mut low = vec![UNSEEN; relation.count()];
    let mut open = Vec::new();
    // The nodes being visited, each with its own height and the edges left to follow.
    let mut path: Vec<(usize, usize, &[usize])> = Vec::new();
    for root in 0..relation.count() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), relation.get(node)));
            }
            let Some(&mut (node, height, ref mut edges)) = path.last_mut() else { break };
            match **edges {
                [next, ..] if low[next] == UNSEEN => entering = Some(next),
                [next, ref rest @ ..] => {
                    low[node] = low[node].min(low[next]);
                    sets.add_row(node, next);
                    *edges = rest;
                }
                [] => {
                    path.pop();
                    if low[node] == height {
                        for member in open.drain(height - 1..) {
                            low[member] = DONE;
                            sets.add_row(member, node);
                        }
                    }
                }
            }
        }
    }
}
