//! The characteristic polynomial of a matrix over a field, constant term first.

use super::Matrix;
use crate::algebra::Field;
use crate::algebra::runtime::tick;

/// `det(t - matrix)` over a field, through a similar Hessenberg matrix (Cohen, 1993, algorithm 2.2.9).
pub fn charpoly<F: Field>(field: &F, matrix: &Matrix<F::Element>) -> Vec<F::Element> {
    let upper = hessenberg(field, matrix.clone());
    let mut leading_minors = vec![vec![field.one()]];
    for last in 0..matrix.rows() {
        let mut next = [&[field.zero()][..], &leading_minors[last]].concat();
        let mut subdiagonal = field.neg(&field.one());
        for row in (0..=last).rev() {
            field.add_multiple(&mut next, &field.mul(&subdiagonal, &upper[(row, last)]), &leading_minors[row]);
            if row > 0 {
                subdiagonal = field.mul(&subdiagonal, &upper[(row, row - 1)]);
            }
        }
        leading_minors.push(next);
    }
    leading_minors.swap_remove(matrix.rows())
}

fn hessenberg<F: Field>(field: &F, mut matrix: Matrix<F::Element>) -> Matrix<F::Element> {
    let size = matrix.rows();
    for k in 1..size {
        let Some(found) = (k..size).find(|&i| !field.is_zero(&matrix[(i, k - 1)])) else { continue };
        matrix.swap_rows(k, found);
        (0..size).for_each(|i| matrix.row_mut(i).swap(k, found));
        let inverse = field.inverse(&matrix[(k, k - 1)]);
        let factors = (k + 1..size).map(|i| (i, field.mul(&matrix[(i, k - 1)], &inverse)));
        let factors: Vec<_> = factors.filter(|(_, factor)| !field.is_zero(factor)).collect();
        for (i, factor) in &factors {
            let (target, source) = matrix.row_pair(*i, k);
            field.add_multiple(&mut target[k - 1..], &field.neg(factor), &source[k - 1..]);
        }
        for row in 0..size {
            tick(factors.len());
            let (left, right) = matrix.row_mut(row).split_at_mut(k + 1);
            factors.iter().for_each(|(i, factor)| field.add_product(&mut left[k], factor, &right[i - k - 1]));
        }
    }
    matrix
}
