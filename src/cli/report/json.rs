//! `--format json`.

use std::io::{self, Write};

use serde::Serialize;

use super::{Checked, Place, severity};

#[derive(Serialize)]
struct File<'a> {
    path: String,
    results: Vec<Answer<'a>>,
    diagnostics: Vec<Problem<'a>>,
}

#[derive(Serialize)]
struct Answer<'a> {
    line: usize,
    source: &'a str,
    r#type: &'a str,
    value: &'a str,
    proved: bool,
    #[serde(skip_serializing_if = "<[String]>::is_empty")]
    steps: &'a [String],
}

#[derive(Serialize)]
struct Problem<'a> {
    #[serde(flatten)]
    place: Place,
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<&'a str>,
}

pub fn file(checked: &Checked) -> serde_json::Result<String> {
    let results = checked.evaluation.report.results.iter().map(|result| Answer {
        line: checked.place(result.source).line,
        source: result.source.of(&checked.evaluation.program.root().source.text),
        r#type: &result.shown().type_name,
        value: &result.shown().text,
        proved: result.is_proved(),
        steps: &result.shown().steps,
    });
    let diagnostics = checked.diagnostics().iter().map(|diagnostic| Problem {
        place: checked.place(diagnostic.span),
        severity: severity(diagnostic),
        code: diagnostic.code.as_str(),
        message: &diagnostic.message,
        hint: diagnostic.hint.as_deref(),
    });
    serde_json::to_string(&File {
        path: checked.document.name(),
        results: results.collect(),
        diagnostics: diagnostics.collect(),
    })
}

/// Writes the files' parts where they lie: one value can be hundreds of megabytes long.
pub fn write_whole(out: &mut impl Write, files: &[String]) -> io::Result<()> {
    write!(out, r#"{{"version":1,"files":["#)?;
    for (index, file) in files.iter().enumerate() {
        write!(out, "{}{file}", if index > 0 { "," } else { "" })?;
    }
    writeln!(out, "]}}")
}
