//! Counting what a parse allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

static CALLS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);
static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
/// Timed runs are spared the counting.
static IS_COUNTING: AtomicBool = AtomicBool::new(false);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

/// Counts a block that changes from the `old` size to the `new`.
fn count(old: usize, new: usize) {
    if IS_COUNTING.load(Relaxed) {
        CALLS.fetch_add((new > 0).into(), Relaxed);
        BYTES.fetch_add(new.saturating_sub(old), Relaxed);
        let live = (LIVE.load(Relaxed) + new).saturating_sub(old);
        LIVE.store(live, Relaxed);
        PEAK.fetch_max(live, Relaxed);
    }
}

// SAFETY: every call goes to the system allocator with its arguments unchanged, so the caller's
// promises are those that it needs. There is no safe way to observe allocations.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[allow(dead_code, reason = "each benchmark prints some of them")]
pub struct Allocated {
    pub calls: usize,
    pub bytes: usize,
    /// The bytes that are still held afterwards, and the most at any time.
    pub kept: usize,
    pub peak: usize,
}

pub fn during<T>(work: impl FnOnce() -> T) -> (T, Allocated) {
    IS_COUNTING.store(true, Relaxed);
    let result = work();
    IS_COUNTING.store(false, Relaxed);
    let [calls, bytes, kept, peak] = [&CALLS, &BYTES, &LIVE, &PEAK].map(|it| it.swap(0, Relaxed));
    (result, Allocated { calls, bytes, kept, peak })
}

/// glibc gives freed memory back to the system, and to fetch it again takes as long as a parse. It
/// keeps twice as much as the largest block that it has seen freed, up to one of this size.
pub fn keep_the_heap() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20)));
}
