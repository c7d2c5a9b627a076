//! The scheduler's books: what can start, what is running and what is known.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{Planned, Wishes};
use super::proofs::Proofs;
use super::spare::Spare;
use super::{Pace, Status};
use crate::algebra::arith::OrderBy;
use crate::algebra::runtime::{Budget, Limits, Resources};
use crate::check::{Job, Key, Task};
use crate::eval::outcome::Showing;
use crate::eval::{Cause, Outcome, is_remarkable};

/// The work, some tens of milliseconds, that a job may do in the place kept for cheap ones.
const TRIAL: u64 = 20_000_000;
/// An outcome that took less time than this is cheap. This decides only what is kept, never what is computed.
const CHEAP: Duration = Duration::from_millis(20);
/// How long past its time limit a job is waited for before its thread is given up.
const GRACE: Duration = Duration::from_secs(1);

struct Running {
    budget: Arc<Budget>,
    time: Option<Duration>,
    on_trial: bool,
}

pub struct Known {
    pub outcome: Arc<Outcome>,
    pub bytes: usize,
    pub is_cheap: bool,
    /// Whether its value was dropped to make room, so that a job that needs the value has it computed again.
    pub is_released: bool,
}

/// All that a worker needs to run a job.
pub struct Start {
    pub job: Arc<Job>,
    pub inputs: Vec<Arc<Outcome>>,
    pub budget: Arc<Budget>,
    pub allowance: Option<u64>,
    pub showing: Showing,
}

pub struct State {
    pub limits: Limits,
    pub pace: Pace,
    pub wishes: BTreeMap<u64, Wishes>,
    pub plan: FxHashMap<Key, Planned>,
    pub ready: VecDeque<Key>,
    /// Jobs that outran their trial, and those of them that could start.
    pub costly: FxHashSet<Key>,
    pub ready_costly: VecDeque<Key>,
    running: FxHashMap<Key, Running>,
    /// The outcomes of planned jobs, and the keys of those that draw a diagnostic.
    pub known: FxHashMap<Key, Known>,
    pub remarkable: FxHashSet<Key>,
    pub spare: Spare,
    pub proofs: Proofs,
    pub own_limits: FxHashMap<Key, Limits>,
    /// Gives out ranks and versions.
    pub clock: u64,
    pub workers: usize,
    pub idle_workers: usize,
    pub closed: bool,
    pub showing: Showing,
}

impl State {
    /// `capacity` is the bytes of outcomes that may be kept though nobody wants them.
    pub fn new(limits: Limits, pace: Pace, capacity: usize) -> State {
        let (wishes, plan, ready, costly, ready_costly, running, known, own_limits) = Default::default();
        let (remarkable, proofs, clock, idle_workers, closed) = Default::default();
        State {
            limits,
            pace,
            wishes,
            plan,
            ready,
            costly,
            ready_costly,
            running,
            known,
            remarkable,
            spare: Spare::new(capacity),
            proofs,
            own_limits,
            clock,
            workers: 0,
            idle_workers,
            closed,
            showing: Showing::default(),
        }
    }

    pub fn close(&mut self) {
        self.running.drain().for_each(|(_, running)| running.budget.cancel());
        self.ready.clear();
        self.ready_costly.clear();
        self.proofs.pause();
        self.closed = true;
    }

    /// Gives a planned job its outcome.
    pub fn learn(&mut self, key: Key, known: Known) {
        self.unlearn(key);
        let Planned { job, rank, .. } = &self.plan[&key];
        if is_remarkable(job, &known.outcome) {
            self.remarkable.insert(key);
        }
        if known.outcome.computed().is_some_and(|computed| !computed.proved) {
            self.proofs.pending.insert(*rank, key);
        }
        self.known.insert(key, known);
        self.note_result(key);
    }

    /// Takes away a planned job's outcome, if it has one.
    pub fn unlearn(&mut self, key: Key) -> Option<Known> {
        let known = self.known.remove(&key)?;
        self.remarkable.remove(&key);
        // Only the first of the pending proofs can be running.
        let rank = self.plan[&key].rank;
        if self.proofs.pending.first_key_value().is_some_and(|(first, _)| *first == rank) {
            self.proofs.pause();
        }
        self.proofs.pending.remove(&rank);
        self.note_result(key);
        Some(known)
    }

    fn note_result(&mut self, key: Key) {
        if self.plan[&key].job.task == Task::Query {
            self.clock += 1;
            for wishes in self.wishes.values_mut().filter(|wishes| wishes.counts.contains_key(&key)) {
                wishes.results_version = self.clock;
            }
        }
    }

    /// Makes room: forgets what nobody wants, and drops each value that no unfinished job needs. What a query printed
    /// stays.
    pub fn release_values(&mut self) {
        let unfinished = self.plan.values().filter(|planned| !self.known.contains_key(&planned.job.key));
        let needed: FxHashSet<Key> = unfinished.flat_map(|planned| planned.job.dependencies.iter().copied()).collect();
        self.spare.forget_if(&|_| true);
        for (_, known) in self.known.iter_mut().filter(|(key, _)| !needed.contains(key)) {
            if let Some(released) = known.outcome.released() {
                (known.outcome, known.is_released) = (Arc::new(released), true);
            }
        }
    }

    pub fn enqueue(&mut self, key: Key) {
        if !self.running.contains_key(&key) && !self.known.contains_key(&key) {
            if self.costly.contains(&key) { &mut self.ready_costly } else { &mut self.ready }.push_back(key);
        }
    }

    /// Cancels a job if it is running.
    pub fn stop(&mut self, key: Key) {
        self.running.remove(&key).into_iter().for_each(|running| running.budget.cancel());
    }

    /// How many planned jobs have no outcome.
    pub fn unfinished(&self) -> usize {
        self.plan.len() - self.known.len()
    }

    pub fn is_idle(&self) -> bool {
        self.unfinished() == 0
    }

    pub fn has_work_younger_than(&self, age: Duration) -> bool {
        !self.ready.is_empty() || self.running.values().any(|running| running.budget.elapsed() < age)
    }

    fn has_place(&self) -> bool {
        let places = match self.pace {
            Pace::Batch => self.limits.threads,
            Pace::Interactive => self.limits.threads + 4,
            Pace::Delegating => 0,
        };
        self.running.values().filter(|running| !running.on_trial).count() < places
    }

    pub fn can_start(&self) -> bool {
        let trial_is_free = || self.pace != Pace::Batch && !self.running.values().any(|running| running.on_trial);
        if self.has_place() {
            self.ready.len() + self.ready_costly.len() > 0
        } else {
            !self.ready.is_empty() && trial_is_free()
        }
    }

    pub fn start(&mut self, resources: &Arc<Resources>) -> Option<Start> {
        let on_trial = !self.can_start().then(|| self.has_place())?;
        let key = self.ready.pop_front().or_else(|| self.ready_costly.pop_front())?;
        Some(self.begin(key, on_trial, resources))
    }

    /// Counts the next costly job as running, though it has no place here, and gives its key and limits.
    #[cfg(any(feature = "playground", test))]
    pub fn delegate(&mut self, resources: &Arc<Resources>) -> Option<(Key, Limits)> {
        let key = self.ready_costly.pop_front()?;
        self.begin(key, false, resources);
        Some((key, self.limits_of(key)))
    }

    /// Starts this job, if it is wanted and waits for nothing.
    #[cfg(any(feature = "playground", test))]
    pub fn start_out_of_turn(&mut self, key: Key, resources: &Arc<Resources>) -> Option<Start> {
        let place = self.ready.iter().position(|&ready| ready == key)?;
        self.ready.remove(place);
        Some(self.begin(key, false, resources))
    }

    fn limits_of(&self, key: Key) -> Limits {
        self.own_limits.get(&key).unwrap_or(&self.limits).clone()
    }

    fn begin(&mut self, key: Key, on_trial: bool, resources: &Arc<Resources>) -> Start {
        let limits = self.limits_of(key);
        let (time, budget) = (limits.time, Budget::sharing(limits, resources.clone()));
        self.running.insert(key, Running { budget: budget.clone(), time, on_trial });
        self.prepare(key, budget, on_trial.then_some(TRIAL))
    }

    /// Gathers the inputs of a job whose dependencies have ended.
    pub fn prepare(&self, key: Key, budget: Arc<Budget>, allowance: Option<u64>) -> Start {
        let job = self.plan[&key].job.clone();
        let inputs = job.dependencies.iter().map(|key| self.known[key].outcome.clone()).collect();
        Start { job, inputs, budget, allowance, showing: self.showing }
    }

    /// Takes a worker's result, unless the job was cancelled or given up meanwhile.
    pub fn finish(&mut self, start: Start, finished: Option<(Outcome, usize)>) {
        let key = start.job.key;
        if !self.running.get(&key).is_some_and(|running| Arc::ptr_eq(&running.budget, &start.budget)) {
            return;
        }
        self.running.remove(&key);
        let Some((outcome, bytes)) = finished else {
            self.costly.insert(key);
            return self.enqueue(key);
        };
        self.remember(key, outcome, bytes, start.budget.elapsed());
        let dependents = self.plan.get_mut(&key).map(|planned| std::mem::take(&mut planned.dependents));
        let waiting = self.ready.len();
        for (dependent, rank) in dependents.unwrap_or_default() {
            let Some(planned) = self.plan.get_mut(&dependent).filter(|planned| planned.rank == rank) else { continue };
            planned.missing -= 1;
            if planned.missing == 0 {
                self.enqueue(dependent);
            }
        }
        // What needs a value goes first, so that the value can be released before others pile up beside it.
        self.ready.rotate_right(self.ready.len() - waiting);
    }

    pub fn remember(&mut self, key: Key, outcome: Outcome, bytes: usize, time: Duration) {
        let (outcome, is_cheap) = (Arc::new(outcome), time < CHEAP);
        self.learn(key, Known { outcome, bytes, is_cheap, is_released: false });
    }

    /// Fails a running job now, without waiting for its thread.
    pub fn abandon(&mut self, key: Key, outcome: Outcome) {
        self.settle(key, outcome, 512);
    }

    /// Gives a running job an outcome that holds `bytes`, in place of its own.
    pub fn settle(&mut self, key: Key, outcome: Outcome, bytes: usize) {
        if let Some(running) = self.running.remove(&key) {
            running.budget.cancel();
            self.own_limits.remove(&key);
            self.remember(key, outcome, bytes, running.budget.elapsed());
        }
    }

    pub fn overdue(&self) -> Vec<(Key, Duration)> {
        let late =
            |running: &Running| running.time.filter(|&time| running.budget.elapsed() > time.saturating_add(GRACE));
        self.running.iter().filter_map(|(key, running)| Some((*key, late(running)?))).collect()
    }

    /// Stops and forgets these jobs, and whatever is wanted that depends on them.
    pub fn forget(&mut self, mut keys: FxHashSet<Key>) {
        for job in self.in_order() {
            if keys.contains(&job.key) || job.dependencies.iter().any(|key| keys.contains(key)) {
                keys.insert(job.key);
                self.unlearn(job.key);
                self.stop(job.key);
            }
        }
    }

    pub fn configure(&mut self, limits: Limits) {
        if limits == self.limits {
            return;
        }
        let is_improvable = |outcome: &Outcome| match outcome {
            Outcome::Done(computed) => limits.certify && !computed.proved,
            Outcome::Failed(problem) => problem.cause != Cause::Document,
            Outcome::Skipped => false,
        };
        self.spare.forget_if(&is_improvable);
        let known = self.known.iter().filter(|(_, known)| is_improvable(&known.outcome)).map(|(key, _)| key);
        self.forget(
            known.chain(self.running.keys().filter(|key| !self.own_limits.contains_key(key))).copied().collect(),
        );
        self.limits = limits;
        // A proof that did not end within the old limits may within the new.
        let unproved = self.known.iter().filter(|(_, known)| known.outcome.computed().is_some_and(|it| !it.proved));
        self.proofs.pause();
        self.proofs.pending.extend(unproved.map(|(key, _)| (self.plan[key].rank, *key)));
    }

    pub fn rerun(&mut self, key: Key, limits: &Limits) {
        let is_proved = |key: &Key| {
            self.known.get(key).and_then(|known| known.outcome.computed()).is_some_and(|computed| computed.proved)
        };
        let (mut keys, mut pending) = (FxHashSet::default(), vec![key]);
        while let Some(key) = pending.pop() {
            if let Some(planned) = self.plan.get(&key).filter(|_| keys.insert(key) && limits.certify) {
                pending.extend(planned.job.dependencies.iter().filter(|key| !is_proved(key)));
            }
        }
        self.own_limits.extend(keys.iter().map(|key| (*key, limits.clone())));
        self.forget(keys);
    }

    pub fn status(&self, key: Key) -> Status {
        match (self.known.get(&key).or_else(|| self.spare.get(key)), self.running.get(&key)) {
            (Some(known), _) => Status::Finished(known.outcome.clone()),
            (_, Some(Running { budget, .. })) => {
                Status::Running { elapsed: budget.elapsed(), progress: budget.progress() }
            }
            _ => Status::Waiting,
        }
    }

    pub fn running(&self) -> Vec<(Key, Duration, String)> {
        let mut all: Vec<_> = self
            .running
            .iter()
            .map(|(key, Running { budget, .. })| (*key, budget.elapsed(), budget.progress()))
            .collect();
        all.order_by_key(|&(_, elapsed, _)| std::cmp::Reverse(elapsed));
        all
    }
}
