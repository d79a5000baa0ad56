//! Sets of characters, and case folding. Until [`encode`], a byte is the character with its number.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, HirKind};

use super::node::sequence;
use crate::spec::{CaseFolding, Encoding, Pattern, PatternKind};

/// Each class's ranges, as pairs of a first and a last character.
pub const POSIX: [(&str, &str); 14] = [
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("ascii", "\0\x7F"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1F\x7F\x7F"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("word", "09AZ__az"),
    ("xdigit", "09AFaf"),
];

pub fn from_pairs(pairs: &str) -> ClassUnicode {
    ClassUnicode::new(
        pairs.as_bytes().chunks(2).map(|pair| ClassUnicodeRange::new(pair[0].into(), pair[1].into())),
    )
}

pub fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

pub fn negated(mut set: ClassUnicode) -> ClassUnicode {
    set.negate();
    set
}

pub fn posix(name: &str) -> Option<ClassUnicode> {
    POSIX.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, pairs)| from_pairs(pairs))
}

/// The set for an escape of regex-syntax, such as `\p{Greek}`.
pub fn unicode(escape: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(escape).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        HirKind::Class(Class::Bytes(set)) => set.to_unicode_class(),
        // A property of one character, such as `\p{Zl}`.
        HirKind::Literal(literal) => str::from_utf8(&literal.0).ok()?.chars().next().map(|c| range(c, c)),
        _ => None,
    }
}

/// Adds the other cases of every member.
pub fn fold(set: &mut ClassUnicode, folding: Option<CaseFolding>) {
    match folding {
        None => {}
        Some(CaseFolding::Unicode) => set.case_fold_simple(),
        Some(CaseFolding::Ascii) => {
            let mut letters = from_pairs("AZaz");
            letters.intersect(set);
            let flip = |c: char| char::from(c as u8 ^ 0x20);
            let others =
                letters.iter().map(|range| ClassUnicodeRange::new(flip(range.start()), flip(range.end())));
            set.union(&ClassUnicode::new(others));
        }
    }
}

pub fn encode(set: ClassUnicode, encoding: Encoding) -> Class {
    match encoding {
        Encoding::Utf8 => Class::Unicode(set),
        Encoding::Bytes => Class::Bytes(ClassBytes::new(set.iter().filter_map(|range| {
            Some(ClassBytesRange::new(
                range.start().try_into().ok()?,
                range.end().try_into().unwrap_or(u8::MAX),
            ))
        }))),
    }
}

/// Matches `c` as UTF-8. In bytes, an ASCII letter has only its ASCII cases, as in flex.
pub fn character(c: char, folding: Option<CaseFolding>, encoding: Encoding) -> Pattern {
    if folding.is_some() {
        let is_byte = c.is_ascii() && encoding == Encoding::Bytes;
        let mut cases = range(c, c);
        fold(&mut cases, if is_byte { Some(CaseFolding::Ascii) } else { folding });
        if cases.ranges() != [ClassUnicodeRange::new(c, c)] {
            return Rc::new(PatternKind::Class(if is_byte {
                encode(cases, encoding)
            } else {
                Class::Unicode(cases)
            }));
        }
    }
    PatternKind::literal(c.encode_utf8(&mut [0; 4]))
}

/// The pattern that matches `text` in any case.
pub fn caseless_literal(text: &str, folding: CaseFolding, encoding: Encoding) -> Pattern {
    sequence(text.chars().map(|c| character(c, Some(folding), encoding)).collect())
}
