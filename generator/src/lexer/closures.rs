//! Finds the closures and functions inside an action, whose `return` is not the action's.

use crate::read::code::{Piece, PieceKind};

/// For each piece, whether it stands in such a closure or function.
pub fn in_inner_function(pieces: &[Piece<'_>]) -> Vec<bool> {
    let text = |index: usize| pieces.get(index).map_or("", |piece| piece.text);
    let mut inner = vec![false; pieces.len()];
    let mut index = 1;
    while index < pieces.len() {
        let end = match (text(index - 1), text(index)) {
            ("fn", _) if pieces[index].kind == PieceKind::Word => body_end(pieces, index, true),
            ("(" | "[" | "{" | "," | "=" | ":" | "&" | "mut" | "move", "|") => {
                let bar = (index + 1..pieces.len()).find(|&at| matches!(text(at), "|" | "="));
                // Without a second bar, the first one led a pattern.
                bar.filter(|&bar| text(bar) == "|").map_or(index, |bar| {
                    body_end(pieces, bar + 1, (text(bar + 1), text(bar + 2)) == ("-", ">"))
                })
            }
            _ => index,
        };
        inner[index..end].fill(true);
        index = end + 1;
    }
    inner
}

/// Where the body that follows `start` ends: with its block, or else with its expression.
fn body_end(pieces: &[Piece<'_>], start: usize, is_block: bool) -> usize {
    let mut depth = 0_usize;
    for (index, piece) in pieces.iter().enumerate().skip(start) {
        match piece.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" | ";" if depth == 0 => return index,
            "}" if depth == 1 && is_block => return index,
            ")" | "]" | "}" => depth -= 1,
            "," if depth == 0 && !is_block => return index,
            ">" if depth == 0 && pieces[index - 1].text == "=" => return index,
            _ => {}
        }
    }
    pieces.len()
}
