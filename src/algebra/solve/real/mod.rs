//! Real solutions under conditions: in any dimension, and as parameters move.

mod branch;
mod cells;
mod component;
mod counts;
mod cover;
mod descent;
mod family;
mod guess;
pub(super) mod line;
pub(super) mod projection;
mod strata;
#[cfg(test)]
mod tests;

pub use counts::{Regions, RootCounts};
pub use strata::RealPoints;

use crate::algebra::runtime::{Runner, attempt, race};

/// So little work is not worth a race.
const SMALL_WORK: u64 = 1 << 22;

/// The result of the `main` method, unless a `rival` that gets one unit of work for its `share` gives one sooner.
fn race_with<T: Send>(share: u64, main: impl Fn() -> T + Sync, rival: impl Fn() -> Option<T> + Sync) -> T {
    let runners = [Runner::new(share, || Some(main())), Runner::new(1, &rival)];
    attempt(SMALL_WORK, &main).or_else(|| race(&runners)).expect("the main method arrives")
}
