//! A question put to `ideal` and to a peer.

use std::path::Path;
use std::time::Duration;

use crate::measure::{Failure, Usage, measure};

pub const IDEAL: &str = env!("CARGO_BIN_EXE_ideal");
/// A peer that needs longer is stopped, and the ratio is given as a bound.
const TIME_LIMIT: Duration = Duration::from_secs(600);
/// A program is run again, and its best time kept, until it has had this long in all or five runs.
const REPEAT_WITHIN: Duration = Duration::from_secs(1);
/// The least time that can be told apart from a start-up.
const RESOLUTION: Duration = Duration::from_millis(5);

pub struct Suite {
    /// One word, for the command line.
    pub name: &'static str,
    /// What is measured, in a sentence.
    pub about: &'static str,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub name: String,
    /// Given to `ideal eval`. The answer is the values of its queries, one on each line.
    pub document: String,
    pub threads: usize,
    /// Ways to ask a peer, likeliest first. The fastest counts, and a later one is stopped once it has lost.
    pub peers: Vec<Peer>,
    /// Whether our answer and what the peer printed say the same.
    pub agree: fn(&str, &str) -> bool,
}

pub struct Peer {
    /// Found on the `PATH`, or at the environment variable of the same name in capitals.
    pub program: &'static str,
    /// The path of a file that holds the `script` is added after these.
    pub arguments: Vec<String>,
    pub script: String,
    /// A script that does nothing, whose time is taken off.
    idle_script: Option<String>,
    limit: Duration,
    /// The case is left out unless this peer finishes in that time.
    entry_limit: Option<Duration>,
}

pub struct Outcome {
    pub ours: Usage,
    pub theirs: Rival,
}

pub enum Rival {
    Absent,
    Stopped(Duration),
    Finished(Usage),
}

impl Peer {
    pub fn new(program: &'static str, arguments: &[&str], script: String) -> Peer {
        let arguments = arguments.iter().map(|&argument| argument.to_owned()).collect();
        Peer { program, arguments, script, idle_script: None, limit: TIME_LIMIT, entry_limit: None }
    }

    /// With a shorter time limit.
    pub fn within(self, limit: Duration) -> Peer {
        Peer { limit, ..self }
    }

    pub fn less_start_up(self, idle_script: &str) -> Peer {
        Peer { idle_script: Some(idle_script.to_owned()), ..self }
    }

    pub fn only_within(self, limit: Duration) -> Peer {
        Peer { entry_limit: Some(limit), ..self }
    }

    fn run(&self, folder: &Path, limit: Duration) -> Result<(Usage, String), Failure> {
        let Some(idle_script) = &self.idle_script else { return self.run_script(&self.script, folder, limit) };
        let (idle, _) = self.run_script(idle_script, folder, TIME_LIMIT)?;
        let (usage, printed) = self.run_script(&self.script, folder, limit + idle.wall)?;
        let less = |whole: Duration, idle| whole.saturating_sub(idle).max(RESOLUTION);
        Ok((Usage { wall: less(usage.wall, idle.wall), cpu: less(usage.cpu, idle.cpu), ..usage }, printed))
    }

    fn run_script(&self, script: &str, folder: &Path, limit: Duration) -> Result<(Usage, String), Failure> {
        let program = std::env::var(self.program.to_uppercase()).unwrap_or_else(|_| self.program.to_owned());
        let command = [vec![program], self.arguments.clone(), vec![write(folder, "script", script)]].concat();
        best_run(&command, folder, limit)
    }
}

impl Case {
    pub fn is_eligible(&self) -> bool {
        let Ok(folder) = tempfile::tempdir() else { return true };
        let is_late = |peer: &Peer, limit| matches!(peer.run(folder.path(), limit), Err(Failure::OutOfTime));
        !self.peers.iter().any(|peer| peer.entry_limit.is_some_and(|limit| is_late(peer, limit)))
    }

    /// Runs the case beside another build of `ideal` in place of its peers.
    pub fn run_beside(&self, other: &str) -> Result<Outcome, String> {
        let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
        let run = |program| self.run_ideal(program, folder.path()).map_err(|failure| format!("{program}: {failure:?}"));
        let ((ours, answer), (theirs, their_answer)) = (run(IDEAL)?, run(other)?);
        if answer != their_answer {
            return Err("the answers differ".into());
        }
        Ok(Outcome { ours, theirs: Rival::Finished(theirs) })
    }

    pub fn run(&self, alone: bool) -> Result<Outcome, String> {
        let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
        let (ours, answer) = self.run_ideal(IDEAL, folder.path()).map_err(|failure| format!("ideal: {failure:?}"))?;
        let mut theirs = Rival::Absent;
        for peer in self.peers.iter().filter(|_| !alone) {
            let limit = if let Rival::Finished(best) = &theirs { best.wall } else { peer.limit };
            match (peer.run(folder.path(), limit), &theirs) {
                (Ok((_, printed)), _) if !(self.agree)(&answer, &printed) => return Err("the answers differ".into()),
                (Ok((usage, _)), _) if usage.wall < limit => theirs = Rival::Finished(usage),
                (Err(Failure::OutOfTime), Rival::Absent) => theirs = Rival::Stopped(limit),
                (Err(Failure::Exit(message)), _) => return Err(format!("{}: {message}", peer.program)),
                _ => {}
            }
        }
        Ok(Outcome { ours, theirs })
    }

    fn run_ideal(&self, program: &str, folder: &Path) -> Result<(Usage, String), Failure> {
        let (path, threads) = (write(folder, "case.ideal", &self.document), self.threads.to_string());
        let command = [program, "eval", &path, "--format", "json", "--threads", &threads];
        let (usage, printed) = best_run(&command.map(str::to_owned), folder, TIME_LIMIT)?;
        let report: serde_json::Value = serde_json::from_str(&printed).map_err(|e| Failure::Exit(e.to_string()))?;
        let results = report["files"][0]["results"].as_array().into_iter().flatten();
        Ok((usage, results.filter_map(|result| result["value"].as_str()).collect::<Vec<_>>().join("\n")))
    }
}

/// The first result in a JSON report, for a case whose peer is `ideal` with other flags.
pub fn first_result(report: &str) -> serde_json::Value {
    serde_json::from_str::<serde_json::Value>(report).unwrap_or_default()["files"][0]["results"][0].clone()
}

fn write(folder: &Path, name: &str, text: &str) -> String {
    let path = folder.join(name);
    std::fs::write(&path, text).expect("the temporary folder is writable");
    path.display().to_string()
}

fn best_run(command: &[String], folder: &Path, limit: Duration) -> Result<(Usage, String), Failure> {
    let output = folder.join("output");
    let mut runs = vec![measure(command, &output, limit)?];
    let printed = String::from_utf8_lossy(&std::fs::read(&output).unwrap_or_default()).into_owned();
    while runs.len() < 5 && runs.iter().map(|run| run.wall).sum::<Duration>() < REPEAT_WITHIN {
        runs.push(measure(command, &output, TIME_LIMIT)?);
    }
    Ok((runs.into_iter().min_by_key(|run| run.wall).expect("there was a first run"), printed))
}
