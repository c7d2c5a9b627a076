//! Eigenspaces over any field.

use crate::algebra::Field;
use crate::algebra::fields::matrix::Echelon;
use crate::algebra::linalg::{Matrix, rref};

/// `matrix - value`, for a square matrix.
fn shifted<F: Field>(field: &F, matrix: &Matrix<F::Element>, value: &F::Element) -> Matrix<F::Element> {
    let mut shifted = matrix.clone();
    (0..matrix.rows()).for_each(|k| shifted[(k, k)] = field.sub(&matrix[(k, k)], value));
    shifted
}

/// A basis of the eigenspace, in which each vector's last nonzero entry is 1.
pub fn eigenspace<F: Field>(field: &F, matrix: &Matrix<F::Element>, value: &F::Element) -> Vec<Vec<F::Element>> {
    let (numerators, pivots) = rref(field, &shifted(field, matrix, value));
    Echelon { numerators, denominator: field.one(), pivots }.kernel(field)
}
