//! Going on with a computation that has used much of its stack.

use std::thread;

use super::parallel::IN_PARALLEL;
use super::*;

/// Runs `work` on a new thread, under the caller's budget, while the caller waits. The stack that the caller has
/// filled counts as memory meanwhile.
pub fn on_fresh_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let charge = |bytes: isize| with_current(|budget| budget.allocated.fetch_add(bytes, Relaxed));
    let filled = STACK_SIZE / 2;
    reserve(filled);
    let (budget, lane) = (with_current(Arc::clone), race::LANE.with_borrow(Option::clone));
    let (start, allowance, in_parallel) = (WORK.get(), ALLOWANCE.get(), IN_PARALLEL.get());
    let continuation = move || {
        CURRENT.set(budget);
        race::LANE.set(lane);
        WORK.set(start);
        ALLOWANCE.set(allowance);
        IN_PARALLEL.set(in_parallel);
        charge(filled as isize);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        charge(memory::take_allocated() - filled as isize);
        (outcome, WORK.get(), RANDOMISED.get())
    };
    let joined = thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, continuation).map(|thread| thread.join())
    });
    let Ok(Ok((outcome, work, randomised))) = joined else { exceed("calls are nested too deeply") };
    WORK.set(work);
    RANDOMISED.set(RANDOMISED.get() || randomised);
    outcome.unwrap_or_else(|payload| resume_unwind(payload))
}
