//! What an evaluation may use.

use std::path::PathBuf;
use std::time::Duration;

use crate::algebra::runtime::Limits;
use crate::eval;

/// The limits of an evaluation. Start from the default, which is the command's, and set the fields that differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The time limit for each statement.
    pub timeout: Option<Duration>,
    /// The bytes that the whole process may hold. Unless [`CountingAllocator`](crate::CountingAllocator) is the global
    /// allocator, only single large requests are seen.
    pub memory: usize,
    /// How many threads may work at once. No result depends on it.
    pub threads: usize,
    /// Whether every result must be proved, however long that takes.
    pub certify: bool,
    /// Varies the random choices on which an unproved result rests. No value depends on it.
    pub seed: u64,
    /// The file that the text stands for. Imports are relative to it, or without one to the working folder.
    pub path: Option<PathBuf>,
}

impl Default for Options {
    fn default() -> Options {
        let (timeout, memory, threads) =
            (Some(Duration::from_secs(600)), eval::default_memory(), eval::default_threads());
        Options { timeout, memory, threads, certify: false, seed: 0, path: None }
    }
}

impl Options {
    pub(super) fn limits(&self) -> Limits {
        let Options { timeout, memory, threads, certify, seed, .. } = *self;
        Limits { time: timeout, memory: memory.min(usize::MAX / 2), threads: threads.max(1), certify, seed }
    }
}
