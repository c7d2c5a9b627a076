//! Running one job under a budget, and what comes of it.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::interpreter::{Evaluated, Interpreter, at};
use super::invariants::Calls;
use crate::algebra::runtime::{self, Budget, Interrupt};
use crate::check::{Job, Task};
use crate::picture::Picture;
use crate::syntax::Code;
use crate::value::{Answer, Data, Failure, Layout, Notes, Postponed, Warning};

/// It holds no position in the text, so it serves every job with the same key.
#[derive(Serialize, Deserialize)]
pub enum Outcome {
    Done(Computed),
    Failed(Problem),
    /// Something that the job depends on failed.
    Skipped,
}

#[derive(Serialize, Deserialize)]
pub struct Computed {
    /// For a definition or a query, unless the outcome was computed by another process or its value was released.
    #[serde(skip)]
    pub answer: Option<Answer>,
    /// False if a randomised step stands behind it, in this job or any that it depends on.
    pub proved: bool,
    /// For a query.
    pub shown: Option<Arc<Shown>>,
    pub warnings: Vec<Doubt>,
}

/// A warning, with the place of its node among the tree's descendants.
#[derive(Clone, Serialize, Deserialize)]
pub struct Doubt {
    pub site: usize,
    pub warning: Warning,
}

/// What is made of a query's value.
#[derive(Clone, Copy, Default)]
pub struct Showing {
    /// The longest text of a value whose tree is kept too.
    pub longest_with_data: usize,
    /// Whether long parts of the text are left for the caller to print. Such a value has no tree.
    pub postpones: bool,
}

/// A value as the user sees it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Shown {
    /// One line, which reads back as the value once the `postponed` parts are filled in.
    pub text: String,
    /// There are none unless the session was asked to leave them.
    #[serde(skip)]
    pub postponed: Vec<Postponed>,
    pub type_name: String,
    pub layout: Option<Layout>,
    pub steps: Vec<String>,
    pub picture: Option<Picture>,
    /// The value as a tree, in a session that was asked for that.
    pub data: Option<Data>,
}

#[derive(Serialize, Deserialize)]
pub struct Problem {
    pub failure: Failure,
    /// The place of the node at fault among the tree's descendants.
    pub site: usize,
    pub cause: Cause,
    pub warnings: Vec<Doubt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cause {
    /// It would fail again.
    Document,
    Time,
    Memory,
    Cancelled,
}

impl Outcome {
    pub fn computed(&self) -> Option<&Computed> {
        if let Outcome::Done(computed) = self { Some(computed) } else { None }
    }

    pub fn problem(&self) -> Option<&Problem> {
        if let Outcome::Failed(problem) = self { Some(problem) } else { None }
    }

    pub fn warnings(&self) -> &[Doubt] {
        match self {
            Outcome::Done(Computed { warnings, .. }) | Outcome::Failed(Problem { warnings, .. }) => warnings,
            Outcome::Skipped => &[],
        }
    }

    /// The same outcome without its value, if it has one.
    pub(super) fn released(&self) -> Option<Outcome> {
        let Computed { answer: Some(_), proved, shown, warnings } = self.computed()? else { return None };
        Some(Outcome::Done(Computed {
            answer: None,
            proved: *proved,
            shown: shown.clone(),
            warnings: warnings.clone(),
        }))
    }

    /// The outcome of a job whose thread is given up, since it has not noticed its time limit.
    pub(super) fn abandoned(time: Duration) -> Outcome {
        let message = format!("the time limit of {} was reached, in a step that is still running", seconds(time));
        let failure = Failure::new(Code::Limit, message);
        Outcome::Failed(Problem { failure, site: 0, cause: Cause::Time, warnings: Vec::new() })
    }

    pub(super) fn interrupted(interrupt: Interrupt) -> Outcome {
        let limit = |message: String| Failure::new(Code::Limit, message);
        let (failure, cause) = match interrupt {
            Interrupt::Cancelled => (limit("the computation was stopped".into()), Cause::Cancelled),
            Interrupt::Time(time) => (limit(format!("the time limit of {} was reached", seconds(time))), Cause::Time),
            Interrupt::Memory(bytes) => {
                (limit(format!("this needs more than the memory limit of {} MiB", bytes >> 20)), Cause::Memory)
            }
            Interrupt::Limit(message) => (limit(message), Cause::Document),
            Interrupt::Panic(message) => {
                let failure = Failure::new(Code::Internal, format!("internal error: {message}"));
                (failure.with_hint("this is a bug in `ideal`; please report it, with this statement"), Cause::Document)
            }
        };
        Outcome::Failed(Problem { failure, site: 0, cause, warnings: Vec::new() })
    }
}

fn seconds(time: Duration) -> String {
    format!("{} second{}", time.as_secs_f64(), if time == Duration::from_secs(1) { "" } else { "s" })
}

/// The outcome and the bytes it holds; `None` if the job needs more work than `allowance`.
pub(super) fn run(
    job: &Arc<Job>,
    inputs: &[Arc<Outcome>],
    budget: &Arc<Budget>,
    allowance: Option<u64>,
    showing: Showing,
) -> Option<(Outcome, usize)> {
    let answers: Option<Vec<Answer>> = inputs.iter().map(|input| input.computed()?.answer.clone()).collect();
    let Some(answers) = answers else { return Some((Outcome::Skipped, 256)) };
    let inputs_proved = inputs.iter().filter_map(|input| input.computed()).all(|input| input.proved);
    let mut interpreter = Interpreter::new(job, &answers, Vec::new());
    let mut work = || runtime::measure_retained(|| runtime::track_randomised(|| perform(&mut interpreter, showing)));
    let ((result, randomised), bytes) = match budget.run(|| match allowance {
        Some(most) => runtime::attempt(most, work),
        None => Some(work()),
    }) {
        Ok(finished) => finished?,
        Err(interrupt) => return Some((Outcome::interrupted(interrupt), 512)),
    };
    let site = |span| job.node.descendants().position(|node| Some(node.span) == span).unwrap_or(0);
    let warnings = interpreter.warnings.into_iter().map(|(span, warning)| Doubt { site: site(Some(span)), warning });
    let (warnings, proved) = (warnings.collect(), inputs_proved && !randomised);
    let outcome = match result {
        Ok((answer, shown)) => Outcome::Done(Computed { answer, shown: shown.map(Arc::new), proved, warnings }),
        Err(fault) => Outcome::Failed(Problem {
            failure: fault.failure,
            site: site(fault.span),
            cause: Cause::Document,
            warnings,
        }),
    };
    Some((outcome, bytes))
}

fn perform(interpreter: &mut Interpreter, showing: Showing) -> Evaluated<(Option<Answer>, Option<Shown>)> {
    let (job, _calls) = (interpreter.job, Calls::remember());
    match job.task {
        Task::Define => Ok((Some(interpreter.answer(&job.node)?), None)),
        Task::Assert => interpreter.assert(&job.node).map(|()| (None, None)),
        Task::Compare => interpreter.compare(&job.node).map(|()| (None, None)),
        Task::Query => {
            let answer = interpreter.answer(&job.node)?;
            let notes = answer.notes.as_deref().cloned().unwrap_or_default();
            let printed = if showing.postpones {
                answer.value.text_postponing()
            } else {
                answer.value.text().map(|text| (text, Vec::new()))
            };
            let ((text, postponed), type_name) = (at(&job.node, printed)?, answer.value.shape().name().to_owned());
            // The tests need a statement that panics. No release build has this.
            debug_assert!(std::env::var_os("IDEAL_PANIC_ON").is_none_or(|value| *value != *text), "as asked");
            let with_data = text.len() <= showing.longest_with_data && postponed.is_empty();
            let data = at(&job.node, with_data.then(|| answer.value.data()).transpose())?;
            let Notes { layout, steps, picture, .. } = notes;
            let picture = picture.or_else(|| answer.value.picture());
            let layout = if with_data { layout.or_else(|| Layout::of_surds(&answer.value)) } else { layout };
            Ok((Some(answer), Some(Shown { text, postponed, type_name, layout, steps, picture, data })))
        }
    }
}
