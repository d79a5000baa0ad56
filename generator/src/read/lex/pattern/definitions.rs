//! `{NAME}`. A definition is parsed once for each set of flags, and shared.
//!
//! As in flex, one that begins with `^` or ends with `$` has no parentheses around it, so that these keep their
//! meaning. Its text is spliced into the pattern instead.

use super::node::Node;
use super::{Outcome, Patterns, Reported};
use crate::diagnostic::{Diagnostic, MOST_SHOWN};
use crate::limits::Limit;
use crate::read::lex::layout::name;
use crate::read::lex::{Parsed, fail};
use crate::source::Span;
use crate::util::{FastMap, FastSet};

#[derive(Clone, Copy, Debug)]
struct Definition<'t> {
    name: &'t str,
    name_span: Span,
    body: Span,
}

#[derive(Debug, Default)]
pub struct Definitions<'t> {
    list: Vec<Definition<'t>>,
    by_name: FastMap<&'t str, Definition<'t>>,
}

impl<'t> Definitions<'t> {
    pub fn add(&mut self, name: &'t str, name_span: Span, body: Span) -> Parsed<()> {
        if let Some(first) = self.by_name.get(name) {
            let error = Diagnostic::error(name_span, format!("`{name}` is defined twice"));
            return fail(error.related(first.name_span, "first defined here"));
        }
        let definition = Definition { name, name_span, body };
        self.list.push(definition);
        self.by_name.insert(name, definition);
        Ok(())
    }
}

impl<'t> Patterns<'_, 't> {
    /// The name and the span of the `{NAME}` that stands here.
    fn sees_reference(&self) -> Option<(&'t str, Span)> {
        let mut after = self.cursor;
        after.bump();
        let name = name(&mut after);
        (!name.is_empty() && after.eat("}")).then(|| (name, after.span_from(self.cursor.at)))
    }

    fn is_spliced(&self, definition: Definition<'t>) -> bool {
        let body = &self.text[definition.body.range()];
        let is_anchor = |before: &str| {
            self.is_classic || (before.len() - before.trim_end_matches('\\').len()).is_multiple_of(2)
        };
        self.options.lex_compat || body.starts_with('^') || body.strip_suffix('$').is_some_and(is_anchor)
    }

    /// Goes on in the text of the definition named here, if it is one without parentheses.
    pub(super) fn splice(&mut self) -> Outcome<bool> {
        let Some((name, span)) = self.sees_reference() else { return Ok(false) };
        let Some(&definition) = self.definitions.by_name.get(name) else { return Ok(false) };
        // flex also leaves out the parentheses at the end of a trailing context.
        let ends_context = self.is_classic && self.in_context && self.ends_rule(span.end);
        if !ends_context && !self.is_spliced(definition) {
            return Ok(false);
        }
        // Spliced text is not shared, so it needs a budget. One message about that is enough.
        self.splices += 1;
        match self.splices.saturating_sub(self.limits.get(Limit::Expansion)) {
            0 => self.enter(name, span)?,
            1 => {
                return self.fail(self.limits.exceeded(
                    Limit::Expansion,
                    span,
                    "definitions expand too often",
                ));
            }
            _ => return Err(Reported),
        }
        self.cursor.at = span.end;
        self.suspended.push(self.cursor);
        self.cursor = self.cursor_in(definition.body);
        Ok(true)
    }

    pub(super) fn resume(&mut self) {
        if let Some(cursor) = self.suspended.pop() {
            self.cursor = cursor;
            self.active.pop();
        }
    }

    fn enter(&mut self, name: &'t str, span: Span) -> Outcome<()> {
        if let Some(first) = self.active.iter().position(|&active| active == name) {
            let error = Diagnostic::error(span, format!("`{name}` is defined in terms of itself"))
                .note(format!("the cycle is {} -> {name}", self.active[first..].join(" -> ")))
                .help("patterns cannot recurse: match nested text with `push` and `pop`, or in the grammar");
            return self.fail(error);
        }
        self.check_depth(1, span)?;
        self.active.push(name);
        Ok(())
    }

    pub(super) fn reference(&mut self) -> Outcome<Node> {
        let Some((name, span)) = self.sees_reference() else {
            let error =
                Diagnostic::error(self.cursor.here(), "expected a definition's name, as in `{DIGIT}`");
            let error = error.note("a count or a set operator needs a pattern before it");
            return self.fail(error.help("to match a brace, write `\"{\"`"));
        };
        let Some(&definition) = self.definitions.by_name.get(name) else {
            let is_shown = self.faults.len() < MOST_SHOWN;
            let known =
                self.definitions.list.iter().take_while(|_| is_shown).map(|definition| definition.name);
            return self.fail(
                Diagnostic::error(span, format!("there is no definition of `{name}`")).suggest(name, known),
            );
        };
        self.cursor.at = span.end;
        let node = self.expand(definition, span)?;
        self.check_depth(node.depth, span).map(|()| node)
    }

    fn expand(&mut self, definition: Definition<'t>, span: Span) -> Outcome<Node> {
        let key = (definition.name, self.flags);
        if let Some(known) = self.cache.get(&key) {
            return known.clone();
        }
        let (outer, active) = ((self.cursor, self.floor, self.level, self.flags), self.active.len());
        self.enter(definition.name, span)?;
        (self.cursor, self.floor) = (self.cursor_in(definition.body), self.suspended.len());
        self.level += 1;
        let node = self.choice().and_then(|node| self.end_definition().map(|()| node.grouped()));
        self.suspended.truncate(self.floor);
        self.active.truncate(active);
        (self.cursor, self.floor, self.level, self.flags) = outer;
        self.cache.insert(key, node.clone());
        node
    }

    fn end_definition(&mut self) -> Outcome<()> {
        if self.peek()? != Some('/') {
            return self.end();
        }
        let error =
            Diagnostic::error(self.cursor.here(), "trailing context cannot start inside a definition");
        self.fail(error.help("to match a slash, write `\"/\"`"))
    }

    pub(super) fn check_unused_definitions(&mut self) {
        let used: FastSet<&str> = self.cache.keys().map(|&(name, _)| name).collect();
        for &definition in &self.definitions.list {
            if !used.contains(definition.name) && !self.is_spliced(definition) {
                // Only the faults matter, and they are recorded.
                self.expand(definition, definition.name_span).ok();
            }
        }
    }
}
