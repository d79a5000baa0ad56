//! Counts allocations on demand. At other times it adds one load and a branch that is never taken.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

#[global_allocator]
static COUNTER: Counter = Counter { on: AtomicBool::new(false), count: AtomicUsize::new(0) };

struct Counter {
    on: AtomicBool,
    count: AtomicUsize,
}

/// The number of allocations and reallocations that `work` makes.
pub fn count<T>(work: impl FnOnce() -> T) -> usize {
    COUNTER.on.store(true, Relaxed);
    std::hint::black_box(work());
    COUNTER.on.store(false, Relaxed);
    COUNTER.count.swap(0, Relaxed)
}

impl Counter {
    #[inline]
    fn note(&self) {
        if self.on.load(Relaxed) {
            self.count.fetch_add(1, Relaxed);
        }
    }
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.note();
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.note();
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.note();
        unsafe { System.realloc(memory, layout, size) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
