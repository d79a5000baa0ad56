//! The second section: rules, their start conditions and scopes.

use super::layout::{bounds_pattern, is_blank, starts_name};
use super::pattern::skip_pattern;
use super::{Outline, Parsed, Reader, fail};
use crate::diagnostic::{Change, Diagnostic, Fix, MOST_SHOWN, Severity};
use crate::limits::Limit;
use crate::read::code::{Language, PieceKind, pieces};
use crate::read::dialect::evidence;
use crate::source::Span;
use crate::spec::{ConditionId, LexAction, TableAction};
use crate::syntax::{Mark, NodeKind, TokenKind};
use crate::util::IdVec;

const END: &str = "<<EOF>>";

/// `<A,B>{`, with the conditions of the scopes around it too.
struct Scope {
    opener: Span,
    start: Mark,
    conditions: Vec<ConditionId>,
}

#[derive(Default)]
struct State {
    scopes: Vec<Scope>,
    /// The `|` actions of the latest rules, which wait for an action to share.
    bars: Vec<Span>,
    /// The start conditions of all rules and scopes so far.
    pairs: usize,
    /// Those of a rule without a list.
    inclusive: usize,
}

impl Reader<'_> {
    pub(super) fn rules(&mut self) {
        let inclusive = self.spec.inclusive_conditions().len();
        let (mut state, faults) = (State { inclusive, ..State::default() }, self.faults.len());
        let separator = self.section(Self::skip_to_rule, |reader| reader.rule_item(&mut state));
        for scope in state.scopes.iter().rev() {
            self.record.node(NodeKind::Scope, scope.start);
        }
        if let Some(separator) = separator {
            self.record.token(TokenKind::Separator, separator);
        }
        if let Some(&bar) = state.bars.last() {
            self.faults
                .push(Diagnostic::error(bar, "`|` shares the action of the next rule, but this is the last"));
        }
        // After another fault, the closer may just have been skipped.
        if let Some(scope) = state.scopes.last().filter(|_| self.faults.len() == faults) {
            self.faults.push(Diagnostic::error(scope.opener, "this scope has no closing `}`"));
        }
    }

    /// A form feed alone on its line is a page break in a Gaur file. To flex it is a rule.
    fn skip_to_rule(&mut self) {
        self.cursor.eat_while(bounds_pattern);
        while !self.is_classic() && self.cursor.eat("\x0C\n") {
            self.cursor.eat_while(bounds_pattern);
        }
    }

    fn rule_item(&mut self, state: &mut State) -> Parsed<()> {
        let is_preamble = self.outlines.is_empty() && state.scopes.is_empty() && !self.at_margin();
        if self.comment()? {
            if self.is_classic() {
                self.foreign_extent()?;
            }
        } else if self.cursor.sees("%{") {
            self.code_block()?;
        } else if is_preamble && (self.is_classic() || self.sees_code()) {
            self.indented_code();
        } else if self.cursor.sees("}") {
            let closer = self.cursor.here();
            let Some(scope) = state.scopes.pop() else {
                return fail(
                    Diagnostic::error(closer, "this `}` closes no scope").help("to match it, write `\"}\"`"),
                );
            };
            self.eat_punct('}');
            self.record.node(NodeKind::Scope, scope.start);
        } else {
            self.check_pairs(state)?;
            self.rule_or_scope(state)?;
        }
        Ok(())
    }

    /// Past the limit, the rest of the file is not read.
    fn check_pairs(&mut self, state: &State) -> Parsed<()> {
        if state.pairs <= self.limits.get(Limit::TableSize) {
            return Ok(());
        }
        let what = "too many rules apply in too many start conditions";
        let error = self.limits.exceeded(Limit::TableSize, self.cursor.here(), what);
        self.cursor.at = self.cursor.text.len();
        fail(error)
    }

    /// Gaur lets the first rule be indented like any other, so code there must look like code.
    fn sees_code(&self) -> bool {
        let line = { self.cursor }.eat_line();
        starts_item(self.cursor.rest(), line.len()) || evidence(line).is_some_and(|(_, sign)| sign.start == 0)
    }

    /// A `{` that starts neither a definition's name nor a count.
    fn sees_bare_brace(&self) -> bool {
        let after = self.cursor.rest().strip_prefix('{');
        after.is_some_and(|after| !after.starts_with(|c: char| starts_name(c) || c.is_ascii_digit()))
    }

    fn rule_or_scope(&mut self, state: &mut State) -> Parsed<()> {
        let start = self.cursor.at;
        let mark = self.record.mark();
        let mut conditions = state.scopes.last().map(|scope| scope.conditions.clone());
        if self.cursor.sees("<") && !self.cursor.sees(END) {
            let list = conditions.get_or_insert_default();
            self.condition_list(list)?;
            let after_list = self.cursor;
            let gap = self.cursor.eat_while(char::is_whitespace);
            if self.sees_bare_brace() {
                self.eat_punct('{');
                state.pairs += list.len();
                state.scopes.push(Scope {
                    opener: self.cursor.span_from(start),
                    start: mark,
                    conditions: std::mem::take(list),
                });
                return Ok(());
            }
            // flex lets the pattern start on a later line.
            if !(self.is_classic() && gap.contains('\n')) {
                self.cursor = after_list;
            }
        } else if self.sees_bare_brace() {
            let error = Diagnostic::error(self.cursor.here(), "expected a pattern before this `{`");
            self.unrecorded(Self::action)?;
            return fail(
                error.help("an action starts on the line of its pattern; to match a brace, write `\"{\"`"),
            );
        }
        let outcome = self.rule(conditions, state);
        self.record.node(NodeKind::LexRule, mark);
        outcome
    }

    fn rule(&mut self, conditions: Option<Vec<ConditionId>>, state: &mut State) -> Parsed<()> {
        let start = self.cursor.at;
        skip_pattern(&mut self.cursor);
        let span = self.cursor.span_from(start);
        if self.cursor.at == start {
            return self.expected("a pattern straight after the start conditions");
        }
        let is_end = &self.cursor.text[span.range()] == END;
        if is_end {
            self.record.leaf(NodeKind::Pattern, TokenKind::Keyword, span.range());
        } else {
            self.record_pattern(span.range());
        }
        state.pairs += conditions.as_ref().map_or(state.inclusive, Vec::len);
        self.outlines.push(Outline {
            skip_name: None,
            span,
            conditions,
            is_end,
            action: LexAction::Table(TableAction::default()),
        });
        self.cursor.eat_while(is_blank);
        if self.cursor.sees("|") {
            state.bars.push(self.cursor.here());
            self.node(NodeKind::Action, |this| this.eat_punct('|'));
            if self.more_on_line()? && self.is_classic() {
                self.ignore_line();
            }
            return self.end_line("`|`");
        }
        let first = self.outlines.len() - 1 - std::mem::take(&mut state.bars).len();
        let (skip_name, action) = self.node(NodeKind::Action, Self::named_action)?;
        for outline in &mut self.outlines[first..] {
            (outline.skip_name, outline.action) = (skip_name.clone(), action.clone());
        }
        Ok(())
    }

    /// Adds the conditions of `<A,B>` or `<*>` to `list`.
    fn condition_list(&mut self, list: &mut Vec<ConditionId>) -> Parsed<()> {
        let opener = self.cursor;
        let start = self.record.mark();
        self.eat_punct('<');
        if self.condition_names(list).is_err() {
            self.record.rewind(start);
            self.cursor = opener;
            let error =
                Diagnostic::error(opener.here(), "expected start conditions such as `<A,B>` or `<*>`");
            return fail(error.help("to match `<`, write `\"<\"`; the end of input is `<<EOF>>`"));
        }
        self.record.node(NodeKind::Conditions, start);
        list.sort_unstable();
        list.dedup();
        Ok(())
    }

    fn condition_names(&mut self, list: &mut Vec<ConditionId>) -> Parsed<()> {
        let mut names = Vec::new();
        loop {
            self.skip_space()?;
            if self.eat_punct('*') {
                list.extend(self.spec.conditions.ids());
            } else {
                names.push(self.expect_condition("a start condition")?);
            }
            self.skip_space()?;
            if self.eat_punct('>') {
                list.extend(names.into_iter().filter_map(|(name, span)| self.condition(name, span)));
                return Ok(());
            }
            if !self.eat_punct(',') {
                return self.expected("`,` or `>`");
            }
        }
    }

    pub(super) fn condition(&mut self, name: &str, span: Span) -> Option<ConditionId> {
        let found = self.conditions.get(name).copied();
        if found.is_none() {
            let is_shown = self.faults.len() < MOST_SHOWN;
            let known = self
                .spec
                .conditions
                .iter()
                .take_while(|_| is_shown)
                .map(|condition| condition.name.value.as_str());
            let mut error =
                Diagnostic::error(span, format!("there is no start condition `{name}`")).suggest(name, known);
            if error.helps.is_empty() {
                let fix = Fix::new(format!("add `%x {name}`"), span, Change::Declare(format!("%x {name}")));
                error = error.help(format!("declare it with `%x {name}` before the first `%%`")).fix(fix);
            }
            self.faults.push(error);
        }
        found
    }

    /// Gives each condition at most one `<<EOF>>` rule. A rule without a list takes those that have none:
    /// for flex, none so far.
    pub(super) fn settle_end_rules(&mut self) {
        let is_classic = self.is_classic();
        let severity = if is_classic { Severity::Warning } else { Severity::Error };
        let mut owners: IdVec<ConditionId, Option<Span>> = self.spec.conditions.ids().map(|_| None).collect();
        let mut ends: Vec<&mut Outline> = self.outlines.iter_mut().filter(|outline| outline.is_end).collect();
        ends.sort_by_key(|outline| !is_classic && outline.conditions.is_none());
        for outline in ends {
            let (span, is_listed) = (outline.span, outline.conditions.is_some());
            let wanted = outline.conditions.take().unwrap_or_else(|| owners.ids().collect());
            let taken = wanted.iter().find_map(|&id| Some((id, owners[id]?)));
            let free: Vec<ConditionId> = wanted.into_iter().filter(|&id| owners[id].is_none()).collect();
            if let Some((id, first)) = taken.filter(|_| is_listed || free.is_empty()) {
                let message = match &self.spec.conditions[id].name.value {
                    name if is_listed => format!("`{name}` already has an `{END}` rule"),
                    _ => format!("every start condition already has an `{END}` rule"),
                };
                self.faults.push(Diagnostic::new(severity, span, message).related(first, "the other rule"));
            }
            for &id in &free {
                owners[id] = Some(span);
            }
            outline.conditions = Some(free);
        }
    }
}

/// Whether `text` starts an item such as `const N: u8`, and not the rule for a keyword such as `const CONST`.
fn starts_item(text: &str, line_len: usize) -> bool {
    let code = pieces(text, Language::Rust).filter(|piece| piece.kind != PieceKind::Comment);
    let first: Vec<_> = code.take(5).collect();
    let [keyword, name, next, rest @ ..] = &first[..] else { return false };
    let is_effect = |word: &str| matches!(word, "begin" | "push" | "pop" | "more");
    let is_keyword = matches!(keyword.text, "const" | "static" | "struct" | "enum" | "type");
    if !is_keyword || name.kind != PieceKind::Word || name.range.start > line_len || is_effect(name.text) {
        return false;
    }
    match next.text {
        // On a later line, `{DIGIT}` starts the next rule.
        "{" => next.range.start < line_len || !matches!(rest, [_, closer] if closer.text == "}"),
        _ if next.range.start > line_len => false,
        ";" => keyword.text == "struct" && (name.text.len() == 1 || name.text.contains(char::is_lowercase)),
        other => other != "," && !is_effect(other),
    }
}
