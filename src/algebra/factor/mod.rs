//! Greatest common divisors and factorisation.

mod euclidean;

pub use euclidean::gcd;
