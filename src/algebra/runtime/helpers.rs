//! The threads that help a computation. They are kept until it ends, since F4 shares out work thousands of times.

use std::sync::Mutex;

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use super::lock;
use super::stack::{STACK_SIZE, can_spawn};

/// The threads that are idle. Each is a pool of one, so work that is handed to it never queues behind other work.
#[derive(Default)]
pub(super) struct Helpers(Mutex<Vec<ThreadPool>>);

impl Helpers {
    /// Runs `help` on another thread while this one runs `own`, and returns once both have ended. If the machine allows
    /// no other thread, `help` is left out.
    pub fn beside<T>(&self, help: &(dyn Fn() + Sync), own: impl FnOnce() -> T) -> T {
        let idle = lock(&self.0).pop();
        let Some(thread) = idle.or_else(start) else { return own() };
        let value = thread.in_place_scope(|scope| {
            scope.spawn(|_| help());
            own()
        });
        lock(&self.0).push(thread);
        value
    }

    /// Ends the idle threads.
    pub fn dismiss(&self) {
        lock(&self.0).clear();
    }
}

fn start() -> Option<ThreadPool> {
    if !can_spawn() {
        return None;
    }
    ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_SIZE).build().ok()
}
