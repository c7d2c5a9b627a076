//! Linear algebra over any domain or field. Nothing here knows about polynomials.

mod banded;
mod characteristic;
mod dense;
mod echelon;
mod gauss;
pub mod integral;
pub mod krylov;
pub mod lattice;
mod operator;
mod positive;
mod recurrence;
pub mod simplex;
pub mod sparse;
#[cfg(test)]
mod tests;

pub use characteristic::charpoly;
pub use dense::Matrix;
pub use echelon::{IncrementalEchelon, first_relation};
pub use gauss::{field_determinant, rref};
pub use operator::{Operator, Sparse};
pub use positive::positive_combination;
