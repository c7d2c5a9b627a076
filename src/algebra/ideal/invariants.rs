//! What the leading monomials of a basis say about an ideal.

use crate::algebra::budget::tick;
use crate::algebra::groebner::{Basis, any_basis};
use crate::algebra::poly::monomial;
use crate::algebra::{Integer, MathError, MathResult, Poly, PolyRing, hilbert};

/// The Krull dimension of the quotient; -1 for the unit ideal.
pub fn dimension(ring: &PolyRing, generators: &[Poly]) -> i64 {
    let leading = any_basis(ring, generators).leading_monomials();
    hilbert::independent_set(ring.width(), &leading).map_or(-1, |free| free.len() as i64)
}

/// The number of solutions with multiplicity if that is finite, and otherwise the degree of the projective closure.
pub fn degree(ring: &PolyRing, generators: &[Poly]) -> Integer {
    hilbert::degree(ring.width(), &any_basis(ring, generators).leading_monomials())
}

/// Whether `a` lies in `b`.
pub fn is_subset(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> bool {
    any_basis(ring, b).reduce_all(a).iter().all(Poly::is_zero)
}

/// The monomials outside the leading ideal, ascending.
pub fn standard_monomials(basis: &Basis) -> MathResult<Vec<Vec<u32>>> {
    let (ring, leading) = (basis.ring(), basis.leading_monomials());
    match hilbert::independent_set(ring.width(), &leading) {
        None => return Ok(Vec::new()),
        Some(free) if !free.is_empty() => return Err(MathError::new("the ideal has infinitely many solutions")),
        Some(_) => {}
    }
    let mut standard = vec![vec![0; ring.width()]];
    for variable in 0..ring.width() {
        let mut next = 0;
        while next < standard.len() {
            tick(leading.len());
            let mut m = standard[next].clone();
            m[variable] += 1;
            standard.extend((!leading.iter().any(|l| monomial::divides(l, &m))).then_some(m));
            next += 1;
        }
    }
    standard.sort_by(|a, b| ring.order().compare(a, b));
    Ok(standard)
}
