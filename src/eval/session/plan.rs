//! Which jobs are wanted. A change of wishes costs time in proportion to the jobs that come and go.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::state::State;
use crate::check::{Job, Key, Task};

/// What one owner, such as a document, wants.
#[derive(Default)]
pub struct Wishes {
    /// How many times each job is wished for.
    pub counts: FxHashMap<Key, usize>,
    /// It goes up whenever one of those jobs that are queries gains or loses an outcome.
    pub results_version: u64,
}

/// A job that is wished for, or that such a job needs.
pub struct Planned {
    pub job: Arc<Job>,
    /// It is higher than that of any dependency, and no other job has ever had it.
    pub rank: u64,
    /// How many owners and planned jobs need it.
    holders: usize,
    /// How many of its dependencies have no outcome yet.
    pub missing: usize,
    /// The jobs that wait for it, with their ranks. Some may have left the plan since.
    pub dependents: Vec<(Key, u64)>,
}

impl State {
    /// Adds wishes of `owner`, and then takes some back. The new jobs go before those that were waiting.
    pub fn amend(&mut self, owner: u64, added: &[Arc<Job>], dropped: &[Key]) {
        let waiting = self.ready.len();
        let mut needs_released = false;
        for job in added {
            if !self.plan.contains_key(&job.key) {
                self.add_to_plan(job);
                needs_released |= !self.known.contains_key(&job.key) && self.released_inputs(job).next().is_some();
            }
            let count = self.wishes.entry(owner).or_default().counts.entry(job.key).or_default();
            *count += 1;
            if *count == 1 {
                self.plan.entry(job.key).and_modify(|planned| planned.holders += 1);
                self.note_wish(owner, job.key);
            }
        }
        self.ready.rotate_right(self.ready.len() - waiting);

        let unfinished = self.unfinished();
        for key in dropped {
            let Some(wishes) = self.wishes.get_mut(&owner) else { break };
            let Some(count) = wishes.counts.get_mut(key) else { continue };
            *count -= 1;
            if *count == 0 {
                wishes.counts.remove(key);
                self.note_wish(owner, *key);
                self.let_go(*key);
            }
        }
        if self.unfinished() < unfinished {
            self.ready.retain(|key| self.plan.contains_key(key));
            self.ready_costly.retain(|key| self.plan.contains_key(key));
        }
        self.wishes.retain(|_, wishes| !wishes.counts.is_empty());
        self.spare.trim(self.plan.len());
        if needs_released {
            self.replan();
        }
    }

    /// Each job that `owner` wishes for, as many times as it does.
    pub fn wishes_of(&self, owner: u64) -> Vec<Key> {
        let counts = self.wishes.get(&owner).into_iter().flat_map(|wishes| &wishes.counts);
        let mut keys: Vec<Key> = counts.flat_map(|(key, count)| std::iter::repeat_n(*key, *count)).collect();
        keys.sort_unstable();
        keys
    }

    /// A query with an outcome has joined or left the wishes of `owner`.
    fn note_wish(&mut self, owner: u64, key: Key) {
        if self.plan[&key].job.task == Task::Query && self.known.contains_key(&key) {
            self.clock += 1;
            self.wishes.entry(owner).and_modify(|wishes| wishes.results_version = self.clock);
        }
    }

    fn add_to_plan(&mut self, job: &Arc<Job>) {
        for dependency in &job.dependencies {
            self.plan.entry(*dependency).and_modify(|planned| planned.holders += 1);
        }
        self.clock += 1;
        let planned = Planned { job: job.clone(), rank: self.clock, holders: 0, missing: 0, dependents: Vec::new() };
        self.plan.insert(job.key, planned);
        match self.spare.take(job.key) {
            Some(known) => self.learn(job.key, known),
            None => self.schedule(job),
        }
    }

    /// Queues a job that has no outcome, or has it wait for its dependencies.
    fn schedule(&mut self, job: &Job) {
        let (rank, mut missing) = (self.plan[&job.key].rank, 0);
        for dependency in job.dependencies.iter().filter(|key| !self.known.contains_key(key)) {
            self.plan.entry(*dependency).and_modify(|planned| planned.dependents.push((job.key, rank)));
            missing += 1;
        }
        self.plan.entry(job.key).and_modify(|planned| planned.missing = missing);
        if missing == 0 {
            self.enqueue(job.key);
        }
    }

    /// Takes one holder from a job. With its last it leaves the plan, and lets go of its own dependencies.
    fn let_go(&mut self, key: Key) {
        let mut pending = vec![key];
        while let Some(key) = pending.pop() {
            let Some(planned) = self.plan.get_mut(&key) else { continue };
            planned.holders -= 1;
            if planned.holders > 0 {
                continue;
            }
            pending.extend(&planned.job.dependencies);
            if let Some(known) = self.unlearn(key) {
                self.spare.put(key, known);
            }
            self.stop(key);
            self.costly.remove(&key);
            self.own_limits.remove(&key);
            self.plan.remove(&key);
        }
    }

    /// The dependencies of a job whose values were dropped to make room.
    fn released_inputs<'s>(&'s self, job: &'s Job) -> impl Iterator<Item = Key> {
        job.dependencies.iter().copied().filter(|key| self.known.get(key).is_some_and(|known| known.is_released))
    }

    /// The planned jobs, each after its dependencies.
    pub fn in_order(&self) -> Vec<Arc<Job>> {
        let mut planned: Vec<&Planned> = self.plan.values().collect();
        planned.sort_unstable_by_key(|planned| planned.rank);
        planned.into_iter().map(|planned| planned.job.clone()).collect()
    }

    /// Works out afresh what has to run, after outcomes were forgotten or came out of turn.
    pub fn replan(&mut self) {
        let jobs = self.in_order();
        for job in jobs.iter().rev() {
            if !self.known.contains_key(&job.key) {
                for key in self.released_inputs(job).collect::<Vec<_>>() {
                    self.unlearn(key);
                }
            }
        }
        self.ready.clear();
        self.ready_costly.clear();
        self.plan.values_mut().for_each(|planned| planned.dependents.clear());
        for job in &jobs {
            if !self.known.contains_key(&job.key) {
                self.schedule(job);
            }
        }
    }
}
