//! Dense matrices, and linear algebra over rings and fields.

mod characteristic;
mod dense;
mod determinant;
mod expansion;
pub mod formula;
mod fraction_free;
mod gauss;
mod interpolation;
#[cfg(test)]
pub mod tests;

pub use characteristic::{characteristic_polynomial, charpoly, minimal_polynomial, signature};
pub use dense::Matrix;
pub use determinant::{determinant, minors};
pub use expansion::expand;
pub use fraction_free::{Echelon, echelon, rank};
pub use gauss::{field_determinant, first_relation, rref};

use crate::algebra::{Domain, PolyRing, Scalar};

/// The entries as field elements, if no variable occurs.
pub fn constants(ring: &PolyRing, matrix: &Matrix) -> Option<Matrix<Scalar>> {
    let zero = ring.field().zero();
    matrix.try_map(|f| f.is_constant().then(|| f.coefficients().first().unwrap_or(&zero).clone()).ok_or(())).ok()
}
