//! Graded modules: their pieces, their free resolutions and the invariants that are read from them.
//!
//! The invariants of a [`Submodule`](super::module::Submodule) are those of the quotient by it.

mod betti;
mod frame;
mod koszul;
mod low_degrees;
mod minimise;
mod monomials;
mod mu_basis;
mod resolution;
mod schreyer;
#[cfg(test)]
mod tests;

pub use betti::{Betti, betti, depth, last_module, projective_dimension, regularity};
pub use koszul::{is_regular_sequence, koszul, verify_koszul};
pub use low_degrees::{basis_up_to, graded_piece, standard_monomials_of_degree};
pub use mu_basis::{mu_basis, verify_mu_basis};
pub use resolution::{resolution, verify_resolution};
