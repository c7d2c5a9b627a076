//! The choice of a method for each matrix.

use super::{Echelon, LinearAlgebra};
use crate::algebra::arith::kernel::Lane;
use crate::algebra::groebner::f4::matrix::Matrix;
use crate::algebra::{Random, runtime};

/// How many products of entries a run spends on reducing every target in blocks, before it turns to the sieve.
pub const EXACT_ALLOWANCE: u64 = 1 << 26;

/// What the choice depends on besides the matrix, and what one matrix hands on to the next.
pub struct Method {
    /// What is left of [`EXACT_ALLOWANCE`], or of another such number.
    pub exact_allowance: u64,
    /// Whether to use the methods for very sparse matrices and for those over `GF(2)`.
    pub specialises: bool,
    /// Whether the useful targets are wanted for a trace.
    pub records: bool,
    pub random: Random,
    /// How many rows the sieve last found by combinations. The next matrix tends to have as many.
    pub combined_rows: usize,
}

impl Method {
    pub fn new(exact_allowance: u64, specialises: bool, records: bool, random: Random) -> Method {
        Method { exact_allowance, specialises, records, random, combined_rows: 0 }
    }

    /// The method for one of `count` matrices that are reduced side by side. Their sizes vary, so each may take a few
    /// times its share of the allowance.
    pub fn for_one_of(&mut self, count: usize) -> Method {
        let exact_allowance = self.exact_allowance / count.div_ceil(4) as u64;
        Method { exact_allowance, random: Random::new(self.random.word()), combined_rows: 0, ..*self }
    }

    /// Takes the work of reducing every target of a matrix off the allowance. Returns whether there was enough.
    pub fn spend(&mut self, products: u64) -> bool {
        let left = self.exact_allowance.checked_sub(products);
        self.exact_allowance = left.unwrap_or(0);
        left.is_some()
    }

    /// The reduced echelon form, which has no more rows than the `forecast`. Only the sieve is randomised, and only if it
    /// finds fewer than there can be.
    pub fn echelon<L: Lane>(
        &mut self,
        algebra: &LinearAlgebra<L>,
        matrix: &Matrix,
        forecast: Option<usize>,
    ) -> Echelon<L::Entry> {
        if self.specialises
            && let Some(echelon) = algebra.sparse_echelon(matrix).or_else(|| algebra.binary_echelon(matrix))
        {
            return echelon;
        }
        let products = (matrix.entries as u64).saturating_mul(matrix.targets.len() as u64);
        let (is_affordable, most) = (self.spend(products), matrix.most_rows(forecast));
        let may_sieve = !is_affordable || (forecast.is_some() && products > EXACT_ALLOWANCE);
        if may_sieve && matrix.targets.len() > algebra.block_rows(matrix) {
            let echelon = algebra.sieved_echelon(matrix, most, self);
            if echelon.leads.len() == most {
                return echelon;
            }
            if !is_affordable {
                runtime::note_randomised();
                return echelon;
            }
        }
        algebra.echelon(matrix, &matrix.targets_by_lead())
    }
}
