//! What every lexer's consumer does. `flex.h` is the same in C.

use std::ffi::c_void;

/// A token, with its kind in its own lexer's numbering.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Lexeme {
    pub kind: u32,
    pub start: usize,
    pub end: usize,
}

/// A callback through which a foreign lexer lists its tokens.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Visitor {
    pub visit: unsafe extern "C" fn(context: *mut c_void, token: Lexeme),
    pub context: *mut c_void,
}

/// Folds kinds and spans, cheaply enough that the lexer sets the pace. A lexical error (`None`) gives 0.
#[inline(always)]
pub fn checksum(tokens: impl Iterator<Item = Option<Lexeme>>) -> u64 {
    let mut sum = 0u64;
    for token in tokens {
        let Some(Lexeme { kind, start, end }) = token else { return 0 };
        sum = sum.rotate_left(5).wrapping_add(u64::from(kind) + 2 * start as u64 + end as u64);
    }
    sum
}

/// Defines `tokens` and the timed `checksum` for a logos enum.
macro_rules! logos_loops {
    ($token:ident) => {
        #[inline(always)]
        pub fn tokens(text: &str) -> impl Iterator<Item = Option<$crate::tokens::Lexeme>> {
            <$token as logos::Logos>::lexer(text).spanned().map(|(token, span)| {
                Some($crate::tokens::Lexeme { kind: token.ok()? as u32, start: span.start, end: span.end })
            })
        }

        #[inline(never)]
        pub fn checksum(text: &str) -> u64 {
            $crate::tokens::checksum(tokens(text))
        }
    };
}
pub(crate) use logos_loops;
