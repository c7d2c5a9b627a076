//! Resultants and discriminants, in one variable and of forms in several.

mod macaulay;
mod matrices;
mod sylvester;
#[cfg(test)]
mod tests;

pub use macaulay::{Forms, form_discriminant};
pub use matrices::{bezout_matrix, sylvester_matrix};
pub use sylvester::{cofactors, discriminant, resultant};
