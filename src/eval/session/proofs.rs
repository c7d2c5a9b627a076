//! Proving results in the background.
//!
//! While no job is waiting or running, one thread computes the unproved outcomes again with `certify`, each after its
//! dependencies. The old outcome stands meanwhile, and for good if the proof does not end.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::state::{Start, State};
use super::{Session, Shared};
use crate::algebra::runtime::{Budget, Limits, Resources, STACK_SIZE, lock};
use crate::check::{Job, Key, Op};
use crate::eval::{Cause, Computed, Outcome, outcome};
use crate::syntax::Code;
use crate::value::{Value, matching};

#[derive(Default)]
pub struct Proofs {
    /// The unproved outcomes for which no proof has failed, by the ranks of their jobs.
    pub pending: BTreeMap<u64, Key>,
    running: Option<Arc<Budget>>,
}

impl Proofs {
    /// Stops the proof that is running. It stays pending.
    pub fn pause(&mut self) {
        self.running.take().into_iter().for_each(|budget| budget.cancel());
    }
}

/// What a proof found out about an outcome.
enum Verdict {
    Unfinished,
    /// The same value, proved, and the bytes that it holds.
    Confirmed(Outcome, usize),
    /// Another outcome, or one that cannot be shown to be the same.
    Overturned(Outcome, usize),
}

impl Session {
    /// Whether [`prove`](Self::prove) has something to try.
    pub fn can_prove(&self) -> bool {
        lock(&self.shared.state).can_prove()
    }

    /// Starts proving what is unproved, within the limits of a job, if nothing else runs. That goes on until all has
    /// been tried, any job is to be run, or the proofs are paused.
    pub fn prove(&self) {
        let Some(first) = lock(&self.shared.state).start_proof(&self.shared.resources) else { return };
        let shared = self.shared.clone();
        let prover = std::thread::Builder::new().name("proof".into()).stack_size(STACK_SIZE);
        if prover.spawn(move || shared.prove_from(first)).is_err() {
            lock(&self.shared.state).proofs = Proofs::default();
        }
    }

    pub fn pause_proofs(&self) {
        lock(&self.shared.state).proofs.pause();
    }
}

impl Shared {
    fn prove_from(self: Arc<Self>, first: (Start, Arc<Outcome>)) {
        let mut next = Some(first);
        while let Some((start, unproved)) = next {
            let verdict = attempt_proof(&start, &unproved);
            let mut state = lock(&self.state);
            if state.proofs.running.take_if(|budget| Arc::ptr_eq(budget, &start.budget)).is_none() {
                return;
            }
            state.finish_proof(&start, verdict);
            self.dispatch(&mut state);
            next = state.start_proof(&self.resources);
            drop(state);
            (self.on_change)();
        }
    }
}

fn attempt_proof(start: &Start, unproved: &Outcome) -> Verdict {
    let finished = outcome::run(&start.job, &start.inputs, &start.budget, None, start.showing);
    let (Some((outcome, bytes)), Some(old)) = (finished, unproved.computed()) else { return Verdict::Unfinished };
    match &outcome {
        Outcome::Done(new) if new.proved => match start.budget.run(|| agree(&start.job, old, new)) {
            Ok(true) => Verdict::Confirmed(outcome, bytes),
            _ => Verdict::Overturned(outcome, bytes),
        },
        Outcome::Failed(problem)
            if problem.cause == Cause::Document && !matches!(problem.failure.code, Code::Limit | Code::Internal) =>
        {
            Verdict::Overturned(outcome, bytes)
        }
        _ => Verdict::Unfinished,
    }
}

/// Whether two computations of a job certainly gave the same.
fn agree(job: &Job, old: &Computed, new: &Computed) -> bool {
    match (old.shown.as_ref().zip(new.shown.as_ref()), &old.answer, &new.answer) {
        (Some((old, new)), ..) => old.text == new.text,
        // A function holds nothing but its inputs, and those were confirmed first.
        _ if matches!(job.node.op, Op::Function(_)) => true,
        (None, Some(old), Some(new)) => match (&old.value, &new.value) {
            (Value::Ring(old), Value::Ring(new)) => old == new,
            (old, new) => matching::is_same(old, new) == Ok(true),
        },
        (None, _, new) => new.is_none(),
    }
}

impl State {
    fn can_prove(&self) -> bool {
        self.is_idle() && self.proofs.running.is_none() && !self.proofs.pending.is_empty()
    }

    /// The next proof, and the outcome that it is to confirm. An outcome is passed over if one behind it is unproved.
    fn start_proof(&mut self, resources: &Arc<Resources>) -> Option<(Start, Arc<Outcome>)> {
        while self.can_prove() {
            let key = *self.proofs.pending.first_key_value()?.1;
            let limits = Limits { certify: true, threads: 1, ..self.limits.clone() };
            let start = self.prepare(key, Budget::sharing(limits, resources.clone()), None);
            if start.inputs.iter().all(|input| input.computed().is_some_and(|computed| computed.proved)) {
                self.proofs.running = Some(start.budget.clone());
                return Some((start, self.known[&key].outcome.clone()));
            }
            self.proofs.pending.pop_first();
        }
        None
    }

    fn finish_proof(&mut self, start: &Start, verdict: Verdict) {
        let (key, time) = (start.job.key, start.budget.elapsed());
        let Some(planned) = self.plan.get(&key) else { return };
        self.proofs.pending.remove(&planned.rank);
        match verdict {
            Verdict::Unfinished => {}
            Verdict::Confirmed(outcome, bytes) => self.remember(key, outcome, bytes, time),
            Verdict::Overturned(outcome, bytes) => {
                self.forget([key].into_iter().collect());
                self.spare.forget_if(&|outcome| outcome.computed().is_none_or(|computed| !computed.proved));
                self.remember(key, outcome, bytes, time);
                self.replan();
            }
        }
    }
}
