//! The documents under tests/documents and examples. A line that ends in `# error: CODE` or `# warning: CODE`, and
//! perhaps some words of the message, must draw that diagnostic, and no other line may draw any.

use crate::support::{column, evaluate, ideal, repository, run};

fn mismatches(folder: &str) -> Vec<String> {
    let report =
        run(ideal().args(["check", "--format", "json", "--timeout", "120"]).arg(repository(folder)), "").json();
    let mut mismatches = Vec::new();
    for file in report["files"].as_array().unwrap() {
        let path = file["path"].as_str().unwrap();
        let text = std::fs::read_to_string(path).unwrap();
        let mut found: Vec<_> = file["diagnostics"].as_array().unwrap().iter().collect();
        for (line, source) in (1..).zip(text.lines()) {
            let expected = ["error", "warning"]
                .iter()
                .find_map(|level| Some((level, source.split_once(&format!("# {level}: "))?.1)));
            let Some((level, expected)) = expected else { continue };
            let (code, words) = expected.split_once(' ').unwrap_or((expected, ""));
            let fits = |d: &&serde_json::Value| {
                d["line"] == line
                    && d["severity"] == *level
                    && d["code"] == code
                    && d["message"].as_str().unwrap().contains(words)
            };
            match found.iter().position(fits) {
                Some(index) => _ = found.remove(index),
                None => mismatches.push(format!("{path}:{line}: missing {expected}")),
            }
        }
        mismatches
            .extend(found.iter().map(|d| format!("{path}:{}: unexpected {} {}", d["line"], d["code"], d["message"])));
    }
    assert!(!report["files"].as_array().unwrap().is_empty());
    mismatches
}

#[test]
fn test_documents_draw_the_expected_diagnostics() {
    let mismatches = mismatches("tests/documents");
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

#[test]
fn examples_are_true() {
    let mismatches = mismatches("examples");
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}

/// The recorded result, made wrong in a way that suits its type.
fn falsified(recorded: &str, result: &serde_json::Value) -> String {
    let (space, written) = recorded.split_at(recorded.len() - recorded.trim_start().len());
    match result["type"].as_str().unwrap() {
        "boolean" => format!("{space}not {written}"),
        "number" | "polynomial" => format!("{space}1 + {written}"),
        _ => format!("{space}{}7, {}", &written[..1], &written[1..]),
    }
}

#[test]
fn every_changed_answer_is_noticed() {
    for entry in std::fs::read_dir(repository("tests/documents/core")).unwrap() {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let report = evaluate(&text, &[]);
        let results = report["results"].as_array().unwrap();
        let mut parts = text.split("=>");
        let head = parts.next().unwrap().to_owned();
        let changed: Vec<_> =
            std::iter::once(head).chain(parts.zip(results).map(|(part, result)| falsified(part, result))).collect();
        // A further generator leaves the unit ideal as it was.
        let wrong = results.iter().filter(|result| result["value"] != "<1>").count();
        assert_eq!(
            column(&evaluate(&changed.join("=>"), &[])["diagnostics"], "code"),
            vec!["stale-result"; wrong],
            "{text}"
        );
    }
}
