//! Words an ambiguity that nothing settles.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Places, Player};
use crate::error::{Error, ErrorKind, quote};
use crate::lr::split::script::Reading;
use crate::parse::tables::ParseTables;
use crate::span::Span;

#[cold]
pub(super) fn error<H, P: Player<H>>(
    tables: &ParseTables<'_>,
    places: &Places<'_, H, P>,
    readings: &[Reading; 2],
) -> Error {
    let span = |from, to| {
        let end = places.end(to);
        Span { start: places.start(from).min(end), end }
    };
    let show = |part: Span| {
        places.player.with_text(|text| match text.get(part.range()).filter(|_| !text.is_empty()) {
            _ if part.is_empty() => "nothing".into(),
            Some(text) => quote(text.trim_ascii_end()),
            None => format!("{:?}", part.range()),
        })
    };
    let [first, second] = readings.each_ref().map(|Reading { rule, cuts }| {
        let rule =
            tables.lr.splits.and_then(|splits| splits.texts.split('\n').nth((*rule).into())).unwrap_or("");
        let parts: Vec<String> = cuts.windows(2).map(|cut| show(span(cut[0], cut[1]))).collect();
        if parts.len() > 1 { format!("`{rule}` with {}", parts.join(", ")) } else { format!("`{rule}`") }
    });
    let cuts = &readings[0].cuts;
    let message = format!("this is ambiguous: it can be read as {first}, or as {second}");
    Error::new(ErrorKind::Ambiguous, span(cuts[0], cuts[cuts.len() - 1]), message)
}
