//! Running the binary and its peers.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}{}", self.stdout, self.stderr))
    }
}

/// Seeded random choices, for input that both programs read.
pub struct Draw(pub u64);

impl Draw {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 += 1;
        xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes()) % bound
    }
}

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn ideal() -> Command {
    Command::new(env!("CARGO_BIN_EXE_ideal"))
}

/// Runs a command to its end, with `input` on its standard input.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    let writer = std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let _ = writer.join();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Output { status: output.status.code().unwrap_or(-1), stdout, stderr }
}

/// The JSON report on a document: its `results` and `diagnostics`.
pub fn evaluate(document: &str, options: &[&str]) -> Value {
    run(ideal().args(["eval", "-", "--format", "json"]).args(options), document).json()["files"][0].take()
}

/// One field of each entry of a list in a report.
pub fn column(entries: &Value, field: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    entries.as_array().unwrap().iter().map(|entry| text(&entry[field])).collect()
}

/// The value of each query of a document, which must have no error.
pub fn values(document: &str) -> Vec<String> {
    let report = evaluate(document, &["--timeout", "60"]);
    let errors: Vec<_> =
        report["diagnostics"].as_array().unwrap().iter().filter(|d| d["severity"] == "error").collect();
    assert!(errors.is_empty(), "{errors:#?}\nin\n{document}");
    column(&report["results"], "value")
}

/// A peer's command, if it is installed. Under CI it must be.
pub fn peer(program: &str) -> Option<Command> {
    let found = std::env::split_paths(&std::env::var_os("PATH")?).any(|folder| folder.join(program).is_file());
    assert!(found || std::env::var_os("CI").is_none(), "{program} is not installed");
    if !found {
        // The test harness hides what `eprintln!` writes in a test that passes, but not this.
        let test = std::thread::current();
        let note = format!("SKIPPED {}: {program} is not installed\n", test.name().unwrap_or("a test"));
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    found.then(|| Command::new(program))
}

/// What Singular prints for a script; `None` if it is not installed.
pub fn singular(script: &str) -> Option<String> {
    let output = run(peer("Singular")?.args(["--quiet", "--no-rc", "--no-warn"]), format!("{script}\nquit;\n"));
    assert!(!output.stdout.contains("   ? "), "Singular failed:\n{}", output.stdout);
    Some(output.stdout)
}

/// What Macaulay2 prints for a script; `None` if it is not installed.
pub fn macaulay2(script: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script.m2"), script).unwrap();
    let output = run(peer("M2")?.arg("--script").arg(folder.path().join("script.m2")), "");
    assert_eq!(output.status, 0, "Macaulay2 failed:\n{}{}", output.stdout, output.stderr);
    Some(output.stdout)
}
