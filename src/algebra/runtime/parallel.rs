//! Work spread over threads, under the caller's budget.
//!
//! The threads are scoped and the caller works too. With no shared pool, a short statement cannot queue behind a
//! long one.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use super::*;

/// The stack of each thread that evaluates or computes.
pub const STACK_SIZE: usize = 32 << 20;

thread_local! {
    pub(super) static IN_PARALLEL: Cell<bool> = const { Cell::new(false) };
}

/// How many threads [`parallel_map`] would use here: one inside another parallel map.
pub fn threads() -> usize {
    if IN_PARALLEL.get() { 1 } else { with_current(|budget| budget.limits.threads).unwrap_or(1).max(1) }
}

/// Maps `items` in order. Starting a thread costs some tens of microseconds, so each item should be worth more.
pub fn parallel_map<I, T>(items: I, map: impl Fn(I::Item) -> T + Sync) -> Vec<T>
where
    I: IntoIterator<IntoIter: ExactSizeIterator + Send>,
    T: Send,
{
    let items = items.into_iter();
    let count = threads().min(items.len());
    if count <= 1 {
        return items.map(map).collect();
    }
    let queue = Mutex::new(items.enumerate());
    let results = Mutex::new(Vec::new());
    let stopped = AtomicBool::new(false);
    run_on_threads(count, &|| {
        let next = || if stopped.load(Relaxed) { None } else { lock(&queue).next() };
        while let Some((index, item)) = next() {
            let result = catch_unwind(AssertUnwindSafe(|| map(item))).unwrap_or_else(|payload| {
                stopped.store(true, Relaxed);
                resume_unwind(payload)
            });
            lock(&results).push((index, result));
        }
    });
    let mut results = std::mem::take(&mut *lock(&results));
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Calls `work` on up to `count` threads, and adds their counted work and provenance to this one's.
fn run_on_threads(count: usize, work: &(dyn Fn() + Sync)) {
    let budget = with_current(Arc::clone);
    let allowance = ALLOWANCE.get();
    let lane = race::LANE.with_borrow(Option::clone);
    let start = WORK.get();
    let guarded = || {
        IN_PARALLEL.set(true);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        IN_PARALLEL.set(false);
        outcome
    };
    let helper = || {
        CURRENT.set(budget.clone());
        race::LANE.set(lane.clone());
        WORK.set(start);
        ALLOWANCE.set(allowance);
        let outcome = guarded();
        with_current(|budget| budget.allocated.fetch_add(memory::take_allocated(), Relaxed));
        (outcome, WORK.get() - start, RANDOMISED.get())
    };
    let outcome = thread::scope(|scope| {
        // A thread that cannot start leaves its share to the others.
        let spawn = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, helper).ok();
        let helpers: Vec<_> = (1..count).filter_map(spawn).collect();
        let mut outcome = guarded();
        for helper in helpers {
            let (theirs, work, randomised) = helper.join().unwrap_or_else(|payload| (Err(payload), 0, false));
            WORK.set(WORK.get() + work);
            RANDOMISED.set(RANDOMISED.get() || randomised);
            outcome = outcome.and(theirs);
        }
        outcome
    });
    if let Err(payload) = outcome {
        resume_unwind(payload);
    }
    tick(0);
}
