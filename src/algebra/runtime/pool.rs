//! The cores that computations share.
//!
//! The pool counts the threads that are working. A computation's own thread takes a core without asking, so a short
//! statement never queues behind a long one. A helper works only while a core is free, and asks again for each item.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

use super::context::with_budget;
use super::lock;

#[derive(Default)]
pub(super) struct Pool {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    working: usize,
    waiting: usize,
}

/// A thread's place in the count, which it leaves when this is dropped.
pub(super) struct Core<'a>(&'a Pool);

impl Drop for Core<'_> {
    fn drop(&mut self) {
        self.0.release();
    }
}

impl Pool {
    /// Counts this thread as working, even if no core is free.
    pub fn occupy(&self) -> Core<'_> {
        lock(&self.state).working += 1;
        Core(self)
    }

    /// Waits until fewer than `cores` threads are working, or gives `None` once the flag is raised by [`Pool::dismiss`].
    pub fn wait_for_core(&self, cores: usize, dismissed: &AtomicBool) -> Option<Core<'_>> {
        let mut state = lock(&self.state);
        while !dismissed.load(Relaxed) {
            if state.working < cores {
                state.working += 1;
                return Some(Core(self));
            }
            state.waiting += 1;
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
            state.waiting -= 1;
        }
        None
    }

    /// Sends away the threads that wait with this flag.
    pub fn dismiss(&self, dismissed: &AtomicBool) {
        let state = lock(&self.state);
        if !dismissed.swap(true, Relaxed) && state.waiting > 0 {
            self.changed.notify_all();
        }
    }

    /// Stops counting this thread as working.
    pub fn idle(&self) -> Idle<'_> {
        self.release();
        Idle(self)
    }

    fn release(&self) {
        let mut state = lock(&self.state);
        state.working -= 1;
        if state.waiting > 0 {
            self.changed.notify_all();
        }
    }
}

/// How many more threads could start working now. It varies from run to run, so no result may depend on it.
pub(super) fn free_cores() -> usize {
    with_budget(|budget| budget.limits.threads.saturating_sub(lock(&budget.pool().state).working)).unwrap_or(0)
}

/// Stands for a thread that has left its core to others. It takes the core back when this is dropped.
pub(super) struct Idle<'a>(&'a Pool);

impl Drop for Idle<'_> {
    fn drop(&mut self) {
        lock(&self.0.state).working += 1;
    }
}

/// Leaves this thread's core to others while it sleeps in `wait`.
pub(super) fn while_idle<T>(wait: impl FnOnce() -> T) -> T {
    let budget = with_budget(Arc::clone);
    let _idle = budget.as_ref().map(|budget| budget.pool().idle());
    wait()
}
