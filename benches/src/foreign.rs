//! What flex, re2c, Bison and the separately built logos need to pass text and results.

use std::cell::UnsafeCell;
use std::ffi::c_void;

use crate::tokens::{Lexeme, Visitor};

/// A copy of the input as flex scans it in place: writable, with two NULs after it. The first is re2c's sentinel.
pub struct FlexText(Box<[UnsafeCell<u8>]>);

impl FlexText {
    pub fn new(text: &str) -> Self {
        Self(text.bytes().chain([0, 0]).map(UnsafeCell::new).collect())
    }

    /// flex undoes its writes by the time it reaches the end, so one copy serves many runs.
    pub fn start(&self) -> *mut u8 {
        UnsafeCell::raw_get(self.0.as_ptr())
    }

    pub fn len(&self) -> usize {
        self.0.len() - 2
    }
}

/// A token's text in a tree that Bison built.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Slice {
    start: *const u8,
    len: usize,
}

impl Slice {
    /// The same bytes in the `original` of `copy`.
    pub fn within<'a>(self, copy: &FlexText, original: &'a str) -> &'a str {
        &original[self.start.addr() - copy.start().addr()..][..self.len]
    }
}

/// A growing array in a tree that Bison built.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct List<T> {
    items: *mut T,
    len: usize,
    capacity: usize,
}

impl<T> List<T> {
    /// Converts the items and frees the array.
    ///
    /// # Safety
    /// The list comes from `list.h` and is drained once.
    pub unsafe fn drain<U>(self, mut convert: impl FnMut(T) -> U) -> Vec<U> {
        let items = (0..self.len).map(|index| convert(unsafe { self.items.add(index).read() })).collect();
        unsafe { libc::free(self.items.cast()) };
        items
    }
}

/// Lists a foreign lexer's tokens, with a last `None` if it reports an error.
pub fn collect(lex: impl FnOnce(Visitor) -> bool) -> Vec<Option<Lexeme>> {
    unsafe extern "C" fn push(context: *mut c_void, token: Lexeme) {
        // SAFETY: the context is `tokens`, which nothing else uses during the call.
        unsafe { &mut *context.cast::<Vec<Option<Lexeme>>>() }.push(Some(token));
    }

    let mut tokens = Vec::new();
    if !lex(Visitor { visit: push, context: (&raw mut tokens).cast() }) {
        tokens.push(None);
    }
    tokens
}
