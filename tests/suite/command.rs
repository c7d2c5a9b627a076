//! The command's reports, options and exit statuses.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

use serde_json::json;

use crate::support::{Output, column, evaluate, ideal, peer, run};

const MIXED: &str = "ring R = QQ[λ]\nλ + λ\nassert λ in <λ^2>\nλ^2 => λ\n";

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn run_in(folder: &Path, arguments: &[&str]) -> Output {
    run(ideal().current_dir(folder).args(arguments), "")
}

#[test]
fn json_has_the_documented_shape() {
    let output = run_in(folder(&[("a.ideal", MIXED)]).path(), &["check", "--format", "json"]);
    let report = output.json();
    assert_eq!((output.status, &report["version"], &report["files"][0]["path"]), (1, &json!(1), &json!("a.ideal")));
    let result = json!({"line": 2, "source": "λ + λ", "type": "polynomial", "value": "2*λ", "proved": true});
    assert_eq!(report["files"][0]["results"][0], result);
    let message = "the assertion is false: the remainder of `λ` is `λ`, not 0";
    let diagnostic = json!({"line": 3, "column": 1, "end_line": 3, "end_column": 18, "severity": "error", "code": "assertion", "message": message});
    assert_eq!(report["files"][0]["diagnostics"][0], diagnostic);
}

#[test]
fn people_see_values_the_source_line_and_a_diff() {
    let output = run(ideal().args(["eval", "-"]), MIXED);
    assert_eq!(output.stdout, "λ + λ => 2*λ\nλ^2 => λ^2\n");
    for expected in ["error[assertion]", "3 | assert λ in <λ^2>", "- λ\n", "+ λ^2\n", "2 errors."] {
        assert!(output.stderr.contains(expected), "{expected} is not in {}", output.stderr);
    }
}

#[test]
fn reports_for_programs_keep_text_as_text() {
    let folder = folder(&[("a, b&c.ideal", MIXED)]);
    let report = |format| run_in(folder.path(), &["check", "--format", format]);
    assert!(report("github").stdout.starts_with(
        "::error file=a%2C b&c.ideal,line=3,col=1,endColumn=18,endLine=3,title=assertion::a, b&c.ideal:3:1: "
    ));
    let junit = report("junit").stdout;
    assert!(
        junit.contains(r#"<testsuite name="a, b&amp;c.ideal" tests="3" failures="2""#)
            && junit.contains("in &lt;λ^2&gt;")
    );
    let sarif = report("sarif").json();
    let results = &sarif["runs"][0]["results"];
    assert_eq!(column(results, "ruleId"), ["assertion", "stale-result"]);
    assert_eq!(results[0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "a%2C%20b%26c.ideal");
}

#[test]
fn exit_statuses_tell_errors_from_wrong_usage() {
    let folder =
        folder(&[("good.ideal", "1 => 1"), ("bad.ideal", "1/0"), ("none/notes.txt", ""), ("binary.ideal", "\0\x01")]);
    let cases: [(&[&str], i32, &str); 8] = [
        (&["check", "good.ideal"], 0, "no errors"),
        (&["check", "bad.ideal"], 1, "division by zero"),
        (&["check", "binary.ideal"], 1, "error[encoding]"),
        (&["check", "missing.ideal", "bad.ideal"], 2, "cannot read `missing.ideal`"),
        (&["check", "none"], 2, "no document found"),
        (&["eval", "none"], 2, "cannot read `none`"),
        (&["check", "--timeout=-1"], 2, "seconds"),
        (&["check", "--shard", "3/2"], 2, "K/N"),
    ];
    for (arguments, status, words) in cases {
        let output = run_in(folder.path(), arguments);
        assert_eq!(output.status, status, "{arguments:?}");
        assert!((output.stdout + &output.stderr).contains(words), "{arguments:?}");
    }
}

#[test]
fn sarif_meets_its_schema() {
    let folder = folder(&[("a.ideal", "{1, 2} => {0}\n1 == 2")]);
    let report = run_in(folder.path(), &["check", "--format", "sarif"]);
    let found = &report.json()["runs"][0];
    assert!(found["results"][0]["message"]["text"].as_str().unwrap().contains("`{{1, 2}}`"));
    assert!(column(&found["tool"]["driver"]["rules"], "id").contains(&"stale-result".to_owned()));
    let Some(mut validator) = peer("validate-sarif") else { return };
    fs::write(folder.path().join("report.json"), &report.stdout).unwrap();
    let verdict = run(validator.arg(folder.path().join("report.json")), "");
    assert_eq!(verdict.status, 0, "{}{}", verdict.stdout, verdict.stderr);
}

#[test]
fn a_warning_fails_only_a_strict_check() {
    let folder = folder(&[("a.ideal", "1 == 2")]);
    assert_eq!([&["check"][..], &["check", "--strict"]].map(|it| run_in(folder.path(), it).status), [0, 1]);
}

#[test]
fn no_document_is_passed_over_in_silence() {
    let files = [("A.IDEAL", "1/0"), ("hidden.ideal", "1/0"), (".ignore", "hidden.ideal"), ("prose.md", "Words.")];
    let folder = folder(&[&files[..], &[("binary.md", "```ideal\n1/0\n```\n\0"), ("good.ideal", "1")]].concat());
    let report = run_in(folder.path(), &["check", "--format=json"]).json();
    assert_eq!(column(&report["files"], "path"), ["A.IDEAL", "binary.md", "good.ideal", "hidden.ideal"]);
    let cases: [(&[&str], i32, &str); 3] = [
        (&["check", "prose.md"], 2, "fenced block marked `ideal`"),
        (&["check", "prose.md", "good.ideal"], 0, "nothing is checked here"),
        (&["check", "--allow-empty", "prose.md"], 0, "Checked 0 files"),
    ];
    for (arguments, status, words) in cases {
        let output = run_in(folder.path(), arguments);
        assert!(output.status == status && (output.stdout + &output.stderr).contains(words), "{arguments:?}");
    }
}

#[test]
fn a_save_cancels_the_work_that_is_being_watched() {
    let folder = folder(&[("a.ideal", "let same(a) = a\niterate(same, 1, 10^15)"), ("0.ideal", "1/0")]);
    let mut command = ideal();
    command.current_dir(folder.path()).args(["check", "--watch", "--format=github", "--threads=1"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    // Once the first file has been reported the second is about to run, and would never end.
    lines.next();
    std::thread::sleep(std::time::Duration::from_millis(300));
    fs::write(folder.path().join("a.ideal"), "6 * 7").unwrap();
    let summary = lines.find(|line| line.starts_with("Checked"));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(summary.unwrap().contains("(1 result,"));
}

#[test]
fn shards_cover_each_file_once() {
    let names = ["a.ideal", "b.ideal", "c/d.ideal", "c/é f.ideal", "g.ideal"];
    let folder = folder(&names.map(|name| (name, "1")));
    let shard =
        |part| run_in(folder.path(), &["check", ".", "a.ideal", "--format=json", "--shard", &format!("{part}/7")]);
    let mut checked: Vec<_> = (1..=7)
        .map(shard)
        .inspect(|output| assert_eq!(output.status, 0))
        .flat_map(|output| column(&output.json()["files"], "path"))
        .collect();
    checked.sort();
    assert_eq!(checked, names);
}

#[test]
fn the_cache_answers_for_unchanged_statements_and_is_never_trusted_when_damaged() {
    let cache = tempfile::tempdir().unwrap();
    let document = "let next(n) = n + 1\nlet count = iterate(next, 0, 20000)\ncount => 20000\ncount + 1\n";
    let values = |text: &str, timeout| {
        column(&evaluate(text, &["--cache", cache.path().to_str().unwrap(), "--timeout", timeout])["results"], "value")
    };
    assert_eq!(values(document, "0"), ["20000", "20001"]);
    // With no time to compute anything, the answers can only have come from the cache.
    assert_eq!(values(&format!("# Moved.\n{document}"), "1e-9"), ["20000", "20001"]);
    assert_eq!(values(&document.replace("+ 1\nlet", "+ 2\nlet"), "0"), ["40000", "40001"]);
    for entry in fs::read_dir(fs::read_dir(cache.path()).unwrap().next().unwrap().unwrap().path()).unwrap() {
        let path = entry.unwrap().path();
        fs::write(&path, fs::read_to_string(&path).unwrap().replace("\"20001\"", "\"20002\"")).unwrap();
    }
    assert_eq!(values(document, "0"), ["20000", "20001"]);
}

#[test]
fn watching_follows_a_change_in_an_import() {
    let folder = folder(&[("main/a.ideal", "import \"../n.ideal\"\nn => 1"), ("n.ideal", "let n = 1")]);
    let mut command = ideal();
    command.current_dir(folder.path()).args(["check", "--watch", "--format=github", "main"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut summaries = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap)
        .filter(|line| line.starts_with("Checked"));
    let mut notices = BufReader::new(child.stderr.take().unwrap()).lines();
    let first = summaries.next().unwrap();
    notices.next();
    fs::write(folder.path().join("n.ideal"), "let n = 2").unwrap();
    let second = summaries.next().unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(first.ends_with("no errors.") && second.ends_with("1 error."), "{first} {second}");
}

#[test]
fn completions_name_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(ideal().args(["completions", shell]), "").stdout.contains("certify"));
    }
}

#[test]
fn a_cokernel_is_a_module_in_the_report() {
    let report = crate::support::evaluate("ring R = QQ[x]\ncoker(matrix([[x]]))", &[]);
    assert_eq!(column(&report["results"], "type"), ["module"]);
}
