//! Putting outcomes back at their places in the text.

use std::cell::LazyCell;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Cause, Doubt, Outcome, Problem, Shown};
use crate::algebra::arith::OrderBy;
use crate::check::{Job, Key, Node, Op, Program, Task, Unit, UnitKind};
use crate::syntax::tree::Relation;
use crate::syntax::{Code, Diagnostic, LineIndex, Severity, Span, excerpt};
use crate::value::Piece;

/// Finds the outcome of a job, if it has one yet.
pub type Outcomes<'a> = &'a dyn Fn(Key) -> Option<Arc<Outcome>>;

/// What is known so far about the document itself, in the order of the text.
#[derive(Default)]
pub struct Report {
    pub results: Vec<Answered>,
    /// The checker's and the evaluator's.
    pub diagnostics: Vec<Diagnostic>,
    /// The jobs that a limit or the user stopped, each with the index of its diagnostic.
    pub stopped: Vec<(usize, Key, Cause)>,
    /// The statements that were not evaluated, because they or something they depend on has an error.
    pub skipped: Vec<usize>,
    /// The statements that are not done yet.
    pub pending: Vec<usize>,
}

impl Report {
    /// The value of the query whose recorded result has this problem, if it gave one.
    pub fn value_at(&self, program: &Program, problem: &Diagnostic) -> Option<&Answered> {
        let earlier = self.results.partition_point(|result| result.source.start <= problem.span.start);
        let result = self.results[..earlier].last()?;
        let UnitKind::Query { recorded, .. } = program.root().units[result.statement].kind else { return None };
        (problem.severity == Severity::Error && recorded?.touches(problem.span.start)).then_some(result)
    }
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
        self.outcome.computed().and_then(|computed| computed.shown.as_deref()).expect("a query's outcome is shown")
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
    report_on(program, outcomes, &|_| true)
}

/// Whether the outcome of a job may draw a diagnostic.
pub(super) fn is_remarkable(job: &Job, outcome: &Outcome) -> bool {
    let shown = outcome.computed().and_then(|computed| computed.shown.as_ref());
    outcome.problem().is_some() || !outcome.warnings().is_empty() || shown.is_some_and(|it| is_false_equation(job, it))
}

/// The report on just the statements that have a diagnostic, given the jobs that are [remarkable](is_remarkable). It has
/// all the diagnostics, and in a long document takes far less time.
pub fn problems(program: &Program, outcomes: Outcomes, remarkable: &FxHashSet<Key>) -> Report {
    let has_problem = |unit: &Unit| {
        let is_import = matches!(unit.kind, UnitKind::Import(_));
        unit.has_problem
            || !remarkable.is_empty() && (is_import || unit.jobs.iter().any(|it| remarkable.contains(&it.key)))
    };
    report_on(program, outcomes, &has_problem)
}

fn report_on(program: &Program, outcomes: Outcomes, is_included: &dyn Fn(&Unit) -> bool) -> Report {
    let root = program.root();
    let mut found: Vec<_> = root.diagnostics.iter().map(|diagnostic| (diagnostic.clone(), None)).collect();
    let (mut results, mut seen) = (Vec::new(), FxHashSet::default());
    // The outcome of an imported definition counts only if this document needs it, whoever else may have had it computed.
    let needed = LazyCell::new(|| program.jobs().iter().map(|job| job.key).collect::<FxHashSet<Key>>());
    let failed = |key: Key| outcomes(key).filter(|outcome| outcome.problem().is_some() && needed.contains(&key));
    let (mut skipped, mut pending, mut own) = (Vec::new(), Vec::new(), Vec::new());
    for unit in root.units.iter().filter(|unit| is_included(unit)) {
        // Each is looked up once. The last are first, so that a recorded result is never ahead of its query.
        own.clear();
        own.extend(unit.jobs.iter().rev().map(|job| (job, outcomes(job.key))));
        let answer = answered(unit, &|key| own.iter().find(|(job, _)| job.key == key)?.1.clone());
        if own.is_empty() || own.iter().any(|(_, outcome)| matches!(outcome.as_deref(), Some(Outcome::Skipped))) {
            skipped.push(unit.view.statement);
        }
        pending.extend(own.iter().any(|(_, outcome)| outcome.is_none()).then_some(unit.view.statement));
        for (job, outcome) in own.iter().rev() {
            let warnings = outcome.iter().flat_map(|outcome| outcome.warnings());
            found.extend(warnings.map(|doubt| (doubted(&root.source.text, unit, job, doubt), None)));
            let Some(problem) = outcome.as_deref().and_then(Outcome::problem) else { continue };
            let diagnostic = match &answer {
                Some(answer) if problem.failure.code == Code::StaleResult => stale(unit, problem, answer.shown()),
                _ => located(unit, job, problem),
            };
            found.push((diagnostic, Some((job.key, problem.cause))));
        }
        found.extend(answer.as_ref().and_then(|answer| unclaimed(unit, answer)).map(|warning| (warning, None)));
        results.extend(answer);
        if let UnitKind::Import(Some(file)) = unit.kind {
            found.extend(
                imported_failure(program, file, unit.span, &failed, &mut seen)
                    .map(|(diagnostic, job)| (diagnostic, Some(job))),
            );
        }
    }
    found.order_by_key(|(diagnostic, _)| diagnostic.span.start);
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
    let span =
        job.node.descendants().nth(problem.site).filter(|_| !is_whole).map_or(unit.span, |node| unit.span_of(node));
    Diagnostic { hint: failure.hint, ..Diagnostic::error(failure.code, span, failure.message) }
}

/// A warning at its place, with its rewrites spelt out from today's text.
fn doubted(text: &str, unit: &Unit, job: &Job, Doubt { site, warning }: &Doubt) -> Diagnostic {
    let node = job.node.descendants().nth(*site).unwrap_or(&job.node);
    let span = unit.span_of(node);
    let spelt = |piece: &Piece| {
        let operand = |index: &usize| node.args.get(*index).map(|operand| unit.span_of(operand));
        let written = match piece {
            Piece::Text(given) => return Some(given.clone()),
            Piece::Operand(index) => operand(index)?.range(),
            Piece::Before(index) => span.start..operand(index)?.start,
            Piece::After(index) => operand(index)?.end..span.end,
            Piece::Entries(index) => entries(text, unit, node.args.get(*index)?).range(),
        };
        text.get(written).map(str::to_owned)
    };
    let mut diagnostic = Diagnostic::warning(warning.code, span, &warning.message);
    diagnostic.hint = warning.hint.clone();
    let rewrites = warning.rewrites.iter().filter_map(|pieces| pieces.iter().map(spelt).collect::<Option<String>>());
    rewrites.fold(diagnostic, |diagnostic, rewrite| diagnostic.with_rewrite(span, rewrite))
}

/// What stands between the brackets of a collection. After `ideal I =` it may have none.
fn entries(text: &str, unit: &Unit, collection: &Node) -> Span {
    let whole = unit.span_of(collection);
    let written = whole.of(text);
    if collection.args.first().is_some_and(|first| first.span.start == collection.span.start) {
        return whole;
    }
    let opening = written.match_indices(['(', '[', '{', '<', '⟨']).next().map_or(0, |(at, open)| at + open.len());
    let closing = written.char_indices().next_back().map_or(0, |(at, _)| at);
    Span::new(whole.start + opening, whole.start + closing.max(opening))
}

fn is_false_equation(query: &Job, shown: &Shown) -> bool {
    let Op::Compare(relations) = &query.node.op else { return false };
    shown.text == "false" && relations.iter().all(|relation| *relation == Relation::Equal)
}

/// The warning for a bare `a == b` that is false. It reads as a claim, but is only a query.
fn unclaimed(unit: &Unit, answer: &Answered) -> Option<Diagnostic> {
    let UnitKind::Query { source, recorded: None, .. } = unit.kind else { return None };
    if !is_false_equation(unit.job(Task::Query)?, answer.shown()) {
        return None;
    }
    let warning =
        Diagnostic::warning(Code::Assertion, source, "this is false, but nothing claims it, so it is no error")
            .with_hint("write `assert` before it to claim it, or record `=> false`")
            .with_fix("Claim it with `assert`", Span::at(source.start), "assert ")
            .with_fix("Record `=> false`", Span::at(source.end), " => false");
    Some(warning)
}

fn stale(unit: &Unit, problem: &Problem, shown: &Shown) -> Diagnostic {
    let (value, reason) = (excerpt(&shown.text, 200), &problem.failure.message);
    let message = format!(
        "the recorded result is wrong: the value is `{value}`{}{reason}",
        if reason.is_empty() { "" } else { "; " }
    );
    let span = if let UnitKind::Query { recorded: Some(span), .. } = unit.kind { span } else { unit.span };
    Diagnostic::error(Code::StaleResult, span, message)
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
