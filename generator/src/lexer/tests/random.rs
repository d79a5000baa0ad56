//! Random rule sets, in a syntax that `.l` files and the regex crate share, and texts that exercise them.

use std::fmt::Write;

use fastrand::Rng;

use crate::spec::Encoding;

pub const CONDITIONS: [&str; 3] = ["INITIAL", "SHARED", "APART"];
const WORDS: [&str; 10] =
    ["a", "ab", "abc", "cab", "if", "b_0", "abcabcab", "abcabcabc", "abcabcabcabcabca", "abcabcabcabcabcab"];
/// Loops that become runs, and rules that read far ahead before they fail.
const LOOPS: [&str; 9] =
    [r"[\x20\n]+", "[0-9]+", "<[^>]*>", r"#[^\n]*", "[-~]+>", "-", "[^a-c<]+", "(ab)+!", r"<([^>~]|~.)*>"];

#[derive(Clone, Copy)]
pub enum Switch {
    Stay,
    Begin(usize),
    Push(usize),
    Pop,
}

pub struct Rule {
    pub pattern: String,
    /// With none, it applies in the two inclusive conditions.
    pub condition: Option<usize>,
    pub token: Option<String>,
    pub switch: Switch,
}

pub fn rules(rng: &mut Rng, encoding: Encoding) -> Vec<Rule> {
    let mut patterns: Vec<String> = Vec::new();
    if rng.u8(..4) == 0 {
        // Marks are keywords too, of a rule that takes any one character.
        patterns.extend(["a", "-", "~", "#", "!", "_", ">"].map(str::to_owned));
        patterns.push(pick(rng, &[".", "[^b]", "[^b]+", "..?"]).to_owned());
    } else if rng.u8(..4) > 0 {
        let caseless = rng.u8(..3);
        for word in rng.choose_multiple(WORDS, 8) {
            patterns.push(if rng.u8(..2) < caseless { format!("(?i:{word})") } else { word.to_owned() });
        }
        patterns.push(pick(rng, &["[a-zA-Z_][a-zA-Z0-9_]*", "[a-z_0]+", r"[^\x20\n<-]+"]).to_owned());
    }
    if rng.u8(..3) == 0 {
        // Names that end inside a character: `Ж` starts with the same byte as `ж`, and `…` as `€`.
        let (text, bytes) = ("[a-cж€]+", r"([a-c]|\xD0\xB6|\xE2\x82\xAC)+");
        patterns.push(if encoding == Encoding::Utf8 { text } else { bytes }.to_owned());
    }
    for _ in 0..rng.usize(2..7) {
        let pattern = if rng.bool() { pick(rng, &LOOPS).to_owned() } else { pattern(rng, encoding, 3) };
        let at = if rng.u8(..5) == 0 { rng.usize(..=patterns.len()) } else { patterns.len() };
        patterns.insert(at, pattern);
    }
    let switches = rng.bool();
    let rule = |(index, pattern)| Rule {
        pattern,
        condition: (switches && rng.u8(..4) == 0).then(|| rng.usize(..3)),
        token: (index == 0 || rng.u8(..3) > 0).then(|| format!("T{}", rng.usize(..20))),
        switch: match rng.u8(..12) {
            0 if switches => Switch::Begin(rng.usize(..3)),
            1 | 2 if switches => Switch::Push(rng.usize(..3)),
            3 | 4 if switches => Switch::Pop,
            _ => Switch::Stay,
        },
    };
    let mut rules: Vec<Rule> = patterns.into_iter().enumerate().map(rule).collect();
    rules.push(Rule { pattern: r"[\x20>]".to_owned(), condition: Some(2), token: None, switch: Switch::Pop });
    rules
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// A pattern that does not match the empty string.
fn pattern(rng: &mut Rng, encoding: Encoding, depth: usize) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        let wide = match encoding {
            Encoding::Utf8 => ["é", "[а-я]", "[^é]", "(?i:ж)", "[€-😀]"],
            Encoding::Bytes => [r"\xff", r"[\x80-\xbf]", r"[^\xc3]", r"\x00", r"[a-\xe2]"],
        };
        let narrow = ["a", "b", "c", "-", "[ab]", "[^a]", ".", "[0-9]"];
        return if rng.u8(..3) == 0 { pick(rng, &wide) } else { pick(rng, &narrow) }.to_owned();
    }
    let (left, right) = (pattern(rng, encoding, depth - 1), pattern(rng, encoding, depth - 1));
    match rng.u8(..7) {
        0 => format!("({left}|{right})"),
        1 => format!("({left})+"),
        2 => format!("({left})*{right}"),
        3 => format!("{left}({right})*"),
        4 => format!("{left}({right}){{0,2}}"),
        _ => format!("{left}{right}"),
    }
}

pub fn specification(rules: &[Rule], encoding: Encoding) -> String {
    let mut text = String::from(if encoding == Encoding::Bytes { "%option bytes\n" } else { "" });
    text += "%s SHARED\n%x APART\n%%\n";
    for rule in rules {
        let scope = rule.condition.map_or(String::new(), |index| format!("<{}>", CONDITIONS[index]));
        let switch = match rule.switch {
            Switch::Stay => String::new(),
            Switch::Begin(index) => format!("begin({})", CONDITIONS[index]),
            Switch::Push(index) => format!("push({})", CONDITIONS[index]),
            Switch::Pop => "pop".to_owned(),
        };
        let pattern = rule.pattern.replace('<', r"\x3c");
        _ = writeln!(text, "{scope}{pattern} {} {switch}", rule.token.as_deref().unwrap_or(""));
    }
    text
}

pub fn text(rng: &mut Rng, encoding: Encoding) -> Vec<u8> {
    const PIECES: [&str; 24] = [
        "a", "b", "c", "ab", "A", "0", "_", "-", "~", "<", ">", "#", "!", " ", "\n", "\0", "\x7f", "é", "ж",
        "Ж", "€", "…", "₭", "😀",
    ];
    let mut text = Vec::new();
    for _ in 0..rng.usize(..12) {
        match rng.u8(..10) {
            0 => text.extend(pick(rng, &PIECES).repeat(rng.usize(14..40)).bytes()),
            1 | 2 => text.extend(format!(" {} ", pick(rng, &WORDS)).bytes()),
            3 => {
                let word = pick(rng, &WORDS).bytes();
                text.extend(word.map(|byte| if rng.bool() { byte.to_ascii_uppercase() } else { byte }));
            }
            4 if encoding == Encoding::Bytes => text.push(rng.u8(0x80..)),
            _ => text.extend(pick(rng, &PIECES).bytes()),
        }
    }
    text
}
