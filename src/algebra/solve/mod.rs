//! Systems with finitely many solutions: their quotient algebras, their points, and the numbers in those points.

mod algebraic;
mod count;
mod image;
mod in_field;
mod matrices;
mod parametrisation;
pub mod plane;
mod point;
mod proof;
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
