//! A session that runs only cheap jobs, on the caller's thread, and is told the outcomes of the others.
//!
//! This is for a platform with no threads, on which a long job can be stopped only by ending its process.

use super::Session;
use crate::algebra::runtime::{Limits, lock};
use crate::check::Key;
use crate::eval::Outcome;

impl Session {
    /// Gives the next job `allowance` units of work, and says whether there was one. A job that needs more is left to be
    /// [delegated](Self::delegate), as is one that needs a value which another process has.
    pub fn try_next(&self, allowance: u64) -> bool {
        let mut state = lock(&self.shared.state);
        let Some(mut start) = state.start(&self.shared.resources) else { return false };
        let computed = || start.inputs.iter().filter_map(|input| input.computed());
        let will_be_skipped = computed().count() < start.inputs.len();
        let can_be_tried = allowance > 0 && computed().all(|input| input.answer.is_some());
        if will_be_skipped || can_be_tried {
            drop(state);
            start.allowance = Some(allowance);
            drop(self.shared.run(start));
        } else {
            state.finish(start, None);
        }
        true
    }

    /// The next job for another process, with its limits. It counts as running until its outcome is delivered, it is
    /// cancelled, or nobody wants it.
    pub fn delegate(&self) -> Option<(Key, Limits)> {
        lock(&self.shared.state).delegate(&self.shared.resources)
    }

    /// The other process's part: runs a wanted job to its end, unless it has an outcome or a dependency has none.
    pub fn run_now(&self, key: Key) {
        let start = lock(&self.shared.state).start_out_of_turn(key, &self.shared.resources);
        if let Some(start) = start {
            drop(self.shared.run(start));
        }
    }

    /// Takes the outcome of a delegated job, which holds `bytes`, unless the job no longer counts as running.
    pub fn deliver(&self, key: Key, outcome: Outcome, bytes: usize) {
        self.change(|state| state.settle(key, outcome, bytes));
    }
}
