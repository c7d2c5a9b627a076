//! Linear codes over finite fields.

mod distance;
mod reed_solomon;
#[cfg(test)]
mod tests;
mod weights;
mod words;

pub use reed_solomon::decode;

use crate::algebra::linalg::{Matrix, rref};
use crate::algebra::{Coefficients, Domain, Integer, MathError, MathResult, Scalar};

/// The row space of a matrix.
pub struct Code {
    field: Coefficients,
    /// The number of elements of the field.
    alphabet: Integer,
    /// In reduced echelon form, with no zero rows.
    generator: Matrix<Scalar>,
    pivots: Vec<usize>,
}

/// The number of elements of a field that codes can be over.
pub fn alphabet_size(field: &Coefficients) -> MathResult<Integer> {
    let infinite = || MathError::new("a code needs a finite field").with_hint("declare a ring such as `GF(2)[x]`");
    field.size().ok_or_else(infinite)
}

impl Code {
    pub fn new(field: &Coefficients, matrix: &Matrix<Scalar>) -> MathResult<Code> {
        Ok(Code::spanned(field, alphabet_size(field)?, matrix))
    }

    fn spanned(field: &Coefficients, alphabet: Integer, matrix: &Matrix<Scalar>) -> Code {
        let (reduced, pivots) = rref(field, matrix);
        let generator = Matrix::from_fn(pivots.len(), matrix.columns(), |i, j| reduced[(i, j)].clone());
        Code { field: field.clone(), alphabet, generator, pivots }
    }

    /// A basis, in reduced echelon form.
    pub fn generator(&self) -> &Matrix<Scalar> {
        &self.generator
    }

    fn length(&self) -> usize {
        self.generator.columns()
    }

    fn dimension(&self) -> usize {
        self.generator.rows()
    }

    /// The columns that hold no pivot.
    fn checks(&self) -> Vec<usize> {
        (0..self.length()).filter(|column| self.pivots.binary_search(column).is_err()).collect()
    }

    /// The words that are orthogonal to all of this code's.
    pub fn dual(&self) -> Code {
        let (field, checks) = (&self.field, self.checks());
        let entry = |row: usize, column: usize| match self.pivots.binary_search(&column) {
            Ok(pivot) => field.neg(&self.generator[(pivot, checks[row])]),
            Err(_) if column == checks[row] => field.one(),
            Err(_) => field.zero(),
        };
        Code::spanned(field, self.alphabet.clone(), &Matrix::from_fn(checks.len(), self.length(), entry))
    }
}
