//! The two kinds of input: `str` and `[u8]`.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, Range};

/// What a lexer reads: `str`, or `[u8]` under `%option bytes`.
pub trait Text: Sealed + AsRef<[u8]> + 'static {
    /// `char` or `u8`.
    type Unit: Copy;

    #[doc(hidden)]
    fn first_unit(&self) -> Option<(Self::Unit, usize)>;
}

/// The part of [`Text`] that only the engines use. Nothing outside can name it.
pub trait Sealed {
    type Buffer: Default + Deref<Target = Self>;

    /// Empty if `range` is not a part of the text.
    fn slice(&self, range: Range<usize>) -> &Self;
    fn is_boundary(&self, at: usize) -> bool;
    fn boxed(&self) -> Box<Self>;
    /// Appends the longest prefix of `bytes` that is text. Gives its length, and the length of what follows it if
    /// no further bytes can make that text.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, Option<usize>);
    fn remove_front(buffer: &mut Self::Buffer, len: usize);

    fn boundary_before(&self, at: usize) -> usize {
        (0..=at).rev().find(|&at| self.is_boundary(at)).unwrap_or(0)
    }
}

impl Text for str {
    type Unit = char;

    #[inline]
    fn first_unit(&self) -> Option<(char, usize)> {
        self.chars().next().map(|c| (c, c.len_utf8()))
    }
}

impl Sealed for str {
    type Buffer = String;

    // Without a panic, the checks vanish wherever the text is not used.
    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or("")
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    fn boxed(&self) -> Box<Self> {
        self.into()
    }

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, Option<usize>) {
        // Leaving a cut character aside first spares a second pass over the rest.
        let tail = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0).map_or(0, |back| back + 1);
        let mut taken = 0;
        for end in [bytes.len() - tail, bytes.len()] {
            let text = core::str::from_utf8(&bytes[taken..end]).unwrap_or_else(|fault| {
                core::str::from_utf8(&bytes[taken..taken + fault.valid_up_to()]).unwrap_or("")
            });
            buffer.push_str(text);
            taken += text.len();
        }
        let next = &bytes[taken..bytes.len().min(taken + 4)];
        (taken, core::str::from_utf8(next).err().and_then(|fault| fault.error_len()))
    }

    fn remove_front(buffer: &mut String, len: usize) {
        buffer.drain(..len);
    }
}

impl Text for [u8] {
    type Unit = u8;

    #[inline]
    fn first_unit(&self) -> Option<(u8, usize)> {
        self.first().map(|&byte| (byte, 1))
    }
}

impl Sealed for [u8] {
    type Buffer = Vec<u8>;

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or(&[])
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    fn boxed(&self) -> Box<Self> {
        self.into()
    }

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, Option<usize>) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), None)
    }

    fn remove_front(buffer: &mut Vec<u8>, len: usize) {
        buffer.drain(..len);
    }
}
