//! Limits, cancellation and provenance for a running computation.
//!
//! A [`Budget`] is attached to the thread for the length of [`Budget::run`]. Every loop that can run long calls
//! [`tick`], which unwinds the stack with an [`Interrupt`] once a limit is passed. So even a field addition, which over
//! parameters is a polynomial gcd, can be stopped, and no signature has to say so. Code that may be interrupted must
//! leave shared state whole when it unwinds.

mod error;
mod memo;
pub mod memory;
mod parallel;
mod race;
mod random;
mod stack;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub use error::{MathError, MathResult};
pub use memo::{Memo, fingerprint, measure_retained, shared};
pub use parallel::{STACK_SIZE, parallel_map, threads};
pub use race::{Runner, race};
pub use random::Random;
pub use stack::on_fresh_stack;

/// Units of work between two looks at the clock.
const CHECK_INTERVAL: u64 = 1 << 15;

/// Why a computation stopped early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Interrupt {
    Cancelled,
    Time(Duration),
    /// The limit in bytes.
    Memory(usize),
    /// One of the fixed limits, named in a sentence.
    Limit(String),
    /// A bug, with the panic's message.
    Panic(String),
}

/// Unwinds to the [`attempt`] whose allowance is spent.
struct OutOfWork;

/// What a computation may use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    pub time: Option<Duration>,
    /// Bytes.
    pub memory: usize,
    pub threads: usize,
    /// Whether every result must be proved.
    pub certify: bool,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { time: None, memory: usize::MAX / 2, threads: 1, certify: false }
    }
}

pub struct Budget {
    limits: Limits,
    started: Instant,
    memo: Arc<Memo>,
    cancelled: AtomicBool,
    allocated: AtomicIsize,
    progress: Mutex<String>,
}

thread_local! {
    static CURRENT: RefCell<Option<Arc<Budget>>> = const { RefCell::new(None) };
    static WORK: Cell<u64> = const { Cell::new(0) };
    static NEXT_CHECK: Cell<u64> = const { Cell::new(0) };
    /// The value of `WORK` at which the innermost attempt gives up.
    static ALLOWANCE: Cell<u64> = const { Cell::new(u64::MAX) };
    static RANDOMISED: Cell<bool> = const { Cell::new(false) };
}

impl Budget {
    /// A budget whose clock starts now.
    pub fn new(limits: Limits, memo: Arc<Memo>) -> Arc<Budget> {
        Arc::new(Budget {
            limits,
            started: Instant::now(),
            memo,
            cancelled: AtomicBool::new(false),
            allocated: AtomicIsize::new(0),
            progress: Mutex::default(),
        })
    }

    /// Runs `work` under this budget.
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> Result<T, Interrupt> {
        let outer = CURRENT.replace(Some(self.clone()));
        memory::take_allocated();
        let outcome = catch_unwind(AssertUnwindSafe(work));
        CURRENT.set(outer);
        outcome.map_err(describe)
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// The last thing that the computation reported, such as `degree 9, matrix 5102 × 7011`.
    pub fn progress(&self) -> String {
        lock(&self.progress).clone()
    }

    /// The limit that would be passed by allocating `extra` more bytes now.
    fn exceeded(&self, extra: usize) -> Option<Interrupt> {
        if self.cancelled.load(Relaxed) {
            return Some(Interrupt::Cancelled);
        }
        if let Some(time) = self.limits.time.filter(|&time| self.elapsed() > time) {
            return Some(Interrupt::Time(time));
        }
        let fresh = memory::take_allocated();
        let own = usize::try_from(self.allocated.fetch_add(fresh, Relaxed) + fresh).unwrap_or(0).saturating_add(extra);
        let limit = self.limits.memory;
        // Statements run side by side. When they pass the limit together, only those with a large share are stopped.
        let crowded = memory::in_use().saturating_add(extra) > limit && own > limit / 4;
        (own > limit || crowded).then_some(Interrupt::Memory(limit))
    }
}

fn describe(payload: Box<dyn Any + Send>) -> Interrupt {
    match payload.downcast::<Interrupt>() {
        Ok(interrupt) => *interrupt,
        Err(other) => {
            let text = other.downcast_ref::<String>().map(String::as_str).or(other.downcast_ref::<&str>().copied());
            Interrupt::Panic(text.unwrap_or("unknown failure").to_owned())
        }
    }
}

/// Locks a mutex whose holder may have been interrupted.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with_current<T>(read: impl FnOnce(&Arc<Budget>) -> T) -> Option<T> {
    CURRENT.with_borrow(|current| current.as_ref().map(read))
}

/// Counts `work` units, each a few nanoseconds (one operation on a word-size term), and stops if a limit is passed.
#[inline]
pub fn tick(work: usize) {
    let total = WORK.get().wrapping_add(work as u64);
    WORK.set(total);
    if total >= NEXT_CHECK.get() {
        reserve(0);
    }
}

/// Stops if a limit is passed or `bytes` more would pass the memory limit. Call it before a large allocation.
#[cold]
pub fn reserve(bytes: usize) {
    let (work, allowance) = (WORK.get(), ALLOWANCE.get());
    NEXT_CHECK.set(work.saturating_add(CHECK_INTERVAL).min(allowance));
    if let Some(interrupt) = with_current(|budget| budget.exceeded(bytes)).flatten() {
        resume_unwind(Box::new(interrupt));
    }
    if work > allowance {
        resume_unwind(Box::new(OutOfWork));
    }
    race::keep_pace(work);
}

/// Stops the statement with a `limit` error; `message` names the limit.
pub fn exceed(message: impl Into<String>) -> ! {
    resume_unwind(Box::new(Interrupt::Limit(message.into())))
}

/// The work counted on this thread so far.
pub fn work_done() -> u64 {
    WORK.get()
}

/// Runs `work`, or gives `None` if it needs more than `allowance` units. The clock plays no part, so a strategy chosen
/// this way is the same on every machine.
pub fn attempt<T>(allowance: u64, work: impl FnOnce() -> T) -> Option<T> {
    let (outer, randomised) = (ALLOWANCE.get(), RANDOMISED.get());
    ALLOWANCE.set(WORK.get().saturating_add(allowance).min(outer));
    NEXT_CHECK.set(NEXT_CHECK.get().min(ALLOWANCE.get()));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    let spent = WORK.get() > ALLOWANCE.replace(outer);
    match outcome {
        Ok(value) if !spent => Some(value),
        Err(payload) if !payload.is::<OutOfWork>() => resume_unwind(payload),
        _ => {
            RANDOMISED.set(randomised);
            reserve(0);
            None
        }
    }
}

/// Runs `work` without counting it, and returns what it would have counted. Tick that once the result proves to be
/// needed, so that work done ahead on spare threads cannot change the outcome of an [`attempt`].
pub fn speculate<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let start = WORK.get();
    let value = work();
    NEXT_CHECK.set(start);
    (value, (WORK.replace(start) - start) as usize)
}

/// Runs `work` under the limits on time and memory alone. It is for work whose amount depends on the number of
/// threads: tick an estimate that does not.
pub fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let (start, allowance, lane) = (WORK.get(), ALLOWANCE.replace(u64::MAX), race::LANE.take());
    let outcome = catch_unwind(AssertUnwindSafe(work));
    WORK.set(start);
    NEXT_CHECK.set(start);
    ALLOWANCE.set(allowance);
    race::LANE.set(lane);
    outcome.unwrap_or_else(|payload| resume_unwind(payload))
}

/// Tells the user how far the computation has come.
pub fn report(progress: impl FnOnce() -> String) {
    with_current(|budget| *lock(&budget.progress) = progress());
}

/// Whether the result must be proved. If so, a randomised step has to be checked or avoided.
pub fn must_certify() -> bool {
    with_current(|budget| budget.limits.certify).unwrap_or(false)
}

/// Records that the result rests on a randomised step, which must be wrong with a chance under 2^-40.
pub fn note_randomised() {
    RANDOMISED.set(true);
}

/// Runs `work` and returns whether it took a randomised step, without recording that step for the caller: either check
/// the result, or call [`note_randomised`].
pub fn track_randomised<T>(work: impl FnOnce() -> T) -> (T, bool) {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            RANDOMISED.set(self.0);
        }
    }
    let _outer = Restore(RANDOMISED.replace(false));
    (work(), RANDOMISED.get())
}
