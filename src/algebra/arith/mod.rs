//! Arithmetic: integers, rationals, word fields, vector kernels and primes, and the traits of coefficient domains.

pub mod combinatorics;
pub mod convolution;
mod domains;
pub mod kernel;
pub mod limbs;
pub mod number;
mod prime;
mod sorting;
#[cfg(test)]
mod tests;
mod traits;
mod word;

pub use domains::{Integers, Rationals, Residues, integer_multiple};
pub use prime::is_prime_word;
pub use sorting::OrderBy;
pub use traits::{Domain, Field, power_by_squaring, sum_term_by_term};
pub use word::WordField;
