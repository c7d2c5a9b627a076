//! `ideal check`, `eval` and `update`.

use std::io;
use std::path::Path;

use super::arguments::{Format, Options, Paths};
use super::document::Document;
use super::evaluator::{Evaluation, Evaluator};
use super::report::{self, Reporter};
use super::{Exit, complain, find, replace};
use crate::check::UnitKind;
use crate::eval::recording_edit;
use crate::syntax::{Code, Edit};

pub fn check(paths: &Paths, options: &Options) -> io::Result<Exit> {
    check_with(&Evaluator::new(&options.engine)?, paths, options.format, |_| {})
}

/// Checks, and shows each evaluation to `observe`.
pub fn check_with(
    evaluator: &Evaluator,
    paths: &Paths,
    format: Format,
    mut observe: impl FnMut(&Evaluation),
) -> io::Result<Exit> {
    let mut reporter = Reporter::new(format, false);
    let exit = find::for_each(paths, |document| {
        let evaluation = evaluator.evaluate(&document)?;
        observe(&evaluation);
        reporter.add(&document, &evaluation)
    })?;
    reporter.finish(exit)
}

pub fn eval(file: &Path, options: &Options) -> io::Result<Exit> {
    let (document, evaluator) = (Document::read(file)?, Evaluator::new(&options.engine)?);
    let prints_values = matches!(options.format, Format::Human | Format::Github);
    let code = document.source().text;
    let evaluation = evaluator.stream(&document, &mut |answer| match prints_values {
        true => report::print_answer(&code, answer, options.format),
        false => Ok(()),
    })?;
    let mut reporter = Reporter::new(options.format, options.format == Format::Human);
    let exit = reporter.add(&document, &evaluation)?;
    // The process is about to end, and need not free a large result first.
    std::mem::forget((evaluator, evaluation));
    reporter.finish(exit)
}

pub fn update(paths: &Paths, all: bool, options: &Options) -> io::Result<Exit> {
    let evaluator = Evaluator::new(&options.engine)?;
    let mut reporter = Reporter::new(options.format, false);
    reporter.updated = Some(0);
    let exit = find::for_each(paths, |document| {
        let evaluation = evaluator.evaluate(&document)?;
        let edits = updates(&evaluation, all);
        if edits.is_empty() {
            return reporter.add(&document, &evaluation);
        }
        let text = document.edited(&edits);
        if let Err(error) = replace::replace(&document, &text) {
            return reporter.add(&document, &evaluation).map(|_| complain(error));
        }
        reporter.updated = reporter.updated.map(|count| count + edits.len());
        let updated = Document::with_text(&document, &text);
        reporter.add(&updated, &evaluator.evaluate(&updated)?)
    })?;
    reporter.finish(exit)
}

fn updates(Evaluation { program, report }: &Evaluation, all: bool) -> Vec<Edit> {
    let stale = report.diagnostics.iter().filter(|diagnostic| diagnostic.code == Code::StaleResult);
    let bare = report.results.iter().filter(|_| all).filter_map(|result| {
        let unit = &program.root().units[result.statement];
        matches!(unit.kind, UnitKind::Query { recorded: None, .. })
            .then(|| recording_edit(&program.root().source.text, unit, &result.shown().text))?
    });
    stale.flat_map(|diagnostic| &diagnostic.fixes).flat_map(|fix| fix.edits.clone()).chain(bare).collect()
}
