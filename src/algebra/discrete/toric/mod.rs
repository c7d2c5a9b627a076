//! Lattice ideals, computed on integer vectors: Markov, Gröbner, Graver and Hilbert bases.
//!
//! A vector `v` stands for the binomial `x^v⁺ - x^v⁻`, and for a *move* between the points with no negative entry
//! that differ by it. Every basis is found by project-and-lift: first for a projection of the lattice in which it is
//! easy, and then with the other coordinates brought back one at a time.

mod completion;
mod divisors;
mod graver;
mod ideal;
mod markov;
mod recognise;
#[cfg(test)]
mod tests;

pub use completion::Fibres;
pub use graver::{graver_basis, hilbert_basis};
pub use ideal::toric_ideal;
pub use markov::{Projection, is_markov_basis, markov_basis};
pub use recognise::{elimination_basis, kernel_basis, saturation_basis};

use crate::algebra::Integer;
use crate::algebra::linalg::integral::{Vector, content, hermite_form};

/// The basis of a lattice that is in Hermite form when the `columns` are taken first, in their order. The projection to
/// those columns must be one to one.
fn triangular_basis(lattice: &[Vector], columns: &[usize]) -> Vec<Vector> {
    let prefixed = |vector: &Vector| columns.iter().map(|&j| &vector[j]).chain(vector).cloned().collect();
    hermite_form(lattice.iter().map(prefixed)).iter().map(|row| row[columns.len()..].to_vec()).collect()
}

/// As many columns as the lattice has dimensions, on which its projection is one to one. Each is chosen for a small
/// pivot, so that the projection often is the whole of `Z^r`.
fn easy_columns(lattice: &[Vector]) -> Vec<usize> {
    let (mut rest, mut columns) = (lattice.to_vec(), Vec::new());
    while let Some(width) = rest.first().map(Vec::len) {
        let pivot = |j: usize| (content(&Vector::from_iter(rest.iter().map(|row| row[j].clone()))), j);
        let mut pivots = (0..width).map(pivot).filter(|(pivot, _)| !pivot.is_zero());
        let unit = pivots.clone().find(|(pivot, _)| *pivot == Integer::ONE);
        let (_, column) = unit.or_else(|| pivots.by_ref().min()).expect("the vectors are not zero");
        columns.push(column);
        rest = triangular_basis(&rest, &[column]).split_off(1);
    }
    columns
}
