//! `--format sarif`: SARIF 2.1.0, for code scanning.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::json;

use super::{Checked, Place, severity, with_hint};
use crate::syntax::Code;

const IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub fn results(checked: &Checked) -> Vec<String> {
    let path = checked.document.name().replace(std::path::MAIN_SEPARATOR, "/");
    let is_absolute = checked.document.path.as_ref().is_some_and(|path| path.is_absolute());
    let encoded = utf8_percent_encode(&path, IN_PATH).to_string();
    let uri = if is_absolute { format!("file:///{}", encoded.trim_start_matches('/')) } else { encoded };
    let result = |diagnostic: &crate::syntax::Diagnostic| {
        let Place { line, column, end_line, end_column } = checked.place(diagnostic.span);
        let region = json!({"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column});
        let location = json!({"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}});
        // In a message, a single brace would start a placeholder.
        let message = json!({"text": with_hint(diagnostic).replace('{', "{{").replace('}', "}}")});
        json!({"ruleId": diagnostic.code.as_str(), "level": severity(diagnostic), "message": message, "locations": [location]}).to_string()
    };
    checked.diagnostics().iter().map(result).collect()
}

pub fn whole(results: &[String]) -> String {
    let rule = |code: Code| {
        let text = json!({"text": code.meaning()});
        json!({"id": code.as_str(), "shortDescription": text, "fullDescription": text, "help": text})
    };
    let tool = json!({"driver": {"name": "ideal", "version": env!("CARGO_PKG_VERSION"), "rules": Code::ALL.map(rule)}});
    let run = format!(r#"{{"tool":{tool},"columnKind":"unicodeCodePoints","results":[{}]}}"#, results.join(","));
    format!(r#"{{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{run}]}}"#)
}
