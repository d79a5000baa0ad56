//! Trees as S-expressions, on one line: indenting would make a deep tree's text quadratic.

use alloc::string::ToString;
use core::fmt::{self, Debug, Display, Formatter, Write};

use super::{Event, Node, OwnedTree, Tree};
use crate::text::Text;

fn write<K: Copy + Display, T: Text + ?Sized>(
    top: Node<'_, K, T>,
    in_full: bool,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    for event in top.events() {
        let (Event::Enter(node) | Event::Token(node)) = event else {
            f.write_char(')')?;
            continue;
        };
        if node != top {
            if node.is_trivia() && !in_full {
                continue;
            }
            f.write_char(' ')?;
        }
        let (name, text) = (node.kind().to_string(), node.text().as_ref());
        // A literal's text says what it is.
        if name.starts_with(['\'', '"']) && !node.is_missing() && !in_full {
            string(text, f)?;
            continue;
        }
        f.write_str(if node.is_missing() { "(missing " } else { "(" })?;
        if name.chars().all(|c| c.is_alphanumeric() || "_-.$".contains(c)) {
            f.write_str(&name)?;
        } else {
            string(name.as_bytes(), f)?;
        }
        if in_full {
            write!(f, " {:?}", node.span().range())?;
        }
        if node.is_token() {
            if !node.is_missing() {
                f.write_char(' ')?;
                string(text, f)?;
            }
            f.write_char(')')?;
        }
    }
    Ok(())
}

fn string(text: &[u8], f: &mut Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c == '\'' { f.write_char(c) } else { write!(f, "{}", c.escape_debug()) }?;
        }
        chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02X}"))?;
    }
    f.write_char('"')
}

impl<K: Copy + Display, T: Text + ?Sized> Display for Node<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(*self, false, f)
    }
}

impl<K: Copy + Display, T: Text + ?Sized> Debug for Node<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(*self, true, f)
    }
}

impl<K: Copy + Display, T: Text + ?Sized> Display for Tree<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(self.root(), false, f)
    }
}

impl<K: Copy + Display, T: Text + ?Sized> Debug for Tree<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(self.root(), true, f)
    }
}

impl<K: Copy + Display, T: Text + ?Sized> Display for OwnedTree<K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(self.root(), false, f)
    }
}

impl<K: Copy + Display, T: Text + ?Sized> Debug for OwnedTree<K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write(self.root(), true, f)
    }
}

impl<K: Copy + Display, T: Text + ?Sized> Debug for Event<'_, K, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (step, node) = match self {
            Self::Enter(node) => ("Enter", node),
            Self::Token(node) => ("Token", node),
            Self::Leave(node) => ("Leave", node),
        };
        write!(f, "{step}({} {:?})", node.kind(), node.span().range())
    }
}
