//! Monomials as F4 holds them: packed in words, numbered by a hash table, and indexed for division.

mod divisors;
mod exponent_sets;
mod packing;
mod sorting;
mod table;
#[cfg(test)]
mod tests;

pub use divisors::Divisors;
pub use exponent_sets::{ExponentSets, Set};
pub(super) use packing::unrolled;
pub use packing::{Monomials, Packing};
pub use sorting::{ascending, ascending_among};
pub use table::Table;
