//! Quoted tokens.

use super::reader::{Read, Reader};
use super::scan::Lexeme;
use crate::read::quoted::unquote;

impl Reader<'_, '_> {
    /// The text that a quoted lexeme stands for.
    pub(super) fn unquote(&mut self, quoted: Lexeme) -> Read<String> {
        let inside = quoted.inside();
        unquote(inside.text, inside.span, self.is_classic()).or_else(|fault| self.fail(*fault))
    }
}
