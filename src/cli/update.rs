//! `ideal update`. A result is written only once the document with it has been evaluated, and it holds.

use std::collections::BTreeMap;
use std::io;

use super::arguments::{Options, Paths};
use super::document::Document;
use super::evaluator::{Evaluation, Evaluator};
use super::report::Reporter;
use super::{Exit, complain, find, replace};
use crate::check::UnitKind;
use crate::eval::recording_edit;
use crate::syntax::{Code, Diagnostic, Edit, Severity};

/// An edit for each of some statements, by its number.
type Edits = BTreeMap<usize, Edit>;

pub fn update(paths: &Paths, all: bool, options: &Options) -> io::Result<Exit> {
    let evaluator = Evaluator::new(&options.engine, options.data)?;
    let mut reporter = Reporter::new(options, false);
    reporter.updated = Some(0);
    let exit = find::for_each(paths, |document| {
        let (updated, count, evaluation) = updated(&evaluator, &document, all)?;
        if count > 0
            && let Err(error) = replace::replace(&document, &updated.text)
        {
            return reporter.add(&document, &evaluator.evaluate(&document, &mut ())?).map(|_| complain(error));
        }
        reporter.updated = reporter.updated.map(|earlier| earlier + count);
        reporter.add(&updated, &evaluation)
    })?;
    reporter.finish(exit)
}

/// The document with the new results that hold, their number, and its evaluation, which says why any other is left out.
fn updated(evaluator: &Evaluator, document: &Document, all: bool) -> io::Result<(Document, usize, Evaluation)> {
    let mut evaluation = evaluator.evaluate(document, &mut ())?;
    let (mut edits, mut refused) = (wanted_edits(&evaluation, all), Vec::new());
    let statements = evaluation.program.root().units.len();
    let mut updated = document.with_text(&document.text);
    let mut is_current = edits.is_empty();
    while !is_current {
        updated = document.with_text(&document.edited(&Vec::from_iter(edits.values().cloned())));
        evaluation = evaluator.evaluate(&updated, &mut ())?;
        let failing = failing(&evaluation, &edits, statements);
        is_current = failing.is_empty();
        edits.retain(|statement, _| !failing.contains_key(statement));
        refused.extend(failing);
    }
    for (statement, problem) in refused {
        let Some(unit) = evaluation.program.root().units.get(statement) else { continue };
        let message = format!("this value is not recorded, since its text would not check here: {}", problem.message);
        evaluation.report.diagnostics.push(Diagnostic::warning(problem.code, unit.span, message));
    }
    Ok((updated, edits.len(), evaluation))
}

fn wanted_edits(Evaluation { program, report }: &Evaluation, all: bool) -> Edits {
    let root = program.root();
    let stale = report.diagnostics.iter().filter(|diagnostic| diagnostic.code == Code::StaleResult);
    let is_bare = |statement: usize| matches!(root.units[statement].kind, UnitKind::Query { recorded: None, .. });
    let bare = report.results.iter().filter(|result| all && is_bare(result.statement));
    let results = stale.filter_map(|stale| report.value_at(program, stale)).chain(bare);
    let edits = results.filter_map(|result| {
        Some((result.statement, recording_edit(&root.source.text, &root.units[result.statement], result.shown())?))
    });
    edits.collect()
}

/// The edited statements that now have an error, each with it. If the document no longer has its `statements`, as when
/// it has grown too large to be read, that is all of them.
fn failing(
    Evaluation { program, report }: &Evaluation,
    edits: &Edits,
    statements: usize,
) -> BTreeMap<usize, Diagnostic> {
    let units = &program.root().units;
    let mut failing = BTreeMap::new();
    for error in report.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error) {
        if units.len() != statements {
            return edits.keys().map(|&statement| (statement, error.clone())).collect();
        }
        let statement = units.partition_point(|unit| unit.span.start <= error.span.start).saturating_sub(1);
        if edits.contains_key(&statement) {
            failing.insert(statement, error.clone());
        }
    }
    failing
}
