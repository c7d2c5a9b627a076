//! `ideal check` and `eval`.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::arguments::{Format, Options, Paths};
use super::document::Document;
use super::evaluator::{Evaluator, Observer};
use super::report::{self, Reporter};
use super::{Exit, find};
use crate::eval::Answered;

pub fn check(paths: &Paths, options: &Options) -> io::Result<Exit> {
    check_with(&Evaluator::for_report(options)?, paths, options, &mut ())
}

pub fn check_with(
    evaluator: &Evaluator,
    paths: &Paths,
    options: &Options,
    observer: &mut dyn Observer,
) -> io::Result<Exit> {
    let mut reporter = Reporter::new(options, false);
    let exit = find::for_each(paths, |document| reporter.add(&document, &evaluator.evaluate(&document, observer)?))?;
    reporter.finish(exit)
}

/// Prints each query with its value as soon as that is known, in the formats that are not one whole.
struct Printing {
    code: Arc<str>,
    format: Format,
    threads: usize,
}

impl Observer for Printing {
    fn answered(&mut self, answer: &Answered) -> io::Result<()> {
        match self.format {
            Format::Human | Format::Github => report::print_answer(&self.code, answer, self.format, self.threads),
            _ => Ok(()),
        }
    }
}

pub fn eval(file: &Path, options: &Options) -> io::Result<Exit> {
    let (document, evaluator) = (Document::read(file)?, Evaluator::for_report(options)?);
    let threads = options.engine.limits().threads;
    let mut printing = Printing { code: document.source().text, format: options.format, threads };
    let evaluation = evaluator.evaluate(&document, &mut printing)?;
    let mut reporter = Reporter::new(options, options.format == Format::Human);
    let exit = reporter.add(&document, &evaluation)?;
    // The process is about to end, and need not free a large result first.
    std::mem::forget((evaluator, evaluation));
    reporter.finish(exit)
}
