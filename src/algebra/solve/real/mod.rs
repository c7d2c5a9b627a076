//! Real solutions under conditions: in any dimension, and as parameters move.

mod cells;
mod component;
mod counts;
mod cover;
mod family;
pub(super) mod line;
pub(super) mod projection;
mod strata;
#[cfg(test)]
mod tests;

pub use counts::{Regions, RootCounts};
pub use strata::RealPoints;
