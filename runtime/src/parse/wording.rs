//! Says briefly which tokens were expected.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::tables::ParseTables;

/// What messages know of a grammar, besides the names of its tokens.
#[derive(Clone, Copy, Debug)]
pub struct Wording<'t> {
    /// The named rules, each with the tokens that can start it. Those with the most tokens come first.
    pub phrases: &'t [(&'t str, &'t [u16])],
    /// By token: an opening bracket's closer, a closer itself, or else 0. It may end early.
    pub closers: &'t [u16],
    /// Each soft keyword with its target.
    pub soft: &'t [(u16, u16)],
    /// The closers and separators, which are never cut from a list.
    pub kept: &'t [u16],
}

impl Wording<'_> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self = Self { phrases: &[], closers: &[], soft: &[], kept: &[] };
}

/// The longest list that is given in full.
const MOST: usize = 8;

/// "a, b or c".
pub fn list(tables: &ParseTables<'_>, expected: &[u16]) -> Option<String> {
    let words = words(tables, expected);
    let mut room = match words.len() {
        ..=MOST => MOST,
        _ => (MOST - 2).saturating_sub(words.iter().filter(|(_, kept)| *kept).count()),
    };
    let mut take_room = || room.checked_sub(1).map(|left| room = left).is_some();
    let mut shown: Vec<&str> = words.iter().filter(|(_, kept)| *kept || take_room()).map(|it| it.0).collect();
    let more = format!("one of {} more", words.len() - shown.len());
    match words.len() - shown.len() {
        0 => {}
        1 => shown = words.iter().map(|it| it.0).collect(),
        _ => shown.push(&more),
    }
    Some(match shown.split_last()? {
        (only, []) => String::from(*only),
        (last, rest) => format!("{} or {last}", rest.join(", ")),
    })
}

/// The phrases and then the other tokens, each with whether it must be shown.
fn words<'t>(tables: &ParseTables<'t>, expected: &[u16]) -> Vec<(&'t str, bool)> {
    let Wording { phrases, soft, kept, .. } = tables.wording;
    let mut is_expected = alloc::vec![false; tables.tokens.len()];
    expected.iter().for_each(|&token| is_expected[usize::from(token)] = true);
    let (mut unsaid, mut words) = (is_expected.clone(), Vec::new());
    let mut say = |word: &'t str, kept: bool| {
        // Tokens may share an alias.
        if !words.iter().take(4 * MOST).any(|&(said, _)| said == word) {
            words.push((word, kept));
        }
    };
    for &(keyword, target) in soft {
        unsaid[usize::from(keyword)] &= !is_expected[usize::from(target)];
    }
    for &(phrase, first) in phrases {
        let first = first.iter().map(|&token| usize::from(token));
        if first.clone().all(|token| is_expected[token]) && first.clone().any(|token| unsaid[token]) {
            first.for_each(|token| unsaid[token] = false);
            say(phrase, true);
        }
    }
    for token in expected.iter().filter(|&&token| unsaid[usize::from(token)]) {
        say(tables.tokens[usize::from(*token)].1, kept.contains(token));
    }
    words
}
