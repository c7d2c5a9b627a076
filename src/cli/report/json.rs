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

const START: &str = r#"{"version":1,"files":["#;

/// Writes a file's part at once: one value can be hundreds of megabytes long.
pub fn write_file(out: impl Write, checked: &Checked, is_first: bool) -> io::Result<()> {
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
    let file = File { path: checked.document.name(), results: results.collect(), diagnostics: diagnostics.collect() };
    let mut out = io::BufWriter::new(out);
    out.write_all(if is_first { START } else { "," }.as_bytes())?;
    serde_json::to_writer(&mut out, &file)?;
    out.flush()
}

pub fn write_end(mut out: impl Write, files: usize) -> io::Result<()> {
    writeln!(out, "{}]}}", if files == 0 { START } else { "" })
}
