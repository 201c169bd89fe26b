//! Counting what a parse allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static CALLS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

// The benchmark has one thread, so it does without the cost of an atomic addition.
fn count(bytes: usize) {
    CALLS.store(CALLS.load(Relaxed).wrapping_add(1), Relaxed);
    BYTES.store(BYTES.load(Relaxed).wrapping_add(bytes), Relaxed);
}

// SAFETY: every call goes to the system allocator with its arguments unchanged, so the caller's
// promises are those that it needs. There is no safe way to observe allocations.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.saturating_sub(layout.size()));
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

pub struct Allocated {
    pub calls: usize,
    pub bytes: usize,
}

pub fn during<T>(work: impl FnOnce() -> T) -> (T, Allocated) {
    let (calls, bytes) = (CALLS.load(Relaxed), BYTES.load(Relaxed));
    let result = work();
    (result, Allocated { calls: CALLS.load(Relaxed) - calls, bytes: BYTES.load(Relaxed) - bytes })
}
