//! Operations on ideals, each given by generators that are sorted in the ring's order.
//!
//! Intersections, quotients and saturations commute with localisation, so they serve local and mixed orders too.

mod elimination;
mod invariants;

pub use elimination::{eliminate, in_radical, intersect, quotient, saturate};
pub use invariants::{
    count_standard_monomials, degree, degree_of, dimension, dimension_of, is_subset, standard_monomials,
};
