//! Finds the tokens and start conditions that a Rust action names.

use std::ops::Range;

use super::closures::in_inner_function;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::code::{Piece, PieceKind, rust_pieces};
use crate::spec::{Code, ConditionId, LexerSpec, Switch, SymbolName};
use crate::util::closest;

#[derive(Clone, Debug)]
pub struct Mention<T> {
    /// Bytes of the action's text.
    pub range: Range<usize>,
    pub kind: MentionKind<T>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MentionKind<T> {
    /// `NUM`, or the `NUM` of `NUM(value)`.
    Token {
        token: T,
        with_value: bool,
    },
    Condition(ConditionId),
    /// The `return` of `return;`.
    Skip,
}

fn text_at<'t>(pieces: &[Piece<'t>], index: Option<usize>) -> &'t str {
    index.and_then(|index| pieces.get(index)).map_or("", |piece| piece.text)
}

/// Whether the pieces before `index` are `texts`.
fn follows(pieces: &[Piece<'_>], index: usize, texts: &[&str]) -> bool {
    index >= texts.len()
        && pieces[index - texts.len()..index].iter().map(|piece| piece.text).eq(texts.iter().copied())
}

/// The tokens that `code` yields: what follows `return` or stands in `lex.emit( )`, and the branches of an `if` or
/// `match` there. A capitalised name is a token even if `is_declared` does not know it.
pub fn tokens_in(code: &Code, is_declared: impl Fn(&str) -> bool) -> Vec<Mention<SymbolName>> {
    let pieces = rust_pieces(&code.value);
    let inner = in_inner_function(&pieces);
    let mut mentions = Vec::new();
    // For each open bracket, whether what stands directly in it is being yielded.
    let mut yielding: Vec<bool> = vec![false];
    for (index, piece) in pieces.iter().enumerate() {
        let after = text_at(&pieces, Some(index + 1));
        let inside = yielding.last().is_some_and(|&inside| inside);
        let opens_value = ["return", "{", "("].iter().any(|text| follows(&pieces, index, &[text]))
            || follows(&pieces, index, &["=", ">"]);
        let mut set = |value: bool| yielding.last_mut().into_iter().for_each(|last| *last = value);
        match piece.text {
            "return" if inner[index] => {}
            "return" if matches!(after, ";" | "}" | ",") => {
                mentions.push(Mention { range: piece.range.clone(), kind: MentionKind::Skip });
            }
            "return" => set(true),
            ";" => set(false),
            "{" => yielding.push(inside),
            "(" | "[" => yielding.push(follows(&pieces, index, &["lex", ".", "emit"])),
            ")" | "]" | "}" => _ = yielding.pop(),
            _ if inside && opens_value => {
                let with_value = after == "(" && ends_value(&pieces, closer(&pieces, index + 1) + 1);
                if (with_value || ends_value(&pieces, index + 1))
                    && let Some(token) = token_name(piece, with_value, &is_declared)
                {
                    let kind = MentionKind::Token { token, with_value };
                    mentions.push(Mention { range: piece.range.clone(), kind });
                }
            }
            _ => {}
        }
        // In a `match` that is not itself yielded, an arm's `return` ends at the comma.
        if piece.text == "," && yielding.len() >= 2 && !yielding[yielding.len() - 2] {
            yielding.last_mut().into_iter().for_each(|last| *last = false);
        }
    }
    mentions
}

fn ends_value(pieces: &[Piece<'_>], index: usize) -> bool {
    matches!(text_at(pieces, Some(index)), ";" | "}" | "," | ")")
}

/// The index of the bracket that closes the `(` at `open`.
fn closer(pieces: &[Piece<'_>], open: usize) -> usize {
    let mut depth = 0;
    let closes = |piece: &Piece<'_>| {
        depth += i64::from(piece.text == "(") - i64::from(piece.text == ")");
        depth == 0
    };
    pieces[open..].iter().position(closes).map_or(pieces.len(), |offset| open + offset)
}

fn token_name(piece: &Piece<'_>, with_value: bool, is_declared: impl Fn(&str) -> bool) -> Option<SymbolName> {
    match piece.kind {
        PieceKind::Word => {
            let is_rust = matches!(piece.text, "Ok" | "Err" | "Some" | "None");
            let implied = piece.text.starts_with(char::is_uppercase) && !is_rust;
            (implied || is_declared(piece.text)).then(|| SymbolName::Named(piece.text.to_owned()))
        }
        PieceKind::Quoted if !with_value => match syn::parse_str(piece.text).ok()? {
            syn::Lit::Str(text) if !text.value().is_empty() => Some(SymbolName::Literal(text.value())),
            syn::Lit::Char(c) => Some(SymbolName::Literal(c.value().to_string())),
            _ => None,
        },
        _ => None,
    }
}

/// The start conditions that `code` names: in `lex.begin( )` and `lex.push( )`, and anywhere if capitalised.
pub fn conditions_in<T>(code: &Code, spec: &LexerSpec, diagnostics: &mut Diagnostics) -> Vec<Mention<T>> {
    let pieces = rust_pieces(&code.value);
    let names = spec.conditions.iter().map(|condition| condition.name.value.as_str());
    let mut mentions = Vec::new();
    for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.kind == PieceKind::Word) {
        let (before, after) = (text_at(&pieces, index.checked_sub(1)), text_at(&pieces, Some(index + 1)));
        let switches = ["begin", "push"].iter().any(|call| follows(&pieces, index, &["lex", ".", call, "("]));
        let capitalised = piece.text.starts_with(char::is_uppercase);
        let alone = !matches!(before, "." | ":" | "<" | "$" | "@") && !matches!(after, ":" | "(" | "<");
        if !(switches && after == ")" || capitalised && alone) {
            continue;
        }
        match spec.conditions.ids().find(|&id| spec.conditions[id].name.value == piece.text) {
            Some(id) => {
                mentions.push(Mention { range: piece.range.clone(), kind: MentionKind::Condition(id) })
            }
            None if switches
                && closest(piece.text, names.clone()).is_some()
                && !is_own(piece.text, &pieces, spec) =>
            {
                let message = format!("there is no start condition `{}`", piece.text);
                let error = Diagnostic::error(code.span.part(piece.range.clone()), message);
                diagnostics.push(error.suggest(piece.text, names.clone()));
            }
            None => {}
        }
    }
    mentions
}

/// Whether `word` may be the user's own constant, variable or parameter: it stands somewhere else than in a switch.
fn is_own(word: &str, action: &[Piece<'_>], spec: &LexerSpec) -> bool {
    let is_switch =
        |index| ["begin", "push"].iter().any(|call| follows(action, index, &["lex", ".", call, "("]));
    (0..action.len()).any(|index| action[index].text == word && !is_switch(index))
        || spec.params.iter().any(|param| param.name.value == word)
        || spec.code.iter().any(|code| rust_pieces(&code.value).iter().any(|piece| piece.text == word))
}

/// Whether `code` may look past its match: it does if it hands `lex` to other code.
pub fn reads_ahead(code: &Code) -> bool {
    let pieces = rust_pieces(&code.value);
    (0..pieces.len()).filter(|&index| pieces[index].text == "lex").any(|index| {
        text_at(&pieces, Some(index + 1)) != "."
            || matches!(text_at(&pieces, Some(index + 2)), "input" | "rest" | "bump")
    })
}

/// The switches that `code` makes outside any block, and whether it calls `more` there.
pub fn plain_effects(code: &Code, spec: &LexerSpec) -> (Vec<Switch>, bool) {
    let pieces = rust_pieces(&code.value);
    let (mut switches, mut more, mut depth) = (Vec::new(), false, 0);
    for (index, piece) in pieces.iter().enumerate() {
        depth += i64::from(piece.text == "{") - i64::from(piece.text == "}");
        if depth != 1 || !follows(&pieces, index, &["lex", "."]) {
            continue;
        }
        let argument = text_at(&pieces, Some(index + 2));
        let condition = spec.conditions.ids().find(|&id| spec.conditions[id].name.value == argument);
        match piece.text {
            "begin" => switches.extend(condition.map(Switch::Begin)),
            "push" => switches.extend(condition.map(Switch::Push)),
            "pop" => switches.push(Switch::Pop),
            "more" => more = true,
            _ => {}
        }
    }
    (switches, more)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::{Sources, Span};

    fn yielded(text: &str) -> Vec<String> {
        let span = Span::new(Sources::default().add("x.l", b""), 0..0);
        let mentions = tokens_in(&Code { value: text.to_owned(), span }, |name| name == "word");
        let show = |mention: Mention<SymbolName>| match mention.kind {
            MentionKind::Token { token, with_value } => {
                format!("{token}{}", if with_value { "()" } else { "" })
            }
            _ => "skip".to_owned(),
        };
        mentions.into_iter().map(show).collect()
    }

    #[test]
    fn only_what_is_yielded_is_a_token() {
        assert_eq!(yielded("{ if a { return; } lex.emit(A); return B(C, f(D)); }"), ["skip", "A", "B()"]);
        assert_eq!(yielded("{ return if x == Y { '+' } else { word }; }"), ["'+'", "word"]);
        assert_eq!(
            yielded("{ return match c { 'a' => \"if\", Z(_) => N(1), Q => other }; }"),
            ["\"if\"", "N()"]
        );
        assert_eq!(yielded("{ let c = match c { 1 => return A, _ => 'b' }; return Err(e.into()); }"), ["A"]);
        assert_eq!(yielded("{ return Kind::A.into(); }"), [""; 0]);
    }
}
