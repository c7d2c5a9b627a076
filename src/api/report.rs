//! What an evaluation found, with the fields of the command's JSON report.

use serde::Serialize;

use crate::check::Program;
use crate::eval;
use crate::syntax::{self, Code, LineIndex, Severity, Span};
use crate::value::Data;

/// The results and the problems of a document, each in the order of the text.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// One for each query that gave a value.
    pub results: Vec<Answer>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// False if the evaluation was cancelled before every statement had ended.
    pub complete: bool,
}

/// A query with its value.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The line on which the query starts, from 1.
    pub line: usize,
    /// The query as it is written, without its recorded result.
    pub source: String,
    /// The kind of value, such as `polynomial` or `basis`.
    #[serde(rename = "type")]
    pub type_name: String,
    /// The value's text, which reads back as that value after `=>`.
    pub value: String,
    /// The value as a tree.
    pub data: Data,
    /// False if a randomised step stands behind the value.
    pub proved: bool,
    /// The steps of `explain`.
    pub steps: Vec<String>,
}

/// An error or a warning.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The part of the text that it is about.
    #[serde(flatten)]
    pub place: Place,
    /// Whether the document is wrong, or only doubtful.
    pub severity: Severity,
    /// The kind of problem.
    pub code: Code,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
}

/// A part of a text. Lines and columns count from 1, and columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Place {
    /// The line of its first character.
    pub line: usize,
    /// The column of its first character.
    pub column: usize,
    /// The line just past its last character.
    pub end_line: usize,
    /// The column just past its last character.
    pub end_column: usize,
}

impl Place {
    pub(crate) fn of(span: Span, text: &str, lines: &LineIndex) -> Place {
        let [(line, column), (end_line, end_column)] = [span.start, span.end].map(|at| lines.line_column(text, at));
        Place { line, column, end_line, end_column }
    }
}

impl Diagnostic {
    pub(crate) fn of(found: &syntax::Diagnostic, text: &str, lines: &LineIndex) -> Diagnostic {
        let syntax::Diagnostic { span, severity, code, message, hint, .. } = found.clone();
        Diagnostic { place: Place::of(span, text, lines), severity, code, message, hint }
    }
}

impl Report {
    /// Leaves out the results and warnings before the offset `start`.
    pub(super) fn new(program: &Program, report: &eval::Report, start: usize) -> Report {
        let text = &program.root().source.text;
        let lines = LineIndex::new(text);
        let answer = |result: &eval::Answered| {
            let shown = result.shown();
            Answer {
                line: lines.line(result.source.start),
                source: result.source.of(text).to_owned(),
                type_name: shown.type_name.clone(),
                value: shown.text.clone(),
                data: shown.data.clone().expect("the session keeps each value's data"),
                proved: result.is_proved(),
                steps: shown.steps.clone(),
            }
        };
        let told = report.diagnostics.iter().filter(|it| it.span.start >= start || it.severity == Severity::Error);
        Report {
            results: report.results.iter().filter(|result| result.source.start >= start).map(answer).collect(),
            diagnostics: told.map(|found| Diagnostic::of(found, text, &lines)).collect(),
            complete: report.pending.is_empty(),
        }
    }

    /// Whether every statement has ended, and none has an error.
    pub fn is_true(&self) -> bool {
        self.complete && self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    }
}
