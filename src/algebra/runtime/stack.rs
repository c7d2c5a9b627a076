//! Threads with room for deep recursion.

use std::thread::{self, Scope, ScopedJoinHandle};

use super::context::Context;
use super::{exceed, memory, reserve};

/// The stack of each thread that evaluates or computes.
pub const STACK_SIZE: usize = 32 << 20;

#[cfg(test)]
thread_local! {
    /// Makes this thread behave as on a machine that has no others.
    pub(super) static CANNOT_SPAWN: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Whether it is worth trying to start a thread.
pub(super) fn can_spawn() -> bool {
    #[cfg(test)]
    if CANNOT_SPAWN.get() {
        return false;
    }
    !cfg!(target_family = "wasm")
}

/// Starts a thread, if the machine allows it.
pub(super) fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    if !can_spawn() {
        return None;
    }
    thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work).ok()
}

/// Runs `work` on a new thread, under the caller's budget, while the caller waits. The stack that the caller has
/// filled counts as memory meanwhile.
pub fn on_fresh_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const FILLED: usize = STACK_SIZE / 2;
    reserve(FILLED);
    memory::count(FILLED as isize);
    let context = Context::current();
    let finished = thread::scope(|scope| spawn(scope, || context.run(work))?.join().ok());
    memory::count(-(FILLED as isize));
    finished.unwrap_or_else(|| exceed("calls are nested too deeply")).adopt()
}

/// Runs `work`, which is under no budget yet, with a stack of [`STACK_SIZE`]; or with this one, where no thread starts.
pub fn with_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    let joined = thread::scope(|scope| spawn(scope, &work).map(ScopedJoinHandle::join));
    joined.map_or_else(work, |outcome| outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}
