//! Markdown tables of speeds and ratios.

use std::time::Duration;

use crate::measure::Entry;

/// One input's results. All rows of a table have the same entries.
pub struct Row {
    pub input: &'static str,
    pub language: &'static str,
    pub bytes: usize,
    pub times: Vec<(Entry, Duration)>,
}

impl Row {
    /// The least time, in seconds, among the entries chosen.
    fn best(&self, chosen: impl Fn(Entry) -> bool) -> f64 {
        let times = self.times.iter().filter(|(entry, _)| chosen(*entry));
        times.map(|(_, time)| time.as_secs_f64()).fold(f64::NAN, f64::min)
    }

    /// How many times as fast Gaur is.
    fn ratio(&self, peer: &Peer) -> f64 {
        let chosen = |entry| match *peer {
            Peer::Fastest(tool) => matches!(entry, Entry { tool: other, .. } if other == tool),
            Peer::Exactly(other) => entry == other,
        };
        self.best(chosen) / self.best(|entry| entry == Entry::GAUR)
    }
}

/// What a column of ratios compares with.
enum Peer {
    Fastest(&'static str),
    Exactly(Entry),
}

/// Prints every entry's speed, then Gaur's ratio to each peer.
pub fn speeds(title: &str, rows: &[Row]) {
    let entries: Vec<Entry> = rows.iter().take(1).flat_map(|row| &row.times).map(|time| time.0).collect();
    let lines = rows.iter().map(|row| {
        let speeds = row.times.iter().map(|(_, time)| row.bytes as f64 / time.as_secs_f64() / 1e6);
        labelled(row.input, speeds.map(|speed| format!("{speed:.0}")))
    });
    print(&format!("{title}: MB/s"), &labelled("Input", entries.iter().map(Entry::to_string)), lines);
    if entries.contains(&Entry::GAUR) {
        ratios(title, &entries, rows);
    }
}

fn ratios(title: &str, entries: &[Entry], rows: &[Row]) {
    let mut peers = Vec::new();
    for settings in entries.chunk_by(|a, b| a.tool == b.tool).filter(|settings| settings[0] != Entry::GAUR) {
        if settings.len() > 1 {
            peers.push(Peer::Fastest(settings[0].tool));
        }
        peers.extend(settings.iter().copied().map(Peer::Exactly));
    }
    let names = peers.iter().map(|peer| match peer {
        Peer::Fastest(tool) => format!("**fastest {tool}**"),
        Peer::Exactly(entry) => entry.to_string(),
    });
    let line = |label: &str, rows: &[Row]| {
        let mean =
            |peer| (rows.iter().map(|row| row.ratio(peer).ln()).sum::<f64>() / rows.len() as f64).exp();
        labelled(label, peers.iter().map(|peer| format!("{:.2}", mean(peer))))
    };

    let mut lines: Vec<_> = rows.chunks(1).map(|row| line(row[0].input, row)).collect();
    for group in rows.chunk_by(|a, b| a.language == b.language) {
        if (2..rows.len()).contains(&group.len()) {
            lines.push(line(&format!("Geometric mean, {}", group[0].language), group));
        }
    }
    if rows.len() > 1 {
        lines.push(line("Geometric mean, all", rows));
    }
    print(&format!("{title}: Gaur's speed as a multiple of each peer's"), &labelled("Input", names), lines);
}

fn labelled(label: &str, cells: impl Iterator<Item = String>) -> Vec<String> {
    std::iter::once(label.to_owned()).chain(cells).collect()
}

/// Prints a table whose first column is labels and whose others are figures.
pub fn print(
    title: &str,
    header: &[impl std::borrow::Borrow<str>],
    lines: impl IntoIterator<Item = Vec<String>>,
) {
    println!("## {title}\n\n| {} |\n|---|{}", header.join(" | "), "--:|".repeat(header.len() - 1));
    for line in lines {
        println!("| {} |", line.join(" | "));
    }
    println!();
}
