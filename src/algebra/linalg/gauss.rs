//! Gaussian elimination over a field.

use super::Matrix;
use crate::algebra::Field;

/// The reduced row echelon form, and the column of each nonzero row's leading 1.
pub fn rref<F: Field>(field: &F, matrix: &Matrix<F::Element>) -> (Matrix<F::Element>, Vec<usize>) {
    let mut reduced = matrix.clone();
    let mut pivots = Vec::new();
    for column in 0..matrix.columns() {
        let row = pivots.len();
        let Some(found) = (row..matrix.rows()).find(|&i| !field.is_zero(&reduced[(i, column)])) else { continue };
        reduced.swap_rows(row, found);
        let inverse = field.inverse(&reduced[(row, column)]);
        reduced.row_mut(row)[column..].iter_mut().for_each(|entry| *entry = field.mul(entry, &inverse));
        for other in (0..matrix.rows()).filter(|&other| other != row) {
            let (target, source) = reduced.row_pair(other, row);
            let factor = field.neg(&target[column]);
            field.add_multiple(&mut target[column..], &factor, &source[column..]);
        }
        pivots.push(column);
    }
    (reduced, pivots)
}

/// The determinant of a square matrix over a field.
pub fn field_determinant<F: Field>(field: &F, mut matrix: Matrix<F::Element>) -> F::Element {
    let size = matrix.rows();
    let mut product = field.one();
    for k in 0..size {
        let Some(found) = (k..size).find(|&i| !field.is_zero(&matrix[(i, k)])) else { return field.zero() };
        if found != k {
            matrix.swap_rows(k, found);
            product = field.neg(&product);
        }
        product = field.mul(&product, &matrix[(k, k)]);
        let scale = field.neg(&field.inverse(&matrix[(k, k)]));
        for below in k + 1..size {
            let (target, source) = matrix.row_pair(below, k);
            let factor = field.mul(&target[k], &scale);
            field.add_multiple(&mut target[k + 1..], &factor, &source[k + 1..]);
        }
    }
    product
}
