//! A worker that computes one costly job at a time, to its end.
//!
//! Neither jobs nor values can be sent between workers. So a helper checks the text itself, finds the job by its key,
//! and computes whatever that depends on and it does not yet have.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Document, HexKey, LIMITS, Question};
use crate::algebra::runtime::Limits;
use crate::check::{Job, Key};
use crate::eval::{Cause, Outcome};

#[derive(Serialize, Deserialize)]
pub struct Task {
    pub key: HexKey,
    pub text: Arc<str>,
    /// What asked for the job, where the document may not have it.
    pub question: Option<Question>,
    pub is_timed: bool,
    pub certify: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Finished {
    /// For the front, in JSON that the page need not read.
    outcome: String,
    /// Whether a limit was reached. The helper would remember that, and keep the memory, so it is to be ended.
    is_spent: bool,
}

/// The task's outcome, or `None` if its text and question have no such job.
pub fn compute(document: &mut Document, task: &Task) -> Option<Finished> {
    let time = if task.is_timed { LIMITS.time } else { None };
    document.session().configure(Limits { time, certify: task.certify, ..LIMITS });
    document.set(&task.text);
    let outcome = run(document, &find(document, task.key.0, task.question)?)?;
    let is_spent = outcome.problem().is_some_and(|problem| problem.cause != Cause::Document);
    Some(Finished { outcome: serde_json::to_string(&outcome).ok()?, is_spent })
}

/// The job with this key, which is then wanted. A question may ask for it only once it has the outcomes of others.
fn find(document: &Document, key: Key, question: Option<Question>) -> Option<Arc<Job>> {
    let own = document.snapshot().analysis.program.jobs();
    if let Some(job) = own.into_iter().find(|job| job.key == key) {
        return Some(job);
    }
    loop {
        let (_, lacked) = question?.answer(document);
        document.workspace.want_probes([(Document::NAME, &lacked[..])].into_iter());
        if let Some(job) = lacked.iter().find(|job| job.key == key) {
            return Some(job.clone());
        }
        run(document, lacked.first()?)?;
    }
}

/// The outcome of a wanted job. If something that it needs reaches a limit, that is its outcome too.
fn run(document: &Document, job: &Arc<Job>) -> Option<Arc<Outcome>> {
    let session = document.session();
    for needed in document.snapshot().analysis.program.jobs_for(vec![job.clone()]) {
        session.run_now(needed.key);
        let outcome = session.outcome(needed.key)?;
        if outcome.problem().is_some_and(|problem| problem.cause != Cause::Document) {
            return Some(outcome);
        }
    }
    session.outcome(job.key)
}
