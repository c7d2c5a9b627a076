//! The scheduler's books: what is wanted, what can start, what is running and what is known.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pace, Status};
use crate::algebra::runtime::{Budget, Limits, Resources};
use crate::check::{Job, Key};
use crate::eval::{Cause, Outcome};

/// The work, some tens of milliseconds, that a job may do in the place kept for cheap ones.
const TRIAL: u64 = 20_000_000;
/// An outcome that took less time than this is cheap. This decides only what is kept, never what is computed.
const CHEAP: Duration = Duration::from_millis(20);
/// How many cheap outcomes that nobody wants are kept, besides twice as many as are wanted.
const SPARE_CHEAP: usize = 2000;
/// How long past its time limit a job is waited for before its thread is given up.
const GRACE: Duration = Duration::from_secs(1);

/// A wanted job.
struct Planned {
    job: Arc<Job>,
    /// How many of its dependencies have no outcome yet.
    missing: usize,
    dependents: Vec<Key>,
}

struct Running {
    budget: Arc<Budget>,
    time: Option<Duration>,
    on_trial: bool,
}

struct Known {
    outcome: Arc<Outcome>,
    bytes: usize,
    is_cheap: bool,
    /// Whether its value was dropped to make room, so that a job that needs the value has it computed again.
    is_released: bool,
    last_wanted: u64,
}

/// All that a worker needs to run a job.
pub struct Start {
    pub job: Arc<Job>,
    pub inputs: Vec<Arc<Outcome>>,
    pub budget: Arc<Budget>,
    pub allowance: Option<u64>,
    pub longest_with_data: usize,
}

pub struct State {
    pub limits: Limits,
    pub pace: Pace,
    /// The bytes of outcomes that may be kept though nobody wants them.
    capacity: usize,
    wishes: BTreeMap<u64, Vec<Arc<Job>>>,
    plan: FxHashMap<Key, Planned>,
    unfinished: usize,
    ready: VecDeque<Key>,
    /// Jobs that outran their trial, and those of them that could start.
    costly: FxHashSet<Key>,
    ready_costly: VecDeque<Key>,
    running: FxHashMap<Key, Running>,
    known: FxHashMap<Key, Known>,
    own_limits: FxHashMap<Key, Limits>,
    clock: u64,
    pub workers: usize,
    pub idle_workers: usize,
    pub closed: bool,
    /// The longest text of a value whose tree is kept too.
    pub longest_with_data: usize,
}

impl State {
    pub fn new(limits: Limits, pace: Pace, capacity: usize) -> State {
        let (wishes, plan, ready, costly, ready_costly, running, known, own_limits) = Default::default();
        let (unfinished, clock, idle_workers, closed) = Default::default();
        State {
            limits,
            pace,
            capacity,
            wishes,
            plan,
            unfinished,
            ready,
            costly,
            ready_costly,
            running,
            known,
            own_limits,
            clock,
            workers: 0,
            idle_workers,
            closed,
            longest_with_data: 0,
        }
    }

    pub fn has_wishes(&self, owner: u64, jobs: &[Arc<Job>]) -> bool {
        self.wishes.get(&owner).into_iter().flatten().map(|job| job.key).eq(jobs.iter().map(|job| job.key))
    }

    pub fn set_wishes(&mut self, owner: u64, jobs: Vec<Arc<Job>>) {
        if jobs.is_empty() {
            self.wishes.remove(&owner)
        } else {
            self.wishes.insert(owner, jobs)
        };
    }

    pub fn close(&mut self) {
        self.wishes.clear();
        self.closed = true;
    }

    /// Works out afresh what has to run, after any change but the end of a job.
    pub fn replan(&mut self) {
        self.clock += 1;
        self.plan.clear();
        self.ready.clear();
        self.ready_costly.clear();
        self.unfinished = 0;
        let wishes = std::mem::take(&mut self.wishes);
        self.forget_released(wishes.values().flatten().rev());
        wishes.values().flatten().for_each(|job| self.add_to_plan(job));
        self.wishes = wishes;
        self.running.extract_if(|key, _| !self.plan.contains_key(key)).for_each(|(_, running)| running.budget.cancel());
        self.costly.retain(|key| self.plan.contains_key(key));
        self.own_limits.retain(|key, _| self.plan.contains_key(key));
        self.evict();
    }

    /// Forgets the outcomes whose values were released and are needed again. Each job comes before its dependencies.
    fn forget_released<'j>(&mut self, jobs: impl Iterator<Item = &'j Arc<Job>>) {
        for job in jobs {
            if self.known.contains_key(&job.key) {
                continue;
            }
            for key in &job.dependencies {
                if self.known.get(key).is_some_and(|known| known.is_released) {
                    self.known.remove(key);
                }
            }
        }
    }

    /// Makes room: forgets what nobody wants, and drops each value that no unfinished job needs. What a query printed
    /// stays.
    pub fn release_values(&mut self) {
        let unfinished = self.plan.values().filter(|planned| !self.known.contains_key(&planned.job.key));
        let needed: FxHashSet<Key> = unfinished.flat_map(|planned| planned.job.dependencies.iter().copied()).collect();
        self.known.retain(|key, _| self.plan.contains_key(key));
        for (_, known) in self.known.iter_mut().filter(|(key, _)| !needed.contains(key)) {
            if let Some(released) = known.outcome.released() {
                (known.outcome, known.is_released) = (Arc::new(released), true);
            }
        }
    }

    fn add_to_plan(&mut self, job: &Arc<Job>) {
        if self.plan.contains_key(&job.key) {
            return;
        }
        let mut missing = 0;
        if let Some(known) = self.known.get_mut(&job.key) {
            known.last_wanted = self.clock;
        } else {
            self.unfinished += 1;
            for dependency in job.dependencies.iter().filter(|key| !self.known.contains_key(key)) {
                self.plan.entry(*dependency).and_modify(|planned| planned.dependents.push(job.key));
                missing += 1;
            }
            if missing == 0 {
                self.enqueue(job.key);
            }
        }
        self.plan.insert(job.key, Planned { job: job.clone(), missing, dependents: Vec::new() });
    }

    fn enqueue(&mut self, key: Key) {
        if !self.running.contains_key(&key) && !self.known.contains_key(&key) {
            if self.costly.contains(&key) { &mut self.ready_costly } else { &mut self.ready }.push_back(key);
        }
    }

    /// Forgets the outcomes that have gone unwanted for longest. Every edit leaves some, and walks the table, so the
    /// cheap ones are bounded in number, and cannot crowd out one that took long.
    fn evict(&mut self) {
        // A skipped job must not outlive the failure that it was skipped for.
        self.known.retain(|_, known| known.last_wanted == self.clock || !matches!(*known.outcome, Outcome::Skipped));
        let unwanted = || self.known.iter().filter(|(_, known)| known.last_wanted < self.clock);
        let (mut bytes, mut cheap) = unwanted()
            .fold((0, 0), |(bytes, cheap), (_, known)| (bytes + known.bytes, cheap + usize::from(known.is_cheap)));
        let most_cheap = SPARE_CHEAP + 2 * self.plan.len();
        if bytes <= self.capacity && cheap <= most_cheap {
            return;
        }
        let room = if bytes > self.capacity { self.capacity / 2 } else { self.capacity };
        let mut oldest: Vec<_> = unwanted().map(|(key, known)| (known.last_wanted, *key, known.is_cheap)).collect();
        oldest.sort_unstable();
        for (_, key, is_cheap) in oldest {
            if bytes > room || is_cheap && cheap > most_cheap / 2 {
                bytes -= self.known.remove(&key).map_or(0, |known| known.bytes);
                cheap -= usize::from(is_cheap);
            }
        }
    }

    pub fn is_idle(&self) -> bool {
        self.unfinished == 0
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
        let (job, limits) = (self.plan[&key].job.clone(), self.limits_of(key));
        let (time, budget) = (limits.time, Budget::sharing(limits, resources.clone()));
        self.running.insert(key, Running { budget: budget.clone(), time, on_trial });
        let inputs = job.dependencies.iter().map(|key| self.known[key].outcome.clone()).collect();
        Start { job, inputs, budget, allowance: on_trial.then_some(TRIAL), longest_with_data: self.longest_with_data }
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
        self.unfinished -= 1;
        let dependents = self.plan.get_mut(&key).map(|planned| std::mem::take(&mut planned.dependents));
        let waiting = self.ready.len();
        for dependent in dependents.unwrap_or_default() {
            self.plan.entry(dependent).and_modify(|planned| planned.missing -= 1);
            if self.plan[&dependent].missing == 0 {
                self.enqueue(dependent);
            }
        }
        // What needs a value goes first, so that the value can be released before others pile up beside it.
        self.ready.rotate_right(self.ready.len() - waiting);
    }

    fn remember(&mut self, key: Key, outcome: Outcome, bytes: usize, time: Duration) {
        let (outcome, is_cheap) = (Arc::new(outcome), time < CHEAP);
        self.known.insert(key, Known { outcome, bytes, is_cheap, is_released: false, last_wanted: self.clock });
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

    /// Stops and forgets these jobs, and whatever is wanted that depends on them, or was skipped.
    fn forget(&mut self, mut keys: FxHashSet<Key>) {
        for job in self.wishes.values().flatten() {
            if job.dependencies.iter().any(|key| keys.contains(key)) {
                keys.insert(job.key);
            }
        }
        self.known.retain(|key, known| !keys.contains(key) && !matches!(*known.outcome, Outcome::Skipped));
        self.running.extract_if(|key, _| keys.contains(key)).for_each(|(_, running)| running.budget.cancel());
    }

    pub fn configure(&mut self, limits: Limits) {
        if limits == self.limits {
            return;
        }
        let improvable = |known: &Known| match &*known.outcome {
            Outcome::Done(computed) => limits.certify && !computed.proved,
            Outcome::Failed(problem) => problem.cause != Cause::Document,
            Outcome::Skipped => false,
        };
        let known = self.known.iter().filter(|(_, known)| improvable(known)).map(|(key, _)| key);
        self.forget(
            known.chain(self.running.keys().filter(|key| !self.own_limits.contains_key(key))).copied().collect(),
        );
        self.limits = limits;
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
        match (self.known.get(&key), self.running.get(&key)) {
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
        all.sort_by_key(|&(_, elapsed, _)| std::cmp::Reverse(elapsed));
        all
    }
}
