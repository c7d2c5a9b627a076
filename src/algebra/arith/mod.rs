//! Arithmetic: integers, rationals, word fields and primes.

pub mod number;
