//! Runs the jobs that are wanted, in parallel, and remembers their outcomes by key.
//!
//! A caller says which jobs it wants, as often as it likes. What is known is not computed again, what is running goes
//! on, and what nobody wants any more is cancelled.

#[cfg(any(feature = "playground", test))]
mod delegation;
mod plan;
mod proofs;
mod spare;
mod state;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use rustc_hash::FxHashSet;
use state::{Start, State};

use super::outcome::{self, Cause, Outcome};
use crate::algebra::runtime::{Budget, Interrupt, Limits, Memo, Resources, STACK_SIZE, lock};
use crate::check::{Job, Key};

/// How many jobs run at once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// One for each thread.
    Batch,
    /// More than that, and when those places are taken a further one is kept for jobs that turn out to be cheap.
    Interactive,
    /// None by itself: the caller has each job tried in turn, and takes the costly ones to another process.
    Delegating,
}

pub enum Status {
    /// Not wanted, or waiting for a dependency or a thread.
    Waiting,
    Running {
        elapsed: Duration,
        progress: String,
    },
    Finished(Arc<Outcome>),
}

pub struct Session {
    shared: Arc<Shared>,
}

struct Shared {
    state: Mutex<State>,
    resources: Arc<Resources>,
    has_work: Condvar,
    has_finished: Condvar,
    on_change: Box<dyn Fn() + Send + Sync>,
}

impl Session {
    /// `on_change` is called, on any thread, whenever a job finishes.
    pub fn new(limits: Limits, pace: Pace, on_change: impl Fn() + Send + Sync + 'static) -> Session {
        let capacity = (limits.memory / 8).min(if pace == Pace::Batch { 2 << 30 } else { 256 << 20 });
        let state = Mutex::new(State::new(limits, pace, capacity));
        let (has_work, has_finished) = Default::default();
        let shared = Arc::new_cyclic(|shared: &Weak<Shared>| {
            let shared = shared.clone();
            let release = move || shared.upgrade().into_iter().for_each(|shared| lock(&shared.state).release_values());
            let resources = Resources::new(Memo::new(capacity), release);
            Shared { state, resources, has_work, has_finished, on_change: Box::new(on_change) }
        });
        Session { shared }
    }

    /// A budget for reading a document, which shares the memory limit with the jobs and has no time limit.
    pub fn reading_budget(&self) -> Arc<Budget> {
        let limits = Limits { time: None, ..lock(&self.shared.state).limits.clone() };
        Budget::sharing(limits, self.shared.resources.clone())
    }

    /// Makes each query's outcome hold its value as a tree too, if its text has at most `longest` bytes. Call it before any job is wanted.
    pub fn keep_data(&self, longest: usize) {
        lock(&self.shared.state).showing.longest_with_data = longest;
    }

    /// Lets each query's outcome leave long parts of its text for the caller to print. Call it before any job is wanted.
    pub fn postpone_long_texts(&self) {
        lock(&self.shared.state).showing.postpones = true;
    }

    fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = lock(&self.shared.state);
        change(&mut state);
        state.replan();
        self.shared.dispatch(&mut state);
    }

    /// Replaces the jobs that `owner` wants. Each dependency must come earlier in the list, as in `Program::jobs`, or
    /// be wanted already.
    pub fn want(&self, owner: u64, jobs: Vec<Arc<Job>>) {
        let earlier = lock(&self.shared.state).wishes_of(owner);
        self.amend(owner, &jobs, &earlier);
    }

    /// Adds jobs to those that `owner` wants, under the same rule, and then drops some. A job that was added twice stays
    /// until it is dropped twice, and one that is dropped stays for as long as a wanted job depends on it.
    pub fn amend(&self, owner: u64, added: &[Arc<Job>], dropped: &[Key]) {
        let mut state = lock(&self.shared.state);
        state.amend(owner, added, dropped);
        self.shared.dispatch(&mut state);
    }

    pub fn is_wanted_by(&self, owner: u64, key: Key) -> bool {
        lock(&self.shared.state).wishes.get(&owner).is_some_and(|wishes| wishes.counts.contains_key(&key))
    }

    /// A number that changes whenever the results of the queries that `owner` wants do.
    pub fn results_version(&self, owner: u64) -> u64 {
        lock(&self.shared.state).wishes.get(&owner).map_or(0, |wishes| wishes.results_version)
    }

    /// The wanted jobs whose outcomes draw a diagnostic.
    pub fn remarkable(&self) -> FxHashSet<Key> {
        lock(&self.shared.state).remarkable.clone()
    }

    /// Changes the limits. Outcomes that the new ones might improve are computed again.
    pub fn configure(&self, limits: Limits) {
        self.change(|state| state.configure(limits));
    }

    /// Runs a wanted job again under other limits; to certify it, with whatever unproved jobs it depends on.
    pub fn rerun(&self, key: Key, limits: Limits) {
        self.change(|state| state.rerun(key, &limits));
    }

    /// Stops a running job, which then counts as failed until it is rerun.
    pub fn cancel(&self, key: Key) {
        self.change(|state| state.abandon(key, Outcome::interrupted(Interrupt::Cancelled)));
        (self.shared.on_change)();
    }

    pub fn status(&self, key: Key) -> Status {
        lock(&self.shared.state).status(key)
    }

    pub fn outcome(&self, key: Key) -> Option<Arc<Outcome>> {
        if let Status::Finished(outcome) = self.status(key) { Some(outcome) } else { None }
    }

    /// The running jobs with their time so far and their progress, longest running first.
    pub fn running(&self) -> Vec<(Key, Duration, String)> {
        lock(&self.shared.state).running()
    }

    /// Whether an outcome may come soon: some job is about to start, or has run for less than `age`.
    pub fn has_work_younger_than(&self, age: Duration) -> bool {
        lock(&self.shared.state).has_work_younger_than(age)
    }

    /// Waits at most `patience`, and says whether every wanted job has finished. Calling it now and then also enforces
    /// the time limit on a job that is stuck in one long step. Where no thread could be started, it runs a job itself.
    pub fn wait(&self, patience: Duration) -> bool {
        let mut state = lock(&self.shared.state);
        if state.workers == 0
            && let Some(start) = state.start(&self.shared.resources)
        {
            drop(state);
            return self.shared.run(start).is_idle();
        }
        drop(state);
        let waited =
            self.shared.has_finished.wait_timeout_while(lock(&self.shared.state), patience, |state| !state.is_idle());
        let state = waited.unwrap_or_else(PoisonError::into_inner).0;
        let (is_idle, overdue) = (state.is_idle(), state.overdue());
        drop(state);
        for (key, limit) in overdue {
            self.change(|state| state.abandon(key, Outcome::abandoned(limit)));
            (self.shared.on_change)();
        }
        is_idle
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        lock(&self.shared.state).close();
        self.shared.has_work.notify_all();
    }
}

impl Shared {
    /// Wakes or starts one worker if a job could start. That worker does the same, so they grow in number as needed.
    fn dispatch(self: &Arc<Self>, state: &mut MutexGuard<State>) {
        if state.is_idle() {
            return self.has_finished.notify_all();
        }
        state.proofs.pause();
        if state.can_start() && state.idle_workers > 0 {
            self.has_work.notify_one();
        } else if state.can_start() && state.pace != Pace::Delegating {
            let shared = self.clone();
            let worker = std::thread::Builder::new()
                .name("statement".into())
                .stack_size(STACK_SIZE)
                .spawn(move || shared.work());
            if worker.is_ok() {
                state.workers += 1;
                state.idle_workers += 1;
            }
        }
    }

    /// Runs a job on this thread, and files its outcome.
    fn run(&self, start: Start) -> MutexGuard<'_, State> {
        let finished = outcome::run(&start.job, &start.inputs, &start.budget, start.allowance, start.showing);
        let was_cancelled = |outcome: &Outcome| outcome.problem().is_some_and(|it| it.cause == Cause::Cancelled);
        let is_news = finished.as_ref().is_some_and(|(outcome, _)| !was_cancelled(outcome));
        let mut state = lock(&self.state);
        state.finish(start, finished);
        if state.is_idle() {
            self.has_finished.notify_all();
        }
        if is_news {
            drop(state);
            (self.on_change)();
            state = lock(&self.state);
        }
        state
    }

    fn work(self: Arc<Self>) {
        let mut state = lock(&self.state);
        while !state.closed {
            let Some(start) = state.start(&self.resources) else {
                state = self.has_work.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            state.idle_workers -= 1;
            self.dispatch(&mut state);
            drop(state);
            state = self.run(start);
            state.idle_workers += 1;
        }
    }
}
