//! Advice to the GNU C library and to Linux about the pages under the heap. Elsewhere nothing is advised.
//!
//! F4 frees and allocates megabytes for every matrix. By default those go back to the system and are faulted in again,
//! 4 KiB at a time. Keeping them, and asking for huge pages, saves a fifth of the time on reimer-7 and noon-8.
#![allow(unsafe_code)]

pub(super) use system::advise;
pub use system::tune_heap;

#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
mod system {
    use std::cell::Cell;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use crate::algebra::runtime::memory::in_use;

    /// Advice is given with a block of this size, once the process holds so much. Half-filled pages then add about 4 MiB,
    /// and a run of under a tenth of a second is up to a tenth quicker.
    const LARGE: usize = 1 << 15;
    const HELD: usize = 2 << 20;
    const HUGE_PAGE: usize = 2 << 20;
    /// The heap grows by this much at a time. Pages that are not touched cost nothing.
    const GROWTH: usize = 16 << 20;
    /// A block of this size gets a mapping of its own. The library allows no more.
    const MAPPED: usize = 32 << 20;
    /// So much free heap is given back to the system.
    const KEPT: usize = 64 << 20;

    static IS_TUNED: AtomicBool = AtomicBool::new(false);

    thread_local! {
        /// The addresses about which this thread has last given advice.
        static ADVISED: Cell<[usize; 2]> = const { Cell::new([0; 2]) };
    }

    /// Tunes the heap of the whole process, so it is for a program's own `main`, before any thread has started.
    pub fn tune_heap() {
        for (option, bytes) in
            [(libc::M_MMAP_THRESHOLD, MAPPED), (libc::M_TRIM_THRESHOLD, KEPT), (libc::M_TOP_PAD, GROWTH)]
        {
            // SAFETY: these options only say when memory is taken from the system and given back.
            unsafe { libc::mallopt(option, bytes as libc::c_int) };
        }
        IS_TUNED.store(true, Relaxed);
    }

    /// Asks for huge pages under a large block, and under the heap that will grow after it.
    #[inline]
    pub fn advise(block: *mut u8, size: usize) -> *mut u8 {
        if size >= LARGE && IS_TUNED.load(Relaxed) && !block.is_null() && in_use() >= HELD {
            let [start, end] = ADVISED.get();
            if block.addr() < start || block.addr() + size + HUGE_PAGE > end {
                let start = block.map_addr(|address| address & !(HUGE_PAGE - 1));
                let length = size.next_multiple_of(HUGE_PAGE) + GROWTH;
                ADVISED.set([start.addr(), start.addr() + length]);
                // SAFETY: this advice changes no byte of memory, and passes over addresses that are not mapped.
                unsafe { libc::madvise(start.cast(), length, libc::MADV_HUGEPAGE) };
            }
        }
        block
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")))]
mod system {
    pub fn tune_heap() {}

    pub fn advise(block: *mut u8, _size: usize) -> *mut u8 {
        block
    }
}
