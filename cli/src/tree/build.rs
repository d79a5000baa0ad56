//! Builds a tree from a parser's shifts and reductions.

use std::convert::Infallible;

use gaur::__private::v1::{Actions, Reduced, Rules, ShiftText};
use gaur::{Conditions, Error, Lex, Span, Step};
use gaur_generator::grammar::{Grammar, Origin, RuleId, Symbol, TokenId};
use gaur_generator::util::Id;

use super::{Node, Tree};
use crate::interpreter::NoActions;

pub struct Builder<'g> {
    grammar: &'g Grammar,
    nodes: Vec<Node>,
    /// For each symbol on the parser's stack, the index of its first node, and its span.
    stack: Vec<(usize, Span)>,
    /// Where the last token ended.
    at: usize,
}

impl<'g> Builder<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, nodes: Vec::new(), stack: Vec::new(), at: 0 }
    }

    pub fn finish(self) -> Tree {
        Tree { nodes: self.nodes }
    }
}

impl<'input, T: ?Sized> ShiftText<'input, T, ()> for Builder<'_> {
    fn shift_text(&mut self, token: u16, span: Span, _: &'input T, _: &mut Option<()>) -> Result<(), Error> {
        let first = self.nodes.len();
        self.nodes.push(Node { symbol: Symbol::Token(TokenId::new(token.into())), span, first });
        self.stack.push((first, span));
        self.at = span.end;
        Ok(())
    }
}

impl Actions<Infallible> for Builder<'_> {
    fn reduce(&mut self, rule: usize, _: &mut Conditions) -> Result<Reduced, Error> {
        let rule = &self.grammar.rules[RuleId::new(rule)];
        // A soft keyword takes the name of the token that it stood for.
        for (&symbol, &(node, _)) in rule.rhs.iter().rev().zip(self.stack.iter().rev()) {
            if matches!(symbol, Symbol::Token(token) if token != TokenId::ERROR) {
                self.nodes[node].symbol = symbol;
            }
        }
        let children = self.stack.drain(self.stack.len() - rule.rhs.len()..);
        let joined = children.reduce(|(first, span), (_, later)| (first, span.to(later)));
        let (first, span) = joined.unwrap_or((self.nodes.len(), Span::from(self.at..self.at)));
        // With no node of its own, a helper's children fall to its parent; a mid-rule action has none.
        if self.grammar.nonterminals[rule.lhs].origin == Origin::Written {
            self.nodes.push(Node { symbol: Symbol::Nonterminal(rule.lhs), span, first });
        }
        self.stack.push((first, span));
        Ok(None)
    }
}

impl<'input, T: ?Sized> Rules<'input, T, ()> for Builder<'_> {
    fn act(&mut self, action: usize, lex: &mut Lex<'_, 'input, T, ()>) -> Step<()> {
        NoActions.act(action, lex)
    }
}
