//! Matrices of polynomials: determinants, minors, echelon forms and characteristic polynomials.

mod characteristic;
mod determinant;
mod expansion;
mod exterior;
pub mod formula;
mod fraction_free;
mod interpolation;
#[cfg(test)]
pub mod tests;

pub use characteristic::{characteristic_polynomial, excess_of_positive_roots, minimal_polynomial, signature};
pub use determinant::{determinant, minors};
pub use expansion::expand;
pub use exterior::{exterior_power, pfaffians};
pub use fraction_free::{Echelon, echelon, independent_columns, rank};

use crate::algebra::{Domain, Matrix, PolyRing, Scalar};

/// The entries as field elements, if no variable occurs.
pub fn constants(ring: &PolyRing, matrix: &Matrix) -> Option<Matrix<Scalar>> {
    let zero = ring.field().zero();
    matrix.try_map(|f| f.is_constant().then(|| f.coefficients().first().unwrap_or(&zero).clone()).ok_or(())).ok()
}
