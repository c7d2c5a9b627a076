//! Determinants and minors of matrices of polynomials.

use super::formula::{Formula, Method, evaluate};
use super::{expansion, fraction_free};
use crate::algebra::arith::combinatorics::subsets;
use crate::algebra::linalg::field_determinant;
use crate::algebra::{Field, Matrix, Poly, PolyRing};

/// The determinant of this size, as a function of the rows.
struct Determinant(usize);

impl Formula for Determinant {
    const NORM: f64 = 2.0;

    fn multidegree(&self) -> Vec<u64> {
        vec![1; self.0]
    }

    /// Takes the largest degree out of each row and then out of each column, or the other way round.
    fn degree_bound(&self, degrees: &[Vec<Option<i128>>]) -> i128 {
        let lines = || 0..self.0;
        let bound = |degree: &dyn Fn(usize, usize) -> Option<i128>| {
            let rows: Vec<i128> = lines().map(|i| lines().filter_map(|j| degree(i, j)).max().unwrap_or(0)).collect();
            let columns = lines().filter_map(|j| lines().filter_map(|i| Some(degree(i, j)? - rows[i])).max());
            rows.iter().sum::<i128>() + columns.sum::<i128>()
        };
        bound(&|i, j| degrees[i][j]).min(bound(&|i, j| degrees[j][i]))
    }

    fn value<F: Field>(&self, field: &F, rows: Vec<Vec<F::Element>>) -> F::Element {
        field_determinant(field, Matrix::from_rows(rows))
    }

    fn cost(&self) -> f64 {
        (self.0 as f64).powi(3) / 3.0 + 40.0 * self.0 as f64
    }

    fn methods(&self) -> Vec<Method<Self>> {
        vec![|_, ring, rows| expansion::expand(ring, &Matrix::from_rows(rows.to_vec())), |_, ring, rows| {
            fraction_free::determinant(ring, &Matrix::from_rows(rows.to_vec()))
        }]
    }
}

/// The determinant of a square matrix.
pub fn determinant(ring: &PolyRing, matrix: &Matrix) -> Poly {
    if matrix.rows() <= 2 {
        return expansion::expand(ring, matrix);
    }
    evaluate(&Determinant(matrix.rows()), ring, (0..matrix.rows()).map(|i| matrix.row(i).to_vec()).collect())
}

/// The nonzero minors of a size, ordered by their rows and then their columns.
pub fn minors(ring: &PolyRing, matrix: &Matrix, size: usize) -> Vec<Poly> {
    if size > matrix.rows().min(matrix.columns()) {
        return Vec::new();
    }
    // Expansion passes through every smaller minor, and those are far more when the size is near the matrix's own.
    if size <= 5 || 2 * size <= matrix.columns() + 2 {
        return expansion::all_minors(ring, matrix, size);
    }
    let selections = subsets(matrix.rows(), size)
        .flat_map(|rows| subsets(matrix.columns(), size).map(move |columns| matrix.select(&rows, &columns)));
    selections.map(|square| determinant(ring, &square)).filter(|minor| !minor.is_zero()).collect()
}
