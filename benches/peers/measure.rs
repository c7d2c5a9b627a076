//! The time and memory of one process.
//!
//! Linux starts a child's peak memory at its parent's. So the command is started by a fresh copy of this program, which
//! is small, and which prints what it measured.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use wait4::Wait4;

const FLAG: &str = "--measure";
/// The status of a shell that cannot find a program.
const NOT_FOUND: i32 = 127;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Usage {
    pub wall: Duration,
    pub cpu: Duration,
    pub bytes: u64,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Failure {
    NotInstalled,
    OutOfTime,
    Exit(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        if error.kind() == io::ErrorKind::NotFound { Failure::NotInstalled } else { Failure::Exit(error.to_string()) }
    }
}

/// Runs a command with its standard output in a file.
pub fn measure(command: &[String], output: &Path, limit: Duration) -> Result<Usage, Failure> {
    let mut copy = Command::new(std::env::current_exe()?);
    let printed = copy.arg(FLAG).arg(limit.as_secs_f64().to_string()).arg(output).args(command).output()?.stdout;
    serde_json::from_slice(&printed).map_err(|error| Failure::Exit(error.to_string()))?
}

/// Does the copy's work, if these are its arguments.
pub fn serve(arguments: &[String]) -> Option<ExitCode> {
    let [flag, seconds, output, program, rest @ ..] = arguments else { return None };
    let limit = Duration::from_secs_f64(seconds.parse().ok().filter(|_| flag == FLAG)?);
    println!("{}", serde_json::to_string(&run(Command::new(program).args(rest), output, limit)).ok()?);
    Some(ExitCode::SUCCESS)
}

/// The command holds one end of a pipe, which tells when it ends. That end stands in for its standard input, since
/// Singular closes its standard error at once.
fn run(command: &mut Command, output: &str, limit: Duration) -> Result<Usage, Failure> {
    let ((mut alive, held), errors) = (io::pipe()?, format!("{output}.errors"));
    command.stdin(held).stdout(File::create(output)?).stderr(File::create(&errors)?);
    let start = Instant::now();
    let mut child = command.spawn()?;
    command.stdin(Stdio::null());
    let (sender, ended) = mpsc::channel();
    std::thread::spawn(move || sender.send(alive.read_to_end(&mut Vec::new()).is_ok()));
    if ended.recv_timeout(limit).is_err() {
        child.kill()?;
        child.wait()?;
        return Err(Failure::OutOfTime);
    }
    let used = child.wait4()?;
    if used.status.code() == Some(NOT_FOUND) {
        return Err(Failure::NotInstalled);
    }
    if !used.status.success() {
        let message = std::fs::read_to_string(errors)?;
        return Err(Failure::Exit(format!("{} {}", used.status, message.lines().next().unwrap_or(""))));
    }
    Ok(Usage { wall: start.elapsed(), cpu: used.rusage.utime + used.rusage.stime, bytes: used.rusage.maxrss })
}
