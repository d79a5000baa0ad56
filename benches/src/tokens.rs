//! What every lexer's consumer does. `tokens.h` is the same in C.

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

/// Folds in a token's kind and span, cheaply enough that the lexer sets the pace.
#[inline(always)]
pub fn fold(sum: u64, Lexeme { kind, start, end }: Lexeme) -> u64 {
    sum.rotate_left(5).wrapping_add(u64::from(kind) + 2 * start as u64 + end as u64)
}

/// Defines `tokens` and the timed `checksum`, which is 0 after an error, for a logos enum.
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
            let mut sum = 0;
            for (token, span) in <$token as logos::Logos>::lexer(text).spanned() {
                let Ok(token) = token else { return 0 };
                let lexeme = $crate::tokens::Lexeme { kind: token as u32, start: span.start, end: span.end };
                sum = $crate::tokens::fold(sum, lexeme);
            }
            sum
        }
    };
}
pub(crate) use logos_loops;
