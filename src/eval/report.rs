//! Putting outcomes back at their places in the text.

use std::cell::LazyCell;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Cause, Outcome, Problem, Shown, recording_edit};
use crate::check::{Job, Key, Program, Task, Unit, UnitKind};
use crate::syntax::{Code, Diagnostic, Fix, LineIndex, Span, excerpt};

/// Finds the outcome of a job, if it has one yet.
pub type Outcomes<'a> = &'a dyn Fn(Key) -> Option<Arc<Outcome>>;

/// What is known so far about the document itself, in the order of the text.
#[derive(Default)]
pub struct Report {
    pub results: Vec<Answered>,
    /// The checker's and the evaluator's. A stale result has one fix, which updates it.
    pub diagnostics: Vec<Diagnostic>,
    /// The jobs that a limit or the user stopped, each with the index of its diagnostic.
    pub stopped: Vec<(usize, Key, Cause)>,
    /// The statements that were not evaluated, because they or something they depend on has an error.
    pub skipped: Vec<usize>,
    /// The statements that are not done yet.
    pub pending: Vec<usize>,
}

/// A query that gave a value.
pub struct Answered {
    pub statement: usize,
    /// The query, without its recorded result.
    pub source: Span,
    outcome: Arc<Outcome>,
}

impl Answered {
    pub fn shown(&self) -> &Shown {
        self.outcome.computed().and_then(|computed| computed.shown.as_ref()).expect("a query's outcome is shown")
    }

    pub fn is_proved(&self) -> bool {
        self.outcome.computed().is_some_and(|computed| computed.proved)
    }
}

/// The value of a statement, if it is a query that has given one.
pub fn answered(unit: &Unit, outcomes: Outcomes) -> Option<Answered> {
    let UnitKind::Query { source, .. } = unit.kind else { return None };
    let outcome = outcomes(unit.job(Task::Query)?.key).filter(|outcome| outcome.computed().is_some())?;
    Some(Answered { statement: unit.view.statement, source, outcome })
}

pub fn report(program: &Program, outcomes: Outcomes) -> Report {
    let root = program.root();
    let mut found: Vec<_> = root.diagnostics.iter().map(|diagnostic| (diagnostic.clone(), None)).collect();
    let (mut results, mut seen) = (Vec::new(), FxHashSet::default());
    // The outcome of an imported definition counts only if this document needs it, whoever else may have had it computed.
    let needed = LazyCell::new(|| program.jobs().iter().map(|job| job.key).collect::<FxHashSet<Key>>());
    let failed = |key: Key| outcomes(key).filter(|outcome| outcome.problem().is_some() && needed.contains(&key));
    let (mut skipped, mut pending, mut own) = (Vec::new(), Vec::new(), Vec::new());
    for unit in &root.units {
        // Each is looked up once. The last are first, so that a recorded result is never ahead of its query.
        own.clear();
        own.extend(unit.jobs.iter().rev().map(|job| (job, outcomes(job.key))));
        let answer = answered(unit, &|key| own.iter().find(|(job, _)| job.key == key)?.1.clone());
        if own.is_empty() || own.iter().any(|(_, outcome)| matches!(outcome.as_deref(), Some(Outcome::Skipped))) {
            skipped.push(unit.view.statement);
        }
        pending.extend(own.iter().any(|(_, outcome)| outcome.is_none()).then_some(unit.view.statement));
        for (job, outcome) in own.iter().rev() {
            let Some(problem) = outcome.as_deref().and_then(Outcome::problem) else { continue };
            let diagnostic = match &answer {
                Some(answer) if problem.failure.code == Code::StaleResult => {
                    stale(&root.source.text, unit, problem, answer.shown())
                }
                _ => located(unit, job, problem),
            };
            found.push((diagnostic, Some((job.key, problem.cause))));
        }
        results.extend(answer);
        if let UnitKind::Import(Some(file)) = unit.kind {
            found.extend(
                imported_failure(program, file, unit.span, &failed, &mut seen)
                    .map(|(diagnostic, job)| (diagnostic, Some(job))),
            );
        }
    }
    found.sort_by_key(|(diagnostic, _)| diagnostic.span.start);
    let jobs = found.iter().enumerate().filter_map(|(index, (_, job))| job.map(|(key, cause)| (index, key, cause)));
    let stopped = jobs.filter(|&(.., cause)| cause != Cause::Document).collect();
    Report {
        results,
        stopped,
        skipped,
        pending,
        diagnostics: found.into_iter().map(|(diagnostic, _)| diagnostic).collect(),
    }
}

fn located(unit: &Unit, job: &Job, problem: &Problem) -> Diagnostic {
    let failure = problem.failure.clone();
    let is_whole = problem.site == 0 && failure.code == Code::Assertion;
    let span = job.node.descendants().nth(problem.site).filter(|_| !is_whole).map_or(unit.span, |node| node.span);
    Diagnostic { hint: failure.hint, ..Diagnostic::error(failure.code, span, failure.message) }
}

fn stale(text: &str, unit: &Unit, problem: &Problem, shown: &Shown) -> Diagnostic {
    let (value, reason) = (excerpt(&shown.text, 200), &problem.failure.message);
    let message = format!(
        "the recorded result is wrong: the value is `{value}`{}{reason}",
        if reason.is_empty() { "" } else { "; " }
    );
    let edit = recording_edit(text, unit, &shown.text);
    let mut diagnostic =
        Diagnostic::error(Code::StaleResult, edit.as_ref().map_or(unit.span, |edit| edit.span), message);
    diagnostic.fixes.extend(edit.map(|edit| Fix { title: "Update result".into(), edits: vec![edit] }));
    diagnostic
}

/// The first definition that failed in a file or in those it imports, reported at the `span` of the import.
fn imported_failure(
    program: &Program,
    file: usize,
    span: Span,
    outcomes: Outcomes,
    seen: &mut FxHashSet<usize>,
) -> Option<(Diagnostic, (Key, Cause))> {
    let file = seen.insert(file).then(|| &program.files[file])?;
    file.units.iter().find_map(|unit| match unit.kind {
        UnitKind::Import(inner) => imported_failure(program, inner?, span, outcomes, seen),
        UnitKind::Definition => unit.jobs.iter().find_map(|job| {
            let outcome = outcomes(job.key)?;
            let Problem { failure, cause, .. } = outcome.problem()?;
            let line = LineIndex::new(&file.source.text).line(unit.span.start);
            let name = file.source.path.as_deref()?.file_name()?.display();
            let code = if failure.code == Code::Limit { Code::Limit } else { Code::Import };
            let message = format!("`{name}` has an error on line {line}: {}", failure.message);
            Some((Diagnostic::error(code, span, message), (job.key, *cause)))
        }),
        _ => None,
    })
}
