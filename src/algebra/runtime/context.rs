//! All that a thread knows about the computation that it works for.
//!
//! [`Context::run`] is the one place where that changes. An attempt, a race, a helper thread and a fresh stack each
//! copy the current context, change what they need, run their work in it, and then decide what to charge the caller.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::thread;

use super::lane::Lane;
use super::{Budget, memory};

#[derive(Clone)]
pub(super) struct Context {
    pub budget: Option<Arc<Budget>>,
    /// The count of work at which the innermost attempt gives up.
    pub allowance: u64,
    /// The place in the innermost race.
    pub lane: Option<Arc<Lane>>,
    /// Whether the work counts in that race.
    pub is_paced: bool,
    /// Whether the thread may wait for a shared result that another is computing. It never may in an attempt, which has
    /// to end after its allowance, nor in a race, where the other could be a rival that sleeps until this one moves.
    pub may_wait: bool,
    /// Whether every result must be proved.
    pub must_certify: bool,
    /// Whether this is an item of a parallel map.
    pub in_parallel: bool,
    /// The count of work on entry.
    pub start: u64,
}

/// The part of the context that changes all the time. It has no destructor, so the allocator may use it.
pub(super) struct Meter {
    pub work: Cell<u64>,
    /// The count of work at which the limits are next checked.
    pub next_check: Cell<u64>,
    pub randomised: Cell<bool>,
}

thread_local! {
    static CONTEXT: RefCell<Context> = const { RefCell::new(Context::NONE) };
    pub(super) static METER: Meter =
        const { Meter { work: Cell::new(0), next_check: Cell::new(0), randomised: Cell::new(false) } };
}

/// What came of running some work in a context.
pub(super) struct Finished<T> {
    /// The value, or what unwound the stack.
    pub outcome: thread::Result<T>,
    pub work: u64,
    pub randomised: bool,
}

impl Context {
    const NONE: Context = Context {
        budget: None,
        allowance: u64::MAX,
        lane: None,
        is_paced: false,
        may_wait: true,
        must_certify: false,
        in_parallel: false,
        start: 0,
    };

    /// The context in which a computation starts.
    pub fn under(budget: Arc<Budget>) -> Context {
        Context { must_certify: budget.limits.certify, budget: Some(budget), ..Context::NONE }
    }

    pub fn current() -> Context {
        Context { start: super::work_done(), ..CONTEXT.with_borrow(Context::clone) }
    }

    /// The same context, for work that counts in no attempt or race.
    pub fn uncounted(self) -> Context {
        Context { allowance: u64::MAX, is_paced: false, ..self }
    }

    /// The same context, for work that is given up after `units` more.
    pub fn allowing(self, units: u64) -> Context {
        Context { allowance: self.start.saturating_add(units).min(self.allowance), may_wait: false, ..self }
    }

    /// Runs `work` in this context, on this thread, whose own context is afterwards as it was before.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Finished<T> {
        let (mut work, mut value) = (Some(work), None);
        let Finished { outcome, work, randomised } = self.run_erased(&mut || value = work.take().map(|work| work()));
        Finished { outcome: outcome.map(|()| value.expect("the work has returned")), work, randomised }
    }

    /// The part of [`Context::run`] that is compiled only once.
    fn run_erased(self, work: &mut dyn FnMut()) -> Finished<()> {
        let start = self.start;
        let (outer, outer_work, outer_randomised) = self.install(start, false);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        let (_, end, randomised) = outer.install(outer_work, outer_randomised);
        Finished { outcome, work: end.wrapping_sub(start), randomised }
    }

    /// Makes this the thread's context, and returns the one that it replaces, with its work and provenance.
    fn install(self, work: u64, randomised: bool) -> (Context, u64, bool) {
        let replaced = CONTEXT.replace(self);
        memory::settle(replaced.budget.as_ref().map(|budget| &*budget.account));
        METER.with(|meter| {
            meter.next_check.set(0);
            (replaced, meter.work.replace(work), meter.randomised.replace(randomised))
        })
    }
}

impl<T> Finished<T> {
    /// Adds the work and the provenance to this thread's. The next tick checks the limits.
    pub fn charge(&self) {
        METER.with(|meter| {
            meter.work.set(meter.work.get().wrapping_add(self.work));
            meter.randomised.set(meter.randomised.get() || self.randomised);
        });
    }

    /// The value, or else goes on unwinding. Nothing is charged.
    pub fn value(self) -> T {
        self.outcome.unwrap_or_else(|payload| resume_unwind(payload))
    }

    /// Goes on as if the work had been done in this thread's own context.
    pub fn adopt(self) -> T {
        self.charge();
        let value = self.value();
        super::tick(0);
        value
    }
}

/// Reads the current context. `read` must not run work in another.
pub(super) fn with_context<T>(read: impl FnOnce(&Context) -> T) -> T {
    CONTEXT.with_borrow(read)
}

/// Reads the current budget, if there is one.
pub(super) fn with_budget<T>(read: impl FnOnce(&Arc<Budget>) -> T) -> Option<T> {
    with_context(|context| context.budget.as_ref().map(read))
}
