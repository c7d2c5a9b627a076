//! `--format github`: workflow commands, which GitHub Actions shows beside the code.

use super::{Checked, Place, printable, severity, with_hint};

fn data(text: &str) -> String {
    printable(text).replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

pub fn annotations(checked: &Checked) -> String {
    let name = data(&checked.document.name());
    let file = name.replace(':', "%3A").replace(',', "%2C");
    let annotation = |diagnostic: &crate::syntax::Diagnostic| {
        let Place { line, column, end_line, end_column } = checked.place(diagnostic.span);
        // GitHub takes columns only within one line.
        let columns = if line == end_line { format!(",col={column},endColumn={end_column}") } else { String::new() };
        let (level, code, message) = (severity(diagnostic), diagnostic.code.as_str(), data(&with_hint(diagnostic)));
        // GitHub keeps only ten annotations, so the log's own line must say where the problem is.
        format!(
            "::{level} file={file},line={line}{columns},endLine={end_line},title={code}::{name}:{line}:{column}: {message}\n"
        )
    };
    checked.diagnostics().iter().map(annotation).collect()
}
