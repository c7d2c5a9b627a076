//! Where a runner that has a thread of its own meets the referee of its race.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

use super::budget::interrupt;
use super::{Interrupt, lock, pool};

#[derive(Default)]
struct Progress {
    /// The work that the runner may do before it sleeps.
    granted: u64,
    /// The runner needs at least this much work.
    needed: u64,
    has_ended: bool,
}

pub(super) struct Lane {
    progress: Mutex<Progress>,
    changed: Condvar,
    abandoned: AtomicBool,
    /// The referee's own lane, if this race is part of a runner in another.
    outer: Option<Arc<Lane>>,
}

impl Lane {
    pub fn new(outer: Option<Arc<Lane>>) -> Arc<Lane> {
        let (progress, changed, abandoned) = Default::default();
        Arc::new(Lane { progress, changed, abandoned, outer })
    }

    /// For the runner: unwinds if its result is no longer wanted.
    pub fn stop_if_abandoned(&self) {
        if self.abandoned.load(Relaxed) {
            interrupt(Interrupt::Cancelled);
        }
        if let Some(outer) = &self.outer {
            outer.stop_if_abandoned();
        }
    }

    /// For the runner: sleeps until `work` has been granted.
    pub fn keep_pace(&self, work: u64) {
        let mut progress = lock(&self.progress);
        if work <= progress.granted {
            return;
        }
        progress.needed = progress.needed.max(work);
        self.changed.notify_all();
        let must_sleep = |progress: &mut Progress| work > progress.granted && !self.abandoned.load(Relaxed);
        pool::while_idle(|| drop(self.changed.wait_while(progress, must_sleep)));
        self.stop_if_abandoned();
    }

    /// For the runner: says that it has returned or unwound.
    pub fn end(&self) {
        lock(&self.progress).has_ended = true;
        self.changed.notify_all();
    }

    /// For the referee: lets the runner go on until it has done `work` in all.
    pub fn grant(&self, work: u64) {
        lock(&self.progress).granted = work;
        self.changed.notify_all();
    }

    /// For the referee: waits until the runner has ended or is known to need more than `work`, and says if it has ended.
    pub fn wait(&self, work: u64) -> bool {
        let is_undecided = |progress: &mut Progress| !progress.has_ended && progress.needed <= work;
        let progress = lock(&self.progress);
        pool::while_idle(|| {
            self.changed.wait_while(progress, is_undecided).unwrap_or_else(PoisonError::into_inner).has_ended
        })
    }

    /// For the referee: makes the runner unwind.
    pub fn abandon(&self) {
        let _progress = lock(&self.progress);
        self.abandoned.store(true, Relaxed);
        self.changed.notify_all();
    }
}
