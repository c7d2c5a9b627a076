//! An allocator that counts, so that the memory limit covers every allocation.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// A thread publishes its count once it has moved by this many bytes.
const BATCH: isize = 1 << 16;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNPUBLISHED: Cell<isize> = const { Cell::new(0) };
    static UNCHARGED: Cell<isize> = const { Cell::new(0) };
}

/// The system's allocator, with a count of the bytes in use. Without it the memory limit sees only large requests.
pub struct CountingAllocator;

#[inline]
fn count(bytes: isize) {
    let pending = UNPUBLISHED.get() + bytes;
    UNPUBLISHED.set(pending);
    if pending.abs() >= BATCH {
        publish();
    }
}

fn publish() {
    let pending = UNPUBLISHED.replace(0);
    IN_USE.fetch_add(pending, Relaxed);
    UNCHARGED.set(UNCHARGED.get() + pending);
}

/// The bytes that the whole process holds.
pub fn in_use() -> usize {
    usize::try_from(IN_USE.load(Relaxed)).unwrap_or(0)
}

/// What this thread has allocated, less what it has freed, since the last call.
pub(super) fn take_allocated() -> isize {
    publish();
    UNCHARGED.replace(0)
}

// SAFETY: every call goes to `System` unchanged. The counters neither allocate nor have destructors.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's guarantees are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as in `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: `pointer` came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as in `dealloc`.
        unsafe { System.realloc(pointer, layout, size) }
    }
}
