//! Standard bases over the rationals, from their images modulo primes.
//!
//! With finite codimension and an order that starts with a degree, the reduced standard basis is unique. It is the
//! echelon form of a matrix of multiples of the generators, so it reduces correctly modulo all but finitely many primes.

use super::{series, simplified};
use crate::algebra::arith::OrderBy;
use crate::algebra::groebner::modular::{lift_polynomials, modulo, primes_for};
use crate::algebra::{Poly, PolyRing};

/// The reduced standard basis, where the expansion in series finds one.
pub fn basis(ring: &PolyRing, generators: &[Poly]) -> Option<Vec<Poly>> {
    let mut primes = primes_for(generators);
    let (probe, images) = primes.first(|field| modulo(ring, generators, field));
    series::basis(&probe, &images)?;

    Some(lift_polynomials(primes, &|field| {
        let (modular, images) = modulo(ring, generators, field)?;
        let mut basis = simplified(&modular, series::basis(&modular, &images)?);
        basis.order_by(|f, g| f.leading_monomial().cmp(g.leading_monomial()));
        Some(basis)
    }))
}
