//! A document with whatever is known of its values at this moment.

use std::cell::{Cell, LazyCell, RefCell};
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::Analysis;
use super::documentation::code;
use super::subject::Subject;
use crate::check::{Job, Key, Unit};
use crate::eval::{self, Cause, Outcome, Report, Session, Status};
use crate::render::{Page, Results};
use crate::syntax::{Span, excerpt};
use crate::value::Type;

/// Nothing here waits. A feature answers with what there is, and the snapshot keeps a list of what it lacked, so that
/// the caller can have that computed and ask again.
pub struct Snapshot<'a> {
    pub analysis: &'a Analysis,
    session: &'a Session,
    lacked: RefCell<Vec<Arc<Job>>>,
    /// The longest value, in bytes, that an action writes out before it is chosen.
    pub most_written: Cell<usize>,
}

impl<'a> Snapshot<'a> {
    pub(super) fn new(analysis: &'a Analysis, session: &'a Session) -> Snapshot<'a> {
        Snapshot { analysis, session, lacked: RefCell::default(), most_written: usize::MAX.into() }
    }

    pub fn into_lacked(self) -> Vec<Arc<Job>> {
        self.lacked.into_inner()
    }

    /// The job's outcome, which is asked for if there is none yet.
    pub(super) fn ask(&self, job: &Arc<Job>) -> Option<Arc<Outcome>> {
        let outcome = self.peek(job.key);
        self.lacked.borrow_mut().extend(outcome.is_none().then(|| job.clone()));
        outcome
    }

    /// The same for a job that depends on another, where the document may have neither.
    pub(super) fn ask_after(&self, dependency: &Arc<Job>, job: &Arc<Job>) -> Option<Arc<Outcome>> {
        let outcome = self.peek(job.key);
        if outcome.is_none() {
            self.lacked.borrow_mut().extend([dependency.clone(), job.clone()]);
        }
        outcome
    }

    /// Whether a job about the text at `span` would take up the work of a statement that was stopped or ran out of
    /// time: one that holds that text, or that names an ideal or a module which the job names too.
    pub(super) fn is_stopped(&self, job: &Job, span: Span) -> bool {
        let was_stopped = |key: Key| {
            let cause = self.peek(key).as_deref().and_then(Outcome::problem).map(|problem| problem.cause);
            matches!(cause, Some(Cause::Cancelled | Cause::Time))
        };
        let mut stopped = self.session.remarkable();
        stopped.retain(|&key| was_stopped(key));
        if stopped.is_empty() {
            return false;
        }
        let program = &self.analysis.program;
        let spans =
            program.definitions.iter().filter(|it| matches!(it.fact.ty, Type::Ideal | Type::Module | Type::Any));
        let named: Vec<Key> = spans.filter_map(|it| it.key).filter(|key| job.dependencies.contains(key)).collect();
        self.analysis.root().units.iter().any(|unit| {
            let is_near = |own: &Arc<Job>| {
                unit.span.touches(span.start)
                    || named.iter().any(|key| own.key == *key || own.dependencies.contains(key))
            };
            unit.jobs.iter().filter(|own| stopped.contains(&own.key)).any(is_near)
        })
    }

    /// Asks for all of a statement's jobs, and tells whether they have ended.
    pub fn ask_unit(&self, unit: &Unit) -> bool {
        unit.jobs.iter().filter(|job| self.ask(job).is_none()).count() == 0
    }

    pub fn peek(&self, key: Key) -> Option<Arc<Outcome>> {
        self.session.outcome(key)
    }

    /// The subject with the type of its value, where the checker could not tell that and the value has come.
    pub(super) fn typed(&self, mut subject: Subject) -> Subject {
        let is_open =
            matches!(subject.fact.ty, Type::Any | Type::Fraction) && !self.is_stopped(&subject.job, subject.span);
        let outcome = if is_open { self.ask(&subject.job) } else { None };
        if let Some(answer) = outcome.as_deref().and_then(|outcome| outcome.computed()?.answer.as_ref()) {
            subject.fact.ty = answer.value.shape();
        }
        subject
    }

    pub fn answered(&self, unit: &Unit) -> Option<eval::Answered> {
        eval::answered(unit, &|key| self.peek(key))
    }

    pub fn report(&self) -> Report {
        eval::report(&self.analysis.program, &|key| self.peek(key))
    }

    /// The report on the statements that have a diagnostic.
    pub fn problems(&self) -> Report {
        eval::problems(&self.analysis.program, &|key| self.peek(key), &self.session.remarkable())
    }

    /// The document typeset, with the results so far.
    pub fn page(&self) -> Page {
        let input = &self.analysis.input;
        Page::new(&self.analysis.program, &self.report(), input.is_markdown.then_some(&input.text), Results::Shown)
    }

    /// The statements that have run for at least `patience`, each with its job and a few words on its progress.
    pub fn running(&self, patience: Duration) -> Vec<(&'a Unit, Key, String)> {
        let long = self.session.running().into_iter().filter(|(_, elapsed, _)| *elapsed >= patience);
        let notes: FxHashMap<Key, String> =
            long.map(|(key, elapsed, progress)| (key, note(elapsed, &progress))).collect();
        let running =
            |unit: &'a Unit| unit.jobs.iter().find_map(|job| Some((unit, job.key, notes.get(&job.key)?.clone())));
        if notes.is_empty() { Vec::new() } else { self.analysis.root().units.iter().filter_map(running).collect() }
    }

    /// Says, in Markdown, what is running on the way to a job's outcome.
    pub(super) fn activity(&self, job: &Arc<Job>) -> String {
        if let Status::Running { elapsed, progress } = self.session.status(job.key) {
            return format!("*Still {}*", note(elapsed, &progress));
        }
        let needed = LazyCell::new(|| self.analysis.program.jobs_for(vec![job.clone()]));
        let mut running = self.running(Duration::ZERO).into_iter();
        match running.find(|(_, key, _)| needed.iter().any(|job| job.key == *key)) {
            Some((unit, _, note)) => {
                let (line, source) = (self.analysis.lines.line(unit.span.start), unit.span.of(self.analysis.code()));
                format!("*Waiting for line {line},* {}*, which is still {note}*", code(&excerpt(source, 40)))
            }
            None => "*Still running*".into(),
        }
    }
}

fn note(elapsed: Duration, progress: &str) -> String {
    format!("running for {} s{}{progress}", elapsed.as_secs(), if progress.is_empty() { "" } else { ": " })
}
