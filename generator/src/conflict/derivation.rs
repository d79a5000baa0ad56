//! A parse tree with a marked point, kept flat so that nothing recurses over it.

use std::ops::Range;

use crate::grammar::{Grammar, RuleId, Symbol};
use crate::lr::Item;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Followed by a subtree for each symbol of the rule.
    Rule(RuleId),
    /// A token, or a nonterminal whose shortest text is too long to show.
    Leaf(Symbol),
}

/// One reading of a sentence, from `$accept` down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The tree in preorder. Its last leaf is `$end`.
    pub nodes: Vec<Node>,
    /// How many leaves come before the point of choice.
    pub point: usize,
    /// What the parser does there: it reduces if the dot is at the end, and otherwise shifts.
    pub choice: Item,
    /// The place in `nodes` of the rule of `choice`.
    pub chosen: usize,
}

/// A rule of a tree, with the leaves that it covers.
#[derive(Clone, Debug)]
pub struct Branch {
    pub rule: RuleId,
    /// Its place in [`Derivation::nodes`].
    pub node: usize,
    pub leaves: Range<usize>,
    /// The leaf at which each child ends.
    pub ends: Vec<usize>,
}

impl Derivation {
    pub fn leaves(&self) -> Vec<Symbol> {
        let leaf = |node: &Node| if let Node::Leaf(symbol) = *node { Some(symbol) } else { None };
        self.nodes.iter().filter_map(leaf).collect()
    }

    pub fn reduces(&self, grammar: &Grammar) -> bool {
        self.choice.dot == grammar.rules[self.choice.rule].rhs.len()
    }

    /// The rules in the order in which a parser reduces them.
    pub fn branches(&self, grammar: &Grammar) -> Vec<Branch> {
        let (mut done, mut open, mut at) = (Vec::new(), Vec::<Branch>::new(), 0);
        for (node, &kind) in self.nodes.iter().enumerate() {
            match kind {
                Node::Rule(rule) => open.push(Branch { rule, node, leaves: at..at, ends: Vec::new() }),
                Node::Leaf(_) => {
                    at += 1;
                    open.last_mut().into_iter().for_each(|parent| parent.ends.push(at));
                }
            }
            while let Some(full) = open.pop_if(|it| it.ends.len() == grammar.rules[it.rule].rhs.len()) {
                done.push(Branch { leaves: full.leaves.start..at, ..full });
                open.last_mut().into_iter().for_each(|parent| parent.ends.push(at));
            }
        }
        done
    }
}
