//! Monomials as F4 holds them: packed in words, numbered by a hash table, and indexed for division.

mod divisors;
mod packing;
mod sorting;
mod table;

pub use divisors::Divisors;
pub use packing::{Monomials, Packing};
pub use sorting::ascending;
pub use table::Table;
