//! Runs jobs: the interpreter, the cache, limits and cancellation. Nothing here knows who is asking.

mod closure;
mod declarations;
#[cfg(feature = "command")]
mod disk;
mod doubts;
mod explanation;
mod interpreter;
mod invariants;
mod layout;
mod limits;
mod outcome;
mod recording;
mod report;
mod session;
mod verdict;
mod written;

pub use closure::require_stack;
#[cfg(feature = "command")]
pub use disk::DiskCache;
pub use interpreter::{Fault, Interpreter};
pub use layout::pieces;
pub use limits::{default_memory, default_threads};
pub use outcome::{Cause, Computed, Doubt, Outcome, Problem, Shown};
pub use recording::recording_edit;
use report::is_remarkable;
pub use report::{Answered, Report, answered, problems, report};
pub use session::{Pace, Session, Status};
pub use written::holds_factorisation;
