//! Strongly connected components, by Tarjan's "Depth-first search and linear graph algorithms" (1972).

use crate::util::{Id, IdVec};

/// Every component, with its members in order. A component comes after all those that it leads to.
pub fn components<I: Id + Ord>(edges: &IdVec<I, Vec<I>>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut low: IdVec<I, usize> = vec![UNSEEN; edges.len()].into();
    let (mut components, mut open, mut path) = (Vec::new(), Vec::new(), Vec::new());
    for root in edges.ids() {
        if low[root] == UNSEEN {
            path.push((root, 0, 1));
        }
        while let Some((node, next, height)) = path.pop() {
            if low[node] == UNSEEN {
                open.push(node);
                low[node] = height;
            }
            match edges[node].get(next) {
                Some(&target) if low[target] == UNSEEN => {
                    path.extend([(node, next, height), (target, 0, open.len() + 1)]);
                }
                Some(&target) => {
                    low[node] = low[node].min(low[target]);
                    path.push((node, next + 1, height));
                }
                None if low[node] == height => {
                    let mut members = open.split_off(height - 1);
                    members.iter().for_each(|&member| low[member] = DONE);
                    members.sort_unstable();
                    components.push(members);
                }
                None => {}
            }
        }
    }
    components
}

/// The components that hold a cycle.
pub fn cycles<I: Id + Ord>(edges: &IdVec<I, Vec<I>>) -> Vec<Vec<I>> {
    let mut all = components(edges);
    all.retain(|members| members.len() > 1 || edges[members[0]].contains(&members[0]));
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::NonterminalId as Node;

    #[test]
    fn components_agree_with_the_transitive_closure() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let count = random.usize(1..9);
            let targets = |_| (0..random.usize(..3)).map(|_| Node::new(random.usize(..count))).collect();
            let edges: IdVec<Node, Vec<Node>> = (0..count).map(targets).collect();
            let mut reach: Vec<u32> = (0..count).map(|node| 1 << node).collect();
            for (node, targets) in edges.iter().enumerate().cycle().take(count * count) {
                targets.iter().for_each(|target| reach[node] |= reach[target.index()]);
            }
            let found = components(&edges);
            let place = |node| found.iter().position(|members| members.contains(&Node::new(node))).unwrap();
            for (a, b) in (0..count * count).map(|pair| (pair / count, pair % count)) {
                assert_eq!(place(a) == place(b), reach[a] == reach[b], "{edges:?}");
                assert!(reach[a] >> b & 1 == 0 || place(b) <= place(a), "{edges:?}");
            }
        }
    }
}
