//! An allocator that counts, so that the memory limit covers every allocation.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

use super::memory::count;
use super::pages::advise;

/// The system's allocator, with a count of the bytes in use. Without it the memory limit sees only large requests.
pub struct CountingAllocator;

// SAFETY: every call goes to `System` unchanged. The counters neither allocate nor have destructors.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's guarantees are those that `System` asks for.
        advise(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as in `alloc`.
        advise(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: `pointer` came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as in `dealloc`.
        advise(unsafe { System.realloc(pointer, layout, size) }, size)
    }
}
