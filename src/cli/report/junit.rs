//! `--format junit`: a suite for each file, and a case for each query, assertion and other statement with an error.

use super::{Checked, printable, with_hint};
use crate::check::UnitKind;
use crate::syntax::{Diagnostic, Severity, Span, excerpt};

fn escaped(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\n', "&#10;"), ('\r', "&#13;")];
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    entities.iter().fold(text, |text, (character, entity)| text.replace(*character, entity))
}

pub fn suite(checked: &Checked) -> String {
    let file = escaped(&checked.document.name());
    let case = |span: Span, body: String| {
        let (line, source) = (checked.place(span).line, escaped(&excerpt(span.of(&checked.document.text), 80)));
        format!(
            r#"    <testcase name="line {line}: {source}" classname="{file}" file="{file}" line="{line}">{body}</testcase>"#
        ) + "\n"
    };
    let failure = |error: &Diagnostic| {
        let (code, message, detail) = (error.code.as_str(), escaped(&error.message), escaped(&with_hint(error)));
        format!(r#"<failure type="{code}" message="{message}">{detail}</failure>"#)
    };
    let report = &checked.evaluation.report;
    let mut errors =
        checked.diagnostics().iter().filter(|diagnostic| diagnostic.severity == Severity::Error).peekable();
    let (mut cases, mut failures, mut skipped) = (Vec::new(), 0, 0);
    for (index, unit) in checked.evaluation.program.root().units.iter().enumerate() {
        let before = cases.len();
        while let Some(error) = errors.next_if(|error| error.span.start <= unit.span.end) {
            cases.push(case(unit.span, failure(error)));
        }
        failures += cases.len() - before;
        if cases.len() == before && matches!(unit.kind, UnitKind::Query { .. } | UnitKind::Assertion) {
            let was_skipped = report.skipped.binary_search(&index).is_ok();
            skipped += usize::from(was_skipped);
            cases.push(case(unit.span, if was_skipped { "<skipped/>" } else { "" }.to_owned()));
        }
    }
    cases.extend(errors.inspect(|_| failures += 1).map(|error| case(error.span, failure(error))));
    let counts = format!(r#"tests="{}" failures="{failures}" errors="0" skipped="{skipped}""#, cases.len());
    format!("  <testsuite name=\"{file}\" {counts}>\n{}  </testsuite>\n", cases.concat())
}

pub fn whole(suites: &[String]) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"ideal\">\n{}</testsuites>", suites.concat())
}
