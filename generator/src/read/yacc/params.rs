//! `%parse-param { name: Type, ... }`

use super::reader::{Read, Reader};
use super::scan::{Kind, Lexeme};
use crate::diagnostic::Diagnostic;
use crate::read::code::{Piece, PieceKind, rust_pieces};
use crate::spec::Param;

impl Reader<'_, '_> {
    pub(super) fn params(&mut self) -> Read<()> {
        let mut next = Some(self.expect(Kind::Block, "`{ name: Type }`")?);
        while let Some(block) = next {
            if !self.is_classic() {
                self.param_list(block)?;
            }
            next = self.eat(Kind::Block);
        }
        Ok(())
    }

    fn param_list(&mut self, block: Lexeme) -> Read<()> {
        let inside = block.inside();
        let pieces = rust_pieces(inside.text);
        if pieces.is_empty() {
            return self.fail(Diagnostic::error(block.span, "expected `name: Type` in these braces"));
        }
        let mut depth = 0_usize;
        let ends_param = |piece: &Piece| {
            match piece.text {
                ">" if inside.text[..piece.range.start].ends_with('-') => {}
                "<" | "(" | "[" | "{" => depth += 1,
                ">" | ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            piece.text == "," && depth == 0
        };
        for param in pieces.split(ends_param) {
            let (Some(first), Some(last)) = (param.first(), param.last()) else { continue };
            match param {
                [name, colon, ty, ..]
                    if name.kind == PieceKind::Word
                        && !name.text.starts_with(|c: char| c.is_ascii_digit())
                        && colon.text == ":"
                        && (ty.text != ":" || ty.range.start > colon.range.end) =>
                {
                    let ty = inside.part(ty.range.start..last.range.end).into();
                    self.add_param(Param { name: inside.part(name.range.clone()).into(), ty });
                }
                _ => {
                    let span = inside.span.part(first.range.start..last.range.end);
                    self.report(Diagnostic::error(span, "a parameter is written `name: Type`"));
                }
            }
        }
        Ok(())
    }

    /// A port of a Bison file may name one parameter for both the lexer and the parser.
    fn add_param(&mut self, param: Param) {
        match self.spec.params.iter().find(|first| first.name.value == param.name.value) {
            None => self.spec.params.push(param),
            Some(first) if first.ty.value == param.ty.value => {}
            Some(first) => {
                let what = format!("the parameter `{}`", param.name.value);
                self.given_twice(&what, param.name.span, first.name.span);
            }
        }
    }
}
