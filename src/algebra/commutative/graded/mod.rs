//! Graded modules: Hilbert functions, free resolutions and the invariants that are read from them.
//!
//! The invariants of a [`Submodule`](super::module::Submodule) are those of the quotient by it.

mod betti;
mod frame;
mod hilbert;
mod koszul;
mod minimise;
mod monomials;
mod mu_basis;
mod resolution;
mod schreyer;
#[cfg(test)]
mod tests;

pub use betti::{betti, depth, projective_dimension, regularity};
pub use hilbert::{HilbertSeries, standard_monomials_of_degree};
pub use koszul::{is_regular_sequence, koszul, verify_koszul};
pub use mu_basis::{mu_basis, verify_mu_basis};
pub use resolution::{resolution, verify_resolution};
