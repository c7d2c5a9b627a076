//! Systems of polynomials with given monomials: their number of solutions, and their resultant.

mod homotopy;
mod mixed_volume;
mod resultant;
#[cfg(test)]
mod tests;

pub use mixed_volume::mixed_volume;
pub use resultant::sparse_resultant;
