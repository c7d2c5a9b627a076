//! Runs jobs: the interpreter, the cache, limits and cancellation. Nothing here knows who is asking.

mod closure;
mod declarations;
mod disk;
mod doubts;
mod explanation;
mod interpreter;
mod limits;
mod outcome;
mod recording;
mod report;
mod session;
mod verdict;
mod written;

pub use closure::require_stack;
pub use disk::DiskCache;
pub use interpreter::{Fault, Interpreter};
pub use limits::{default_memory, default_threads};
pub use outcome::{Cause, Computed, Doubt, Outcome, Problem, Shown};
pub use recording::{pieces, recording_edit};
pub use report::{Answered, Report, answered, report};
pub use session::{Pace, Session, Status};
pub use written::holds_factorisation;
