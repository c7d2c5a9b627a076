//! What can be done at a place: mend, record, insert, prove, stop.

use std::sync::Arc;
use std::time::Duration;

use super::hints::is_bare_query;
use super::subject::Subject;
use super::{Snapshot, hover};
use crate::check::{Job, Key, Op, Unit, UnitKind};
use crate::eval::{Cause, Outcome, Report, recording_edit};
use crate::syntax::{Code, Diagnostic, Edit, Span, new_line_like};
use crate::value::Type;

/// A selection of many statements gets the actions of the first few.
const MOST_STATEMENTS: usize = 50;
/// Normal forms are computed beforehand modulo the latest few ideals, and modulo the others on request.
const MOST_COMPUTED: usize = 6;
const MOST_IDEALS: usize = 200;

pub struct Action {
    pub title: String,
    pub purpose: Purpose,
    pub edits: Vec<Edit>,
    /// To be run after the edits.
    pub command: Option<(Command, Key)>,
}

pub enum Purpose {
    Mend(Box<Diagnostic>),
    Compute,
    UpdateAll,
    RecordAll,
}

/// What the server can be told to do with a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    fn editing(title: impl Into<String>, purpose: Purpose, edits: Vec<Edit>) -> Action {
        Action { title: title.into(), purpose, edits, command: None }
    }

    fn commanding(title: &str, command: Command, key: Key) -> Action {
        Action { title: title.into(), purpose: Purpose::Compute, edits: Vec::new(), command: Some((command, key)) }
    }
}

/// The actions for the statements in `span`, or if there are none, for those on its line.
pub fn at(snapshot: &Snapshot, span: Span) -> Vec<Action> {
    let analysis = snapshot.analysis;
    let units = Some(analysis.units_in(span)).filter(|units| !units.is_empty());
    let units = units.unwrap_or_else(|| analysis.units_in(analysis.line_at(span.start)));
    let units = &units[..units.len().min(MOST_STATEMENTS)];
    let Some((first, last)) = units.first().zip(units.last()) else { return Vec::new() };
    units.iter().for_each(|unit| _ = snapshot.ask_unit(unit));

    let report = snapshot.report();
    let mut actions = mending(&report, first.span.to(last.span));
    actions.extend(units.iter().filter_map(|unit| replacing_unreadable(snapshot, unit, &report)));
    let recorded = units.iter().filter_map(|unit| recording(snapshot, unit));
    actions.extend(recorded.map(|edit| Action::editing("Record result", Purpose::Compute, vec![edit])));
    actions.extend(inserting(snapshot, first, span));
    actions.extend(steering(snapshot, first, span.start));
    actions.extend(update_all(&report));
    actions
}

/// The actions on the whole document.
pub fn everywhere(snapshot: &Snapshot) -> Vec<Action> {
    let units = &snapshot.analysis.root().units;
    units.iter().for_each(|unit| _ = snapshot.ask_unit(unit));
    let edits: Vec<Edit> = units.iter().filter_map(|unit| recording(snapshot, unit)).collect();
    let record_all = (!edits.is_empty()).then(|| Action::editing("Record all results", Purpose::RecordAll, edits));
    update_all(&snapshot.report()).into_iter().chain(record_all).collect()
}

/// The edit that records a bare query's value.
pub fn recording(snapshot: &Snapshot, unit: &Unit) -> Option<Edit> {
    let answer = is_bare_query(unit).then(|| snapshot.answered(unit))??;
    recording_edit(snapshot.analysis.code(), unit, &answer.shown().text)
}

/// A recorded result with a mistake in it, such as a variable that the ring no longer has, can be replaced too.
fn replacing_unreadable(snapshot: &Snapshot, unit: &Unit, report: &Report) -> Option<Action> {
    let UnitKind::Query { recorded: Some(recorded), .. } = unit.kind else { return None };
    let is_inside = |problem: &&Diagnostic| problem.code != Code::StaleResult && recorded.touches(problem.span.start);
    let problem = report.diagnostics.iter().find(is_inside)?;
    let edit = recording_edit(snapshot.analysis.code(), unit, &snapshot.answered(unit)?.shown().text)?;
    Some(Action::editing("Update result", Purpose::Mend(problem.clone().into()), vec![edit]))
}

fn update_all(report: &Report) -> Option<Action> {
    let stale = report.diagnostics.iter().filter(|diagnostic| diagnostic.code == Code::StaleResult);
    let edits: Vec<Edit> = stale.filter_map(|stale| stale.fixes.first()).flat_map(|fix| fix.edits.clone()).collect();
    (!edits.is_empty()).then(|| Action::editing("Update all stale results", Purpose::UpdateAll, edits))
}

fn mending(report: &Report, span: Span) -> Vec<Action> {
    let mut actions = Vec::new();
    for (index, problem) in report.diagnostics.iter().enumerate().filter(|(_, it)| span.touches(it.span.start)) {
        let purpose = || Purpose::Mend(problem.clone().into());
        actions.extend(problem.fixes.iter().map(|fix| Action::editing(&fix.title, purpose(), fix.edits.clone())));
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
        let outcome = if compute { self.snapshot.ask(&job) } else { self.snapshot.peek(job.key) };
        let value = outcome.as_deref().and_then(Outcome::computed).and_then(|computed| computed.shown.as_ref());

        let mut added = new_line_like(analysis.code(), self.after.span.start) + &query;
        let span = Span::new(added.len() - query.len(), added.len());
        let unit = Unit { span, kind: UnitKind::Query { source: span, recorded: None, fact }, view, jobs: Vec::new() };
        let recorded = value.and_then(|value| recording_edit(&added, &unit, &value.text));
        added.extend(recorded.map(|edit| edit.text));

        // A later statement on the same line might change what the names mean.
        let end = analysis.line_at(self.after.span.end).end;
        let next = analysis.root().units.get(view.statement).filter(|next| next.span.start < end);
        let edit = Edit { span: Span::at(next.map_or(end, |_| self.after.span.end)), text: added };
        let command = outcome.is_none().then_some((Command::Record, job.key));
        Some(Action { title, purpose: Purpose::Compute, edits: vec![edit], command })
    }
}
