//! Actions: table entries, Rust blocks, and the C of a classic file.

use std::ops::Range;

use super::idioms::counterpart;
use super::layout::is_blank;
use super::{Parsed, Reader, fail};
use crate::diagnostic::{Diagnostic, Fix};
use crate::read::code::{Language, PieceKind, block_len, pieces, rust_pieces};
use crate::spec::{LexAction, Name, Switch, SymbolName, TableAction};
use crate::syntax::{NodeKind, TokenKind};

/// The text of each piece of `code`, without comments.
fn words(code: &str) -> Vec<&str> {
    rust_pieces(code).iter().map(|piece| piece.text).collect()
}

impl Reader<'_> {
    /// An action, after `skip(NAME)` if the rule has that.
    pub(super) fn named_action(&mut self) -> Parsed<(Option<Name>, LexAction)> {
        let (start, mark) = (self.cursor.at, self.record.mark());
        if self.is_classic() || !self.cursor.sees("skip(") {
            return Ok((None, self.action()?));
        }
        self.cursor.at += "skip".len();
        self.record.token(TokenKind::Keyword, start..self.cursor.at);
        self.eat_punct('(');
        self.cursor.eat_while(is_blank);
        let (value, span) = self.expect_name("a name for the skipped text")?;
        let name = Name { value: value.to_owned(), span };
        self.cursor.eat_while(is_blank);
        if !self.eat_punct(')') {
            return self.expected("`)`");
        }
        self.record.node(NodeKind::Effect, mark);
        self.survey.table_actions += 1;
        self.cursor.eat_while(is_blank);
        self.eat_punct(',');
        match self.action()? {
            LexAction::Table(TableAction { token: Some(token), .. }) => {
                fail(Diagnostic::error(token.span, "a rule that skips cannot yield a token"))
            }
            LexAction::Table(TableAction { more: true, .. }) => fail(
                Diagnostic::error(span, "`more` keeps this text, so it is not skipped here")
                    .help("give the name to the rule that ends the text"),
            ),
            action => Ok((Some(name), action)),
        }
    }

    pub(super) fn action(&mut self) -> Parsed<LexAction> {
        if self.is_classic() {
            let range = self.foreign_extent()?;
            return Ok(LexAction::Foreign(self.code(range)));
        }
        self.more_on_line()?;
        if self.cursor.sees("{") {
            return self.rust_action();
        }
        let (start, faults) = (self.cursor.at, self.faults.len());
        let mark = self.record.mark();
        match self.table_action() {
            Ok(Some(action)) => {
                if matches!(words(&self.cursor.text[start..self.cursor.at])[..], ["ECHO" | "REJECT", ";"]) {
                    self.witness(start..self.cursor.at);
                } else if action != TableAction::default() {
                    self.survey.table_actions += 1;
                }
                Ok(LexAction::Table(action))
            }
            Ok(None) => {
                self.faults.truncate(faults);
                self.cursor.at = start;
                self.record.rewind(mark);
                self.unrecorded(Self::unbraced_code)
            }
            Err(fault) => Err(fault),
        }
    }

    /// Moves over an action as flex does: to the end of the first line on which no brace is open.
    pub(super) fn foreign_extent(&mut self) -> Parsed<Range<usize>> {
        let (start, rest) = (self.cursor.at, self.cursor.rest());
        if self.cursor.sees("%{") {
            let code = self.percent_block()?;
            self.ignore_line();
            return Ok(code);
        }
        let (mut end, mut depth, mut opener) = (0, 0_isize, 0..0);
        for piece in pieces(rest, Language::C) {
            if depth <= 0 && rest[end..piece.range.start].contains('\n') {
                break;
            }
            match piece.kind {
                PieceKind::Punct('{') if depth == 0 => (depth, opener) = (1, piece.range.clone()),
                PieceKind::Punct('{') => depth += 1,
                PieceKind::Punct('}') => depth -= 1,
                PieceKind::Unclosed => (depth, opener) = (1, piece.range.start..piece.range.start + 2),
                _ => {}
            }
            end = piece.range.end;
        }
        if depth > 0 {
            self.skip_indented();
            return self.unclosed(start, opener);
        }
        self.cursor.at += end;
        self.record_bare_code(start..start + end);
        Ok(start..start + end)
    }

    fn rust_action(&mut self) -> Parsed<LexAction> {
        let start = self.cursor.at;
        let len = block_len(self.cursor.rest(), Language::Rust);
        match len {
            Ok(len) => self.cursor.at += len,
            // The block may be C, and is then closed after all. If not, this finds the next rule.
            Err(_) => drop(self.unrecorded(Self::foreign_extent)),
        }
        let range = start..self.cursor.at;
        self.witness(range.clone());
        if let Err(opener) = len {
            return self.unclosed(start, opener);
        }
        self.record_braces(start);
        let code = self.code(range);
        if matches!(words(&code.value)[..], [_, "return", value, ..] if value.starts_with(|c: char| c.is_ascii_digit()))
        {
            self.survey.flex_habit(code.span.range());
        }
        self.more_on_line()?;
        self.eat_punct(';');
        self.end_line("the action").map(|()| LexAction::Rust(code))
    }

    fn unbraced_code(&mut self) -> Parsed<LexAction> {
        let range = self.foreign_extent()?;
        self.witness(range.clone());
        let mut words = words(&self.cursor.text[range.clone()]);
        if words.iter().any(|word| matches!(*word, ";" | "(")) {
            self.survey.flex_habit(range.clone());
        }
        words.retain(|word| !matches!(*word, "(" | ")" | ";"));
        let span = self.span(range);
        let error = Diagnostic::error(span, "expected a table action, or Rust code in braces");
        let advice = words.iter().copied().find_map(counterpart);
        fail(match words[..] {
            ["return", token] => error
                .help(format!("write `{token}` alone, or `{{ return {token}; }}`"))
                .fix(Fix::write(span, format!("{{ return {token}; }}"))),
            ["BEGIN", condition] => error
                .help(format!("write `begin({condition})`"))
                .fix(Fix::write(span, format!("begin({condition})"))),
            [word @ ("begin" | "push"), condition] => error
                .help(format!("write `{word}({condition})`"))
                .fix(Fix::write(span, format!("{word}({condition})"))),
            _ if advice.is_some() => error.help(advice.unwrap_or_default()),
            _ => error
                .note("a table action is one token, with any of `begin(S)`, `push(S)`, `pop` and `more`")
                .help("a blank ends the pattern: to match one, write `\" \"`"),
        })
    }

    /// `None` if the rest of the line is something else.
    fn table_action(&mut self) -> Parsed<Option<TableAction>> {
        let mut action = TableAction::default();
        while self.more_on_line()? {
            if self.eat_punct(';') {
                return Ok((!self.more_on_line()?).then_some(action));
            }
            let start = self.record.mark();
            let Some(symbol) = self.symbol()? else { return Ok(None) };
            self.cursor.eat_while(is_blank);
            let word = if let SymbolName::Named(word) = &symbol.value { word.as_str() } else { "" };
            let is_effect = matches!(word, "begin" | "push" | "pop" | "more");
            if is_effect {
                self.record.rewind(start);
                self.record.token(TokenKind::Keyword, symbol.span.range());
            }
            match word {
                "begin" | "push" => {
                    let switch = if word == "push" { Switch::Push } else { Switch::Begin };
                    if !self.eat_punct('(') {
                        return Ok(None);
                    }
                    self.cursor.eat_while(is_blank);
                    let (name, span) = self.expect_condition("the name of a start condition")?;
                    self.cursor.eat_while(is_blank);
                    if !self.eat_punct(')') {
                        return self.expected("`)`");
                    }
                    self.survey.table_actions += 1;
                    action.switches.extend(self.condition(name, span).map(switch));
                }
                "skip" if self.cursor.sees("(") => {
                    return fail(Diagnostic::error(
                        symbol.span,
                        "write `skip(NAME)` first in the action, with no blank before its `(`",
                    ));
                }
                "pop" => action.switches.push(Switch::Pop),
                "more" => action.more = true,
                "return" | "break" | "continue" => return Ok(None),
                _ if action.token.is_some() => return Ok(None),
                _ => action.token = Some(symbol),
            }
            if is_effect {
                self.record.node(NodeKind::Effect, start);
            }
            self.cursor.eat_while(is_blank);
            self.eat_punct(',');
        }
        Ok(Some(action))
    }
}
