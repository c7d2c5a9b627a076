//! The roots of a square-free polynomial with integer coefficients, each isolated and then refined on demand.
//!
//! Floating point only suggests where to look. Every claim about a root rests on a [`Ball`] with a proved radius.

mod aberth;
mod ball;
mod bernstein;
mod bracket;
mod descartes;
mod disc;
mod horner;
#[cfg(test)]
mod tests;
mod wide;

pub use aberth::upper_roots;
pub use ball::Ball;
pub use bracket::{Bracket, dyadic};
pub use descartes::real_roots;
pub use disc::Disc;
pub use horner::{evaluate, steepness};
