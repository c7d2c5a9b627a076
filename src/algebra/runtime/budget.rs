//! What a computation may use, and why it stopped.

use std::any::Any;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::context::{Context, with_budget};
use super::helpers::Helpers;
use super::memory::{self, Account};
use super::pool::Pool;
use super::{Memo, lock};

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

/// What a computation may use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    pub time: Option<Duration>,
    /// The bytes that the whole process may hold.
    pub memory: usize,
    /// The threads that may work at once, in all the computations that share [`Resources`].
    pub threads: usize,
    /// Whether every result must be proved.
    pub certify: bool,
    /// Varies the random choices on which an unproved result rests. No value depends on it.
    pub seed: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { time: None, memory: usize::MAX / 2, threads: 1, certify: false, seed: 0 }
    }
}

/// What computations that run side by side have in common: remembered results, cores, and caches to give up.
pub struct Resources {
    memo: Arc<Memo>,
    pool: Pool,
    free_caches: Box<dyn Fn() + Send + Sync>,
}

impl Resources {
    /// Before a computation is stopped at the memory limit, `memo` is emptied and `free_caches` is called. That
    /// happens inside a [`tick`](super::tick) on any thread, so it must take no lock that is held while ticking.
    pub fn new(memo: Arc<Memo>, free_caches: impl Fn() + Send + Sync + 'static) -> Arc<Resources> {
        Arc::new(Resources { memo, pool: Pool::default(), free_caches: Box::new(free_caches) })
    }
}

/// The limits of one computation, and how much of them it has used.
pub struct Budget {
    pub(super) limits: Limits,
    pub(super) account: Arc<Account>,
    pub(super) helpers: Helpers,
    resources: Arc<Resources>,
    started: Instant,
    cancelled: AtomicBool,
    progress: Mutex<String>,
}

impl Budget {
    /// A budget that shares its threads with no other. Its clock starts now.
    pub fn new(limits: Limits, memo: Arc<Memo>) -> Arc<Budget> {
        Budget::sharing(limits, Resources::new(memo, || {}))
    }

    /// One of several budgets that run side by side. Its clock starts now.
    pub fn sharing(limits: Limits, resources: Arc<Resources>) -> Arc<Budget> {
        let (account, helpers, cancelled, progress) = Default::default();
        Arc::new(Budget { limits, account, helpers, resources, started: Instant::now(), cancelled, progress })
    }

    /// Runs `work` under this budget, at once, however busy the cores are. A result that leaves the process above the
    /// memory limit is dropped.
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> Result<T, Interrupt> {
        let (_listed, _core) = (self.account.list(), self.pool().occupy());
        let finished = Context::under(self.clone()).run(|| {
            let value = work();
            self.check_memory(0);
            value
        });
        self.helpers.dismiss();
        finished.charge();
        finished.outcome.map_err(describe)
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

    pub(super) fn memo(&self) -> &Memo {
        &self.resources.memo
    }

    pub(super) fn pool(&self) -> &Pool {
        &self.resources.pool
    }

    /// Stops the computation if a limit is passed, or would be by allocating `extra` more bytes.
    pub(super) fn check(&self, extra: usize) {
        if self.cancelled.load(Relaxed) {
            interrupt(Interrupt::Cancelled);
        }
        if let Some(time) = self.limits.time.filter(|&time| self.elapsed() > time) {
            interrupt(Interrupt::Time(time));
        }
        self.check_memory(extra);
    }

    fn check_memory(&self, extra: usize) {
        let limit = self.limits.memory;
        if !self.account.must_stop(extra, limit) {
            return;
        }
        // The caches are worth keeping if the request is too large in any case.
        if extra <= limit {
            memory::off_account(|| {
                self.memo().clear();
                (self.resources.free_caches)();
            });
        }
        if self.account.must_stop(extra, limit) {
            interrupt(Interrupt::Memory(limit));
        }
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

pub(super) fn interrupt(why: Interrupt) -> ! {
    resume_unwind(Box::new(why))
}

/// Stops the statement with a `limit` error; `message` names the limit.
pub fn exceed(message: impl Into<String>) -> ! {
    interrupt(Interrupt::Limit(message.into()))
}

/// Tells the user how far the computation has come.
pub fn report(progress: impl FnOnce() -> String) {
    if let Some(budget) = with_budget(Arc::clone) {
        let text = progress();
        *lock(&budget.progress) = text;
    }
}
