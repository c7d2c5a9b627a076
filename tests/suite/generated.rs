//! Generated documents: what `ideal update --all` records must read back, and Singular must not contradict it.
//!
//! `IDEAL_GENERATED=100..600` runs those seeds instead of the first few, and `IDEAL_GENERATED_KEEP=DIR` keeps the files.

use std::path::Path;

use crate::generator::document;
use crate::support::{ideal, peer, run};

#[derive(Debug, Default)]
struct Tally {
    documents: usize,
    recorded: usize,
    /// Queries with a `math` or `limit` error.
    refused: usize,
    confirmed: usize,
    findings: Vec<String>,
}

fn diagnostics(command: &[&str], path: &Path) -> Vec<serde_json::Value> {
    let report = run(ideal().args(command).args(["--format", "json", "--timeout", "10"]).arg(path), "").json();
    report["files"][0]["diagnostics"].as_array().unwrap().clone()
}

fn try_seed(seed: u64, folder: &Path, tally: &mut Tally) {
    let path = folder.join(format!("seed-{seed}.ideal"));
    std::fs::write(&path, document(seed, 4)).unwrap();
    diagnostics(&["update", "--all"], &path);
    tally.documents += 1;
    tally.recorded += std::fs::read_to_string(&path).unwrap().matches("=>").count();
    for problem in diagnostics(&["check"], &path) {
        match problem["code"].as_str() {
            Some("math" | "limit") => tally.refused += 1,
            _ => tally.findings.push(format!("seed {seed}, line {}: {}", problem["line"], problem["message"])),
        }
    }
    let (Some(mut limited), Some(_)) = (peer("timeout"), peer("Singular")) else { return };
    let script = run(ideal().args(["export", "--to", "singular", "--timeout", "10"]).arg(&path), "").stdout;
    let verdicts = run(limited.args(["60", "Singular", "--quiet", "--no-rc", "--no-warn"]), script).stdout;
    tally.confirmed += verdicts.lines().filter(|line| line.starts_with("ok ")).count();
    let is_finding = |line: &&str| line.starts_with("FAILED") || line.contains("internal error");
    tally.findings.extend(verdicts.lines().filter(is_finding).map(|line| format!("seed {seed}: {line}")));
}

#[test]
fn generated_documents_read_back_and_singular_agrees() {
    let seeds = std::env::var("IDEAL_GENERATED").unwrap_or_else(|_| "0..39".into());
    let (first, end) = seeds.split_once("..").expect("IDEAL_GENERATED is a range of seeds, such as 100..600");
    let temporary = tempfile::tempdir().unwrap();
    let folder = std::env::var_os("IDEAL_GENERATED_KEEP").map_or_else(|| temporary.path().to_owned(), Into::into);
    let mut tally = Tally::default();
    (first.parse().unwrap()..end.parse().unwrap()).for_each(|seed| try_seed(seed, &folder, &mut tally));
    eprintln!("{tally:#?}");
    assert!(tally.findings.is_empty(), "{:#?}", tally.findings);
    assert!(tally.recorded > 3 * tally.refused, "{tally:?}");
    assert!(peer("Singular").is_none() || 10 * tally.confirmed > 7 * tally.recorded, "{tally:?}");
}
