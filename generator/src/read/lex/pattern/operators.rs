//! Choice, set operators, sequence and repetition.

use super::node::{Form, Node, SetOperator};
use super::{Outcome, Patterns};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::spec::PatternKind;

/// The left side of a loose set operator, which waits for the end of the right side.
type Waiting = Option<(Node, SetOperator, Span)>;

impl Patterns<'_, '_> {
    pub(super) fn choice(&mut self) -> Outcome<Node> {
        let mut branches = vec![self.branch()?];
        while self.eat('|')? {
            branches.push(self.branch()?);
        }
        Ok(Node::choice(branches))
    }

    fn branch(&mut self) -> Outcome<Node> {
        let (mut items, mut waiting) = (vec![self.atom()?], None);
        while !self.at_branch_end()? {
            let start = self.cursor.at;
            if let Some(operator) = self.set_operator() {
                let (span, right) = (self.cursor.span_from(start), self.atom()?);
                // A chain of loose operators goes from left to right even where two classes meet in it.
                let in_chain = waiting.is_some() && items.len() == 1;
                match items.pop_if(|left| left.form == Form::Class && right.form == Form::Class && !in_chain)
                {
                    Some(left) => items.push(self.combine(Some((left, operator, span)), right)?),
                    None => {
                        let left = Node::sequence(std::mem::replace(&mut items, vec![right]));
                        waiting = Some((self.combine(waiting, left)?, operator, span));
                    }
                }
            } else if !self.repetition(&mut items)? {
                items.push(self.atom()?);
            }
        }
        self.combine(waiting, Node::sequence(items))
    }

    fn combine(&mut self, waiting: Waiting, right: Node) -> Outcome<Node> {
        let Some((left, operator, span)) = waiting else { return Ok(right) };
        let node = left.combine(operator, right);
        self.check_depth(node.depth, span).map(|()| node)
    }

    pub(super) fn at_branch_end(&mut self) -> Outcome<bool> {
        Ok(match self.peek()? {
            None | Some('|' | ')' | '/') => true,
            Some('$') => self.ends_rule(self.cursor.at + 1),
            _ => false,
        })
    }

    fn set_operator(&mut self) -> Option<SetOperator> {
        let operator = match self.cursor.rest().as_bytes() {
            [b'{', b'-', b'}', ..] => SetOperator::Difference,
            [b'{', b'+', b'}', ..] => SetOperator::Union,
            [b'{', b'&', b'}', ..] => SetOperator::Intersection,
            _ => return None,
        };
        self.cursor.at += 3;
        Some(operator)
    }

    /// Applies a postfix operator to the last of `items`, if there is one here.
    fn repetition(&mut self, items: &mut Vec<Node>) -> Outcome<bool> {
        let start = self.cursor;
        let (min, max) = match self.cursor.bump() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') if self.cursor.peek().is_some_and(|c| c.is_ascii_digit() || c == ',') => {
                self.counts(start.at)?
            }
            _ => {
                self.cursor = start;
                return Ok(false);
            }
        };
        let lazy = !self.is_classic && self.cursor.eat("?");
        let takes_all = start.sees("{") && (self.options.posix_compat || self.options.lex_compat);
        let first = if takes_all { 0 } else { items.len() - 1 };
        let mut item = Node::sequence(items.split_off(first));
        // To flex a character is several bytes, and only the last is repeated.
        if self.is_classic
            && item.form == Form::Character
            && let PatternKind::Literal(bytes) = &*item.pattern
            && let [lead @ .., last] = &bytes[..]
        {
            items.push(Node::leaf(PatternKind::literal(lead), Form::Other));
            item = Node::leaf(PatternKind::literal([*last]), Form::Other);
        }
        let node = item.repeat(min, max, lazy);
        self.check_depth(node.depth, self.cursor.span_from(start.at))?;
        items.push(node);
        Ok(true)
    }

    /// The rest of `{n}`, `{n,}` or `{n,m}`.
    fn counts(&mut self, start: usize) -> Outcome<(u32, Option<u32>)> {
        let low = self.cursor.eat_while(|c| c.is_ascii_digit());
        let high = if self.cursor.eat(",") { self.cursor.eat_while(|c| c.is_ascii_digit()) } else { low };
        let is_closed = self.cursor.eat("}");
        let message = match (low.parse(), (!high.is_empty()).then(|| high.parse()).transpose()) {
            _ if low.is_empty() || !is_closed => "expected a count such as `{2}`, `{2,}` or `{2,5}`",
            (Ok(min), Ok(Some(max))) if min > max => "this count's minimum is above its maximum",
            (Ok(min), Ok(max)) => return Ok((min, max)),
            _ => "this count is too large",
        };
        self.fail(Diagnostic::error(self.cursor.span_from(start), message))
    }
}
