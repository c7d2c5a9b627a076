//! Standard bases by homogenising (Lazard, 1983).
//!
//! Among forms of one degree any order is a well-order. So a Gröbner basis of the homogenised generators, under degree
//! and then the given order, becomes a standard basis when the new variable is set to 1.

use crate::algebra::groebner::homogenisation::Homogenisation;
use crate::algebra::{Poly, PolyRing, groebner};

/// A standard basis, not minimal, whose elements are polynomial combinations of the generators.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    let homogenisation = Homogenisation::new(ring, ring.grading());
    let forms: Vec<Poly> = generators.iter().map(|f| homogenisation.up(f)).collect();
    groebner::basis(&homogenisation.ring, &forms).elements().iter().map(|g| homogenisation.down(g)).collect()
}
