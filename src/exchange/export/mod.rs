//! Scripts with which another system confirms a document's recorded results and assertions.
//!
//! A statement is traced: our evaluator runs it, and each step that is mathematics is also written down for the peer to
//! compute. Functions and comprehensions are thereby unrolled. Wherever the trace relies on one of our own values, to
//! choose a branch, count a list or pick one of many right answers, the script gains an expectation that the peer
//! agrees. A check is `ok` only when all its expectations hold, with those of the definitions behind it.

mod arguments;
mod calls;
mod compare;
mod library;
mod msolve;
mod names;
mod operators;
mod presented;
mod rearranging;
mod rings;
mod rules;
mod script;
mod statements;
mod substitution;
mod syntax;
mod trace;
mod traced;

pub use msolve::msolve;
pub use statements::export;

use crate::eval::Fault;
use crate::value::Failure;

/// Why the peer cannot be asked, as the script reports it.
#[derive(Clone)]
struct Obstacle(String);

type Traceable<T> = Result<T, Obstacle>;

fn obstacle<T>(reason: impl Into<String>) -> Traceable<T> {
    Err(Obstacle(reason.into()))
}

impl From<Failure> for Obstacle {
    fn from(failure: Failure) -> Obstacle {
        Obstacle(format!("it has an error: {}", failure.message))
    }
}

impl From<Box<Fault>> for Obstacle {
    fn from(fault: Box<Fault>) -> Obstacle {
        fault.failure.into()
    }
}

/// Runs our own evaluator within the limits.
fn limited<T>(
    limits: &crate::algebra::runtime::Limits,
    memo: &std::sync::Arc<crate::algebra::runtime::Memo>,
    work: impl FnOnce() -> Traceable<T>,
) -> Traceable<T> {
    use crate::algebra::runtime::{Budget, Interrupt};
    Budget::new(limits.clone(), memo.clone()).run(work).unwrap_or_else(|interrupt| match interrupt {
        Interrupt::Panic(message) => obstacle(format!("internal error: {message}")),
        Interrupt::Limit(message) => obstacle(message),
        _ => obstacle("it reached the time or memory limit during the export"),
    })
}
