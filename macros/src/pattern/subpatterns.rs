//! Writes out `(?&name)`. That is done on the text, so the flags around a reference reach into it.

use std::collections::BTreeMap;

use gaur_generator::Limit;

use super::Written;
use crate::places::Places;

/// The text of each, written out; `None` if it has a fault, which its uses do not repeat.
pub type Subpatterns = BTreeMap<String, Option<String>>;

#[derive(Default)]
pub struct Expanded {
    pub text: String,
    /// For each byte of `text`, its offset in what was written; and then the end.
    origins: Vec<usize>,
}

impl Expanded {
    pub fn origin(&self, offset: usize) -> usize {
        self.origins.get(offset).copied().unwrap_or_default()
    }

    fn push(&mut self, text: &str, origin: usize) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }
}

pub(super) fn expand(written: &Written<'_>, named: &Subpatterns, places: &mut Places) -> Option<Expanded> {
    let (mut expanded, mut at, mut classes) = (Expanded::default(), 0, 0_usize);
    while at < written.text.len() {
        let rest = &written.text[at..];
        let reference = rest.strip_prefix("(?&").filter(|_| classes == 0).and_then(|it| it.split_once(')'));
        let Some((name, _)) = reference else {
            let len = step(rest, &mut classes);
            expanded.push(&rest[..len], at);
            at += len;
            continue;
        };
        let end = at + name.len() + "(?&)".len();
        let Some(text) = named.get(name) else {
            let error = written.fault(at..end, format!("no sub-pattern `{name}` is defined before this"));
            places.push(error.suggest(name, named.keys().map(String::as_str)));
            return None;
        };
        expanded.push(&format!("(?:{})", text.as_ref()?), at);
        let limits = &places.session.limits;
        if expanded.text.len() > limits.get(Limit::NfaStates) {
            places.push(limits.exceeded(Limit::NfaStates, written.span, "this pattern is too large"));
            return None;
        }
        at = end;
    }
    expanded.origins.push(at);
    Some(expanded)
}

/// The length of the escape or character that starts `rest`. Counts the open `classes`.
fn step(rest: &str, classes: &mut usize) -> usize {
    // A `]` that comes first in a class is a member.
    if let Some(opening) = ["[^]", "[]", "["].into_iter().find(|opening| rest.starts_with(opening)) {
        *classes += 1;
        return opening.len();
    }
    *classes = classes.saturating_sub(rest.starts_with(']').into());
    rest.chars().take(if rest.starts_with('\\') { 2 } else { 1 }).map(char::len_utf8).sum()
}
