//! Limits, cancellation, threads and provenance for a running computation.
//!
//! A [`Budget`] is attached to the thread for the length of [`Budget::run`]. Every loop that can run long calls
//! [`tick`], which unwinds the stack with an [`Interrupt`] once a limit is passed. So even a field addition, which over
//! parameters is a polynomial gcd, can be stopped, and no signature has to say so. Code that may be interrupted must
//! leave shared state whole when it unwinds.
//!
//! Counted work chooses strategies, and the strategy decides whether a result is proved. So the count must depend on
//! the input alone: not on the number of threads, nor on what a cache holds. The tools here keep that rule. A cache is
//! either [`shared`] or [`Kept`], or else it is filled [`uncounted`].

mod allocator;
mod budget;
mod context;
mod error;
mod helpers;
mod lane;
mod memo;
pub mod memory;
mod pages;
mod parallel;
mod pipeline;
mod pool;
mod provenance;
mod race;
mod random;
mod stack;
#[cfg(test)]
mod tests;
mod work;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use budget::{Budget, Interrupt, Limits, Resources, exceed, report};
pub use error::{MathError, MathResult};
pub use memo::{Kept, Memo, MemoKey, fingerprint, measure_retained, shared};
pub use pages::tune_heap;
pub use parallel::{Ahead, available_threads, join, map_ahead, parallel_map, parallel_map_if, threads};
pub use pipeline::pipeline;
pub use provenance::{must_certify, note_randomised, track_randomised};
pub use race::{Runner, race};
pub use random::Random;
pub use stack::{STACK_SIZE, on_fresh_stack, with_large_stack};
pub use work::{attempt, reserve, tick, uncounted, work_done};

/// Locks a mutex whose holder may have been interrupted.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
