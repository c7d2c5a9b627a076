//! Systems with finitely many solutions: their quotient algebras, their points, and the numbers in those points.

mod algebraic;
mod count;
mod image;
mod in_field;
pub mod krylov;
mod matrices;
mod parametrisation;
pub mod plane;
mod point;
mod proof;
mod quotient;
pub mod roots;
mod sturm;
#[cfg(test)]
pub mod tests;

pub use algebraic::{Algebraic, Decimal, coordinates};
pub use count::count_solutions;
pub use in_field::points_in_field;
pub use matrices::{hermite_matrix, minimal_polynomial, multiplication_matrix};
pub use point::{Point, complex_points, real_points};
pub use sturm::sturm_sequence;

use crate::algebra::MathResult;
use crate::algebra::commutative::ideal;
use crate::algebra::groebner::Basis;

/// The standard monomials, or the error that says how large the set of solutions is.
fn finite_staircase(basis: &Basis) -> MathResult<Vec<Vec<u32>>> {
    let hint = "`minimal_primes(I)` splits the set of solutions into its components";
    ideal::standard_monomials(basis).map_err(|error| error.with_hint(hint))
}
