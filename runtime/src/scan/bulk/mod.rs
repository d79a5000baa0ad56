//! The bulk lexer: fills a buffer of tokens with almost no branch that depends on the input.
//!
//! The tuned loop pays for each token whose kind or length the processor guessed wrong. Here `block` runs a DFA
//! that never stops over eight parts of a block at once, and only stores its states; the tokens are then read off
//! those. Whatever is not a plain token goes to the tuned loop, and so does input on which that is faster.

mod block;
mod buffer;
mod machine;
mod sample;

use alloc::boxed::Box;

use super::glue::{Tokens, push};
use super::scanner::{Scanner, Stop, Window};
use crate::lines::LineCursor;
use crate::span::Span;
use block::{Block, Found, LEN};
pub use buffer::TokenBuffer;
use buffer::{EXTRA, Entry};
use sample::Sample;

/// The most tokens that the tuned loop gives in one call.
const BATCH: usize = 1024;
/// On less input, building the table costs more than it saves.
const LEAST_INPUT: usize = 4 * LEN;

/// What a lexer keeps between calls of `fill`.
#[derive(Default)]
pub struct Bulk {
    block: Option<Box<Block>>,
    /// Whether the last tokens were short and hard to foresee.
    pays: bool,
    /// How many tokens the tuned loop gives after each sample. It grows while the samples speak for that loop.
    patience: usize,
}

/// Replaces what `buffer` holds. It stays empty only at the end of the input.
#[inline]
pub fn fill<'input, L: Tokens<'input>>(
    scanner: &mut Scanner<L::Value>,
    rules: &mut L,
    input: &'input L::Text,
    bulk: &mut Bulk,
    buffer: &mut TokenBuffer<'input, L>,
) -> bool {
    if !buffer.input.replace(input).is_some_and(|old| core::ptr::eq(old, input)) {
        buffer.lines = LineCursor::START;
    }
    buffer.entries.clear();
    buffer.extras.clear();
    let (bytes, from) = (input.as_ref(), scanner.at);
    let can_bulk = !L::TABLES.anchored && bytes.len() >= LEAST_INPUT && bytes.len() - from > LEN;
    let mut detours = 0;
    if can_bulk && bulk.pays {
        let block = bulk.block.get_or_insert_with(|| Block::new(L::TABLES));
        block.cover(bytes, from);
        while block.holds(scanner.at) {
            if scanner.is_plain() {
                let (base, plain) = block.plain_tokens(L::TABLES, bytes, scanner.at);
                let span = |found: &Found| Span {
                    start: base + usize::from(found.start),
                    end: base + usize::from(found.end),
                };
                buffer.entries.extend(
                    plain.iter().map(|found| Entry { kind: found.outcome.into(), span: span(found) }),
                );
                scanner.at = plain.last().map_or(scanner.at, |last| span(last).end);
            }
            // The next token is no plain one, or leaves the block.
            detours += 1;
            if !by_loop(scanner, rules, input, buffer, 1) || detours > LEN / Sample::TOKENS_PER_DETOUR {
                break;
            }
        }
    } else {
        by_loop(scanner, rules, input, buffer, if can_bulk { Sample::LEN + bulk.patience } else { BATCH });
    }
    if can_bulk {
        bulk.pays = Sample { entries: &buffer.entries, bytes: scanner.at.saturating_sub(from), detours }
            .favours_bulk();
        bulk.patience = if bulk.pays { 0 } else { BATCH.min(2 * bulk.patience + Sample::LEN) };
    }
    !buffer.entries.is_empty()
}

/// Adds `count` items by the tuned loop. Gives false if the input ends first.
#[inline(never)]
fn by_loop<'input, L: Tokens<'input>>(
    scanner: &mut Scanner<L::Value>,
    rules: &mut L,
    input: &'input L::Text,
    buffer: &mut TokenBuffer<'input, L>,
    count: usize,
) -> bool {
    for _ in 0..count {
        let (kind, span, extra) = match scanner.next(L::TABLES, rules, Window::whole(input)) {
            Ok((kind, span)) => match scanner.value.take() {
                Some(value) => (kind, span, Ok(value)),
                None => {
                    push(&mut buffer.entries, Entry { kind: kind.into(), span });
                    continue;
                }
            },
            Err(Stop::Error(error)) => (0, error.span(), Err(error)),
            Err(Stop::End | Stop::Hungry) => return false,
        };
        buffer.extras.push_back(extra);
        buffer.entries.push(Entry { kind: u32::from(kind) | EXTRA, span });
    }
    true
}
