//! Integers and rationals of any size. Only this module knows how a large integer is stored.

mod decimal;
mod digits;
mod euclid;
mod integer;
mod large;
mod operators;
mod rational;
#[cfg(test)]
mod tests;

pub use decimal::DecimalWriter;
pub use digits::ProductSum;
pub use euclid::Euclid;
pub use integer::{Integer, require_bits};
pub use rational::Rational;
