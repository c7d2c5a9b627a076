//! Polytopes, sparse systems, lattices, toric ideals, splines and codes.

pub mod arguments;
pub mod codes;
pub mod lattices;
pub mod polytopes;

use super::Trait::{self, *};

/// The export rule of a function that Macaulay2 alone has, and that reads its arguments as rational numbers.
const RATIONAL: &[Trait] = &[Unordered, AlsoLocal, AlsoQuotient, OnlyRationals, OnlyMacaulay2, Plain];
/// Likewise, in any field.
const ANY_FIELD: &[Trait] = &[Unordered, AlsoLocal, OnlyMacaulay2, Plain];
