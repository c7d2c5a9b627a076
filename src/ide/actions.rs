//! What can be done at a place: mend, record, insert, prove, stop.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::hints::is_bare_query;
use super::recording::{Results, Writing};
use super::subject::Subject;
use super::{Snapshot, hover};
use crate::check::{Job, Key, Op, Task, Unit, UnitKind};
use crate::eval::{Cause, Outcome, Report};
use crate::syntax::{Diagnostic, Edit, Span, new_line_like};
use crate::value::Type;

/// A selection of many statements gets the actions of the first few.
const MOST_STATEMENTS: usize = 50;
/// Normal forms are computed beforehand modulo the latest few ideals, and modulo the others on request.
const MOST_COMPUTED: usize = 6;
const MOST_IDEALS: usize = 200;

pub struct Action {
    pub title: String,
    pub purpose: Purpose,
    /// Where the statement that it is about starts. With the title, this tells it from the other actions.
    pub site: usize,
    pub writing: Writing,
    /// To be run after the edits.
    pub command: Option<(Command, Key)>,
}

pub enum Purpose {
    Mend(Box<Diagnostic>),
    /// It replaces a recorded result, and so changes what the document claims.
    Update(Box<Diagnostic>),
    Compute,
    UpdateAll,
    RecordAll,
}

/// What the server can be told to do with a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Command {
    RunWithoutTimeLimit,
    RunAgain,
    Prove,
    Stop,
    ShowValue,
    /// Record the query's value once there is one.
    Record,
}

impl Action {
    fn writing(title: impl Into<String>, purpose: Purpose, site: usize, writing: Writing) -> Action {
        Action { title: title.into(), purpose, site, writing, command: None }
    }

    fn commanding(title: &str, command: Command, key: Key) -> Action {
        let action = Action::writing(title, Purpose::Compute, 0, Writing::Ready(Vec::new()));
        Action { command: Some((command, key)), ..action }
    }
}

/// The actions for the statements in `span`, or if there are none, for those on its line.
pub fn at(snapshot: &Snapshot, span: Span) -> Vec<Action> {
    gathered(snapshot, span, true)
}

/// The same without the new queries, which take computations that the document does not ask for.
#[cfg(any(feature = "playground", test))]
pub fn without_insertions(snapshot: &Snapshot, span: Span) -> Vec<Action> {
    gathered(snapshot, span, false)
}

fn gathered(snapshot: &Snapshot, span: Span, with_insertions: bool) -> Vec<Action> {
    let analysis = snapshot.analysis;
    let units = Some(analysis.units_in(span)).filter(|units| !units.is_empty());
    let units = units.unwrap_or_else(|| analysis.units_in(analysis.line_at(span.start)));
    let units = &units[..units.len().min(MOST_STATEMENTS)];
    let Some((first, last)) = units.first().zip(units.last()) else { return Vec::new() };
    units.iter().for_each(|unit| _ = snapshot.ask_unit(unit));

    let report = snapshot.problems();
    let mut actions = mending(&report, first.span.to(last.span));
    actions.extend(units.iter().filter_map(|unit| recording(snapshot, unit, &report)));
    if with_insertions {
        actions.extend(inserting(snapshot, first, span));
    }
    actions.extend(steering(snapshot, first, span.start));
    if !snapshot.stale(&report).is_empty() {
        actions.extend(on_all(snapshot, Results::Stale));
    }
    actions
}

/// The action with this title and site, among those at `span` and those on the whole document.
pub fn find(snapshot: &Snapshot, span: Span, title: &str, site: usize) -> Option<Action> {
    match [Results::Stale, Results::Unrecorded].into_iter().find(|&results| title_on_all(results) == title) {
        Some(results) => on_all(snapshot, results),
        None => at(snapshot, span).into_iter().find(|action| action.title == title && action.site == site),
    }
}

fn title_on_all(results: Results) -> &'static str {
    match results {
        Results::Stale => "Update all stale results",
        Results::Unrecorded => "Record all results",
    }
}

/// The action that writes all such results of the document, if there are any.
pub fn on_all(snapshot: &Snapshot, results: Results) -> Option<Action> {
    let (title, units) = (title_on_all(results), &snapshot.analysis.root().units);
    let (purpose, concerned) = match results {
        Results::Stale => (Purpose::UpdateAll, snapshot.stale(&snapshot.problems())),
        Results::Unrecorded => (Purpose::RecordAll, units.iter().filter(|unit| is_bare_query(unit)).collect()),
    };
    let answers = concerned.into_iter().filter_map(|unit| snapshot.answered(unit));
    if answers.map(|answer| answer.shown().text.len()).sum::<usize>() > snapshot.most_written.get() {
        return Some(Action::writing(title, purpose, 0, Writing::Later));
    }
    let edits = snapshot.batch(results).edits;
    (!edits.is_empty()).then(|| Action::writing(title, purpose, 0, Writing::Ready(edits)))
}

/// Records a bare query's value, or replaces a result that is stale or has a mistake in it, such as a variable that
/// the ring no longer has.
fn recording(snapshot: &Snapshot, unit: &Unit, report: &Report) -> Option<Action> {
    let (title, purpose) = if is_bare_query(unit) {
        ("Record result", Purpose::Compute)
    } else {
        let value_at = |problem: &Diagnostic| report.value_at(&snapshot.analysis.program, problem);
        let is_here = |problem: &&Diagnostic| value_at(problem).is_some_and(|it| it.statement == unit.view.statement);
        ("Update result", Purpose::Update(report.diagnostics.iter().find(is_here)?.clone().into()))
    };
    Some(Action::writing(title, purpose, unit.span.start, snapshot.recording(unit)?))
}

fn mending(report: &Report, span: Span) -> Vec<Action> {
    let mut actions = Vec::new();
    for (index, problem) in report.diagnostics.iter().enumerate().filter(|(_, it)| span.touches(it.span.start)) {
        let purpose = || Purpose::Mend(problem.clone().into());
        for fix in &problem.fixes {
            actions.push(Action::writing(&fix.title, purpose(), problem.span.start, Writing::Ready(fix.edits.clone())));
        }
        for &(_, key, cause) in report.stopped.iter().filter(|(at, ..)| *at == index) {
            let again = match cause {
                Cause::Time => Action::commanding("Run without a time limit", Command::RunWithoutTimeLimit, key),
                _ => Action::commanding("Run again", Command::RunAgain, key),
            };
            actions.push(Action { purpose: purpose(), ..again });
        }
    }
    actions
}

/// Stopping a statement, and proving or opening what it or the thing under the cursor gave.
fn steering(snapshot: &Snapshot, unit: &Unit, offset: usize) -> Vec<Action> {
    let analysis = snapshot.analysis;
    let running = snapshot.running(Duration::ZERO).into_iter().find(|(running, ..)| running.span == unit.span);
    let pointed = analysis.subject_at(offset).map(|subject| snapshot.typed(subject).shown_job(analysis));
    let find = |jobs: &mut dyn Iterator<Item = &Arc<Job>>, wanted: fn(&Outcome) -> Option<bool>| {
        jobs.map(|job| job.key).find(|&key| snapshot.peek(key).as_deref().and_then(wanted) == Some(true))
    };
    let unproved = find(&mut unit.jobs.iter().rev(), |outcome| Some(!outcome.computed()?.proved));
    let cut = find(&mut pointed.iter().chain(&unit.jobs), |outcome| {
        Some(hover::is_cut(&outcome.computed()?.shown.as_ref()?.text))
    });
    let offers = [
        ("Stop this computation", Command::Stop, running.map(|(_, key, _)| key)),
        ("Prove this result", Command::Prove, unproved),
        ("Open the whole value", Command::ShowValue, cut),
    ];
    offers.into_iter().filter_map(|(title, command, key)| Some(Action::commanding(title, command, key?))).collect()
}

/// New queries about the polynomial and the ideal at `span`.
fn inserting(snapshot: &Snapshot, unit: &Unit, span: Span) -> Vec<Action> {
    let analysis = snapshot.analysis;
    let mut parts: Vec<Subject> = analysis.expressions_at(unit, span).collect();
    let selected = parts.iter().position(|part| part.span == span).map(|at| parts.remove(at));
    // A whole polynomial is likelier to be meant than one of its terms.
    let whole_first = analysis.subject_of(unit).into_iter().chain(parts.into_iter().rev());
    let subjects = selected.into_iter().chain(analysis.name_at(span.start)).chain(whole_first);
    let subjects: Vec<Subject> = subjects.map(|subject| snapshot.typed(subject)).collect();
    let of_type = |ty: Type| subjects.iter().find(|subject| subject.fact.ty == ty);
    let insertion = Insertion { snapshot, after: unit };
    let mut actions = of_type(Type::Poly).map_or(Vec::new(), |f| insertion.normal_forms(f));
    let basis =
        |ideal: &Subject| insertion.action("Insert Gröbner basis".into(), format!("groebner({})", ideal.query), true);
    actions.extend(of_type(Type::Ideal).and_then(basis));
    actions
}

struct Insertion<'a> {
    snapshot: &'a Snapshot<'a>,
    after: &'a Unit,
}

impl Insertion<'_> {
    fn normal_forms(&self, f: &Subject) -> Vec<Action> {
        let analysis = self.snapshot.analysis;
        let program = &analysis.program;
        let visible = program.visible(&analysis.view_after(self.after));
        let shares_ring =
            |ring: usize| f.fact.ring().is_some_and(|own| program.rings[own].is_like(&program.rings[ring]));
        let ideals = visible.iter().rev().map(|&id| &program.definitions[id]);
        let ideals = ideals.filter(|it| it.fact.ty == Type::Ideal && it.fact.ring().is_some_and(shares_ring));
        let actions = ideals.take(MOST_IDEALS).enumerate().filter_map(|(rank, ideal)| {
            let (title, query) =
                (format!("Insert normal form modulo {}", ideal.name), format!("reduce({}, {})", f.query, ideal.name));
            self.action(title, query, rank < MOST_COMPUTED)
        });
        actions.collect()
    }

    /// Adds a query with its value. If that is not known yet it adds the query alone, to be recorded when it ends.
    fn action(&self, title: String, query: String, compute: bool) -> Option<Action> {
        let analysis = self.snapshot.analysis;
        let view = analysis.view_after(self.after);
        // The document may have given the built-in's name to something else.
        let (job, fact) =
            analysis.program.probe(view, &query).filter(|(job, _)| matches!(job.node.op, Op::Call { .. }))?;
        if self.neighbours().any(|unit| unit.job(Task::Query).is_some_and(|asked| asked.key == job.key)) {
            return None;
        }
        let may_compute = compute && !self.snapshot.is_stopped(&job, self.after.span);
        let outcome = if may_compute { self.snapshot.ask(&job) } else { self.snapshot.peek(job.key) };
        let value = outcome.as_deref().and_then(Outcome::computed).and_then(|computed| computed.shown.as_ref());

        let mut added = new_line_like(analysis.code(), self.after.span.start) + &query;
        let span = Span::new(added.len() - query.len(), added.len());
        let unit = Unit::unchecked(span, UnitKind::Query { source: span, recorded: None, fact }, view);
        match value.map(|value| self.snapshot.writing(&added, &unit, value)) {
            Some(Writing::Ready(edits)) => added.extend(edits.into_iter().map(|edit| edit.text)),
            Some(Writing::Later) => return Some(Action::writing(title, Purpose::Compute, 0, Writing::Later)),
            Some(Writing::Refused(_)) | None => {}
        }

        // A later statement on the same line might change what the names mean.
        let end = analysis.line_at(self.after.span.end).end;
        let next = analysis.root().units.get(view.statement).filter(|next| next.span.start < end);
        let edit = Edit { span: Span::at(next.map_or(end, |_| self.after.span.end)), text: added };
        let command = outcome.is_none().then_some((Command::Record, job.key));
        Some(Action { title, purpose: Purpose::Compute, site: 0, writing: Writing::Ready(vec![edit]), command })
    }

    /// The statement and the queries that follow it at once, among which an earlier insertion would be.
    fn neighbours(&self) -> impl Iterator<Item = &Unit> {
        let later = &self.snapshot.analysis.root().units[self.after.view.statement + 1..];
        std::iter::once(self.after).chain(later.iter().take_while(|unit| matches!(unit.kind, UnitKind::Query { .. })))
    }
}
