//! The memory limit is on the whole process: its peak stays under twice the limit, plus the program's own pages and a
//! few times the text.
#![cfg(target_os = "linux")]

use std::process::Stdio;

use wait4::Wait4;

use crate::support::{column, evaluate, ideal, run};

const LIMIT_MIB: u64 = 32;

/// The report on a document, and the peak of the process in bytes.
fn measured(document: &str) -> (serde_json::Value, u64) {
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["a.ideal", "report.json"].map(|name| folder.path().join(name));
    std::fs::write(&input, document).unwrap();
    let mut command = ideal();
    command.args(["check", "--format=json", "--threads=2", "--memory", &LIMIT_MIB.to_string()]).arg(&input);
    let report = Stdio::from(std::fs::File::create(&output).unwrap());
    let usage = command.stdout(report).spawn().unwrap().wait4().unwrap();
    assert!(matches!(usage.status.code(), Some(0 | 1)), "{}", usage.status);
    let mut report: serde_json::Value = serde_json::from_slice(&std::fs::read(output).unwrap()).unwrap();
    (report["files"][0].take(), usage.rusage.maxrss)
}

/// The codes of the diagnostics, once the peak has been found to be within its bound.
fn codes_within_bound(document: &str) -> Vec<String> {
    let ((report, peak), (_, own_pages)) = (measured(document), measured("1"));
    let bound = ((2 * LIMIT_MIB) << 20) + own_pages + 4 * document.len() as u64;
    assert!(peak < bound, "{} MiB for {}", peak >> 20, &document[..document.len().min(80)]);
    column(&report["diagnostics"], "code")
}

#[test]
fn values_that_no_statement_needs_are_released() {
    let lists: String = (1..=100).map(|k| format!("let L{k} = {k}..{}\n", 200_000 + k)).collect();
    let lengths: String = (1..=100).map(|k| format!("assert len(L{k}) == 200001\n")).collect();
    assert_eq!(codes_within_bound(&(lists + &lengths)), [""; 0]);
}

#[test]
fn past_the_limit_comes_one_error() {
    let terms: Vec<String> = (1..=400_000).map(|k| format!("{k}*x^{k}")).collect();
    let rings: String = (1..=1000).map(|k| format!("ring R{k} = QQ[x1..x9000]\n")).collect();
    for document in [
        "let L = 1..2500\nmatrix([L for k in L])",
        "ring R = QQ[x]\nkernel(matrix([[x^k for k in 1..3000]]))",
        "ring R = QQ[x, y]\nlet twice(I) = <I, I>\nlen(gens(iterate(twice, <x, y>, 60)))",
        &format!("ring R = QQ[x]\npoly f = {}", terms.join(" + ")),
        &rings,
    ] {
        let codes = codes_within_bound(document);
        assert!(codes == ["limit"] || codes.is_empty() && document.contains("kernel"), "{codes:?}");
    }
    assert!(codes_within_bound("ring R = QQ[x, y]\nlet twice(I) = I + I\niterate(twice, <x, y>, 60)").len() <= 1);
}

#[test]
fn a_large_basis_is_printed_as_it_is_made() {
    let name = "t".repeat(2000);
    let ring = format!("ring R = GF(32003)[a1..a30, {name}] order lex\npoly f = sum([{name}^k for k in 1..1000])");
    let basis = "groebner(<a[i] - i*f for i in 1..30>)";
    let (report, peak) = measured(&format!("{ring}\n{basis}"));
    let length = report["results"][0]["value"].as_str().unwrap().len() as u64;
    let (_, unprinted) = measured(&format!("{ring}\nlen({basis})"));
    assert!(length > 60_000_000 && peak < unprinted + length / 2, "{} MiB for {length} bytes", peak >> 20);
}

#[test]
fn a_text_is_the_same_however_it_is_made() {
    let document = "ring R = QQ[a1..a21, t] order lex\npoly f = sum([t^k/k for k in 1..1000])
        ideal I = <a[i] - i*f for i in 1..21>\nlet G = groebner(I)\n(G, I + I, 1)\n[g for g in G]\nG => {1}";
    // A value that is wanted as a tree is printed whole, and one thread prints it in one go.
    let whole = evaluate(document, &["--data", "--threads=1"]);
    let values = column(&whole["results"], "value");
    let elements = &values[1][1..values[1].len() - 1];
    assert_eq!(values[0], format!("({{{elements}}}, <{elements}>, 1)"));
    for threads in ["--threads=1", "--threads=3"] {
        let report = evaluate(document, &[threads]);
        assert!(column(&report["results"], "value") == values && report["diagnostics"] == whole["diagnostics"]);
    }
    let [streamed, held] =
        [&[][..], &["--data"]].map(|options| run(ideal().args(["eval", "-"]).args(options), document));
    assert!(streamed.stdout.contains(&values[0]) && (streamed.stdout, streamed.stderr) == (held.stdout, held.stderr));
}
