//! The manual is true: its examples run, and the reference is what the declarations say.

use crate::support::{evaluate, ideal, repository, run};

#[test]
fn the_reference_page_is_current() {
    let page = std::fs::read_to_string(repository("docs/functions.md")).unwrap();
    assert!(run(ideal().arg("reference"), "").stdout == page, "run `ideal reference > docs/functions.md`");
}

#[test]
fn every_built_in_has_an_example_that_holds() {
    let page = run(ideal().arg("reference"), "").stdout;
    for entry in page.split("\n**").skip(1) {
        let name = entry[1..].split('(').next().unwrap();
        let example = entry.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
        assert!(example.contains(name) && (example.contains("=>") || example.contains("assert")), "{entry}");
        let report = evaluate(&format!("ring R = QQ[x, y, z]\n{example}"), &[]);
        assert_eq!(report["diagnostics"], serde_json::json!([]), "{example}");
    }
}

#[test]
fn the_blocks_of_the_readme_and_docs_are_true() {
    let output = run(ideal().arg("check").args(["README.md", "docs"].map(repository)), "");
    assert_eq!(output.status, 0, "{}{}", output.stdout, output.stderr);
}
