//! Operations on ideals, each given by generators that are sorted in the ring's order.
//!
//! Intersections, quotients and saturations commute with localisation, so they serve local and mixed orders too.

mod elimination;
mod invariants;

pub use elimination::{eliminate, in_radical, intersect, quotient, saturate};
pub use invariants::{degree, dimension, is_subset, standard_monomials};
