//! Reports, for people and for programs.

mod github;
mod human;
mod json;
mod junit;
mod sarif;

use std::io::{self, Write};

pub use human::{print_answer, print_diagnostics};

use super::Exit;
use super::arguments::{Format, Options};
use super::document::Document;
use super::evaluator::Evaluation;
use crate::algebra::runtime::{Budget, Limits, Memo};
use crate::api::Place;
use crate::check::UnitKind;
use crate::eval::Shown;
use crate::syntax::{Diagnostic, LineIndex, Severity, Span};
use crate::value::{Postponed, Sink};

/// A document with what was found in it.
struct Checked<'a> {
    document: &'a Document,
    evaluation: &'a Evaluation,
    lines: LineIndex,
}

impl Checked<'_> {
    fn place(&self, span: Span) -> Place {
        Place::of(span, &self.document.text, &self.lines)
    }

    fn diagnostics(&self) -> &[Diagnostic] {
        &self.evaluation.report.diagnostics
    }
}

/// Gives `write` the text of a value, piece by piece as it is made. No limit applies, so no report is cut short.
fn write_value(shown: &Shown, threads: usize, write: Sink) -> io::Result<()> {
    if shown.postponed.is_empty() {
        return write(&shown.text);
    }
    let budget = Budget::new(Limits { threads, ..Limits::default() }, Memo::new(0));
    let written = budget.run(|| Postponed::fill_in(&shown.text, &shown.postponed, write));
    written.unwrap_or_else(|why| Err(io::Error::other(format!("a value could not be printed: {why:?}"))))
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

/// The message, and on another line the hint.
fn with_hint(diagnostic: &Diagnostic) -> String {
    diagnostic.hint.iter().fold(diagnostic.message.clone(), |message, hint| format!("{message}\nhint: {hint}"))
}

/// The text without the control characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\r' | '\t'), "\u{fffd}")
}

/// Writes each document's report as it comes, or for the formats that are one whole, at the end.
pub struct Reporter {
    format: Format,
    /// Whether a warning counts as an error for the exit status.
    strict: bool,
    with_data: bool,
    threads: usize,
    /// Whether standard output is taken by values.
    aside: bool,
    /// How many results were rewritten, under `update`.
    pub updated: Option<usize>,
    parts: Vec<String>,
    files: usize,
    results: usize,
    assertions: usize,
    errors: usize,
    warnings: usize,
}

impl Reporter {
    pub fn new(options: &Options, aside: bool) -> Reporter {
        Reporter {
            format: options.format,
            strict: options.strict,
            with_data: options.data,
            threads: options.engine.limits().threads,
            aside,
            updated: None,
            parts: Vec::new(),
            files: 0,
            results: 0,
            assertions: 0,
            errors: 0,
            warnings: 0,
        }
    }

    fn output(&self) -> Box<dyn Write> {
        if self.aside { Box::new(anstream::stderr()) } else { Box::new(anstream::stdout()) }
    }

    pub fn add(&mut self, document: &Document, evaluation: &Evaluation) -> io::Result<Exit> {
        let checked = Checked { document, evaluation, lines: LineIndex::new(&document.text) };
        let errors = checked.diagnostics().iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count();
        self.files += 1;
        self.results += evaluation.report.results.len();
        self.assertions +=
            evaluation.program.root().units.iter().filter(|unit| matches!(unit.kind, UnitKind::Assertion)).count();
        self.errors += errors;
        self.warnings += checked.diagnostics().len() - errors;
        match self.format {
            Format::Human => human::print_checked(&mut self.output(), &checked)?,
            Format::Github => io::stdout().write_all(github::annotations(&checked).as_bytes())?,
            Format::Json => json::write_file(io::stdout(), &checked, self.files == 1, self.with_data, self.threads)?,
            Format::Junit => self.parts.push(junit::suite(&checked)),
            Format::Sarif => self.parts.extend(sarif::results(&checked)),
        }
        let fails = errors > 0 || self.strict && !checked.diagnostics().is_empty();
        Ok(if fails { Exit::Errors } else { Exit::Success })
    }

    pub fn finish(self, exit: Exit) -> io::Result<Exit> {
        let whole = match self.format {
            Format::Human | Format::Github if self.files == 0 && exit == Exit::Usage => return Ok(exit),
            Format::Human | Format::Github => return writeln!(self.output(), "{}", self.summary()).map(|()| exit),
            Format::Json => return json::write_end(io::stdout().lock(), self.files).map(|()| exit),
            Format::Junit => junit::whole(&self.parts),
            Format::Sarif => sarif::whole(&self.parts),
        };
        writeln!(io::stdout(), "{whole}").map(|()| exit)
    }

    fn summary(&self) -> String {
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let mut summary =
            self.updated.map(|count| format!("Updated {}. ", counted(count, "result"))).unwrap_or_default();
        let (files, results) = (counted(self.files, "file"), counted(self.results, "result"));
        summary += &format!("Checked {files} ({results}, {}): ", counted(self.assertions, "assertion"));
        summary += &if self.errors == 0 { "no errors".to_owned() } else { counted(self.errors, "error") };
        if self.warnings > 0 {
            summary += &format!(", {}", counted(self.warnings, "warning"));
        }
        summary + "."
    }
}
