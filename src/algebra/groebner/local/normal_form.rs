//! Weak normal forms with respect to a standard basis.

use super::corner::{Corner, degree_weights};
use super::{HEAD_START, lazard, mora};
use crate::algebra::poly::{Accumulator, monomial};
use crate::algebra::runtime::{Runner, attempt, race};
use crate::algebra::{Domain, Poly, PolyRing};

/// For each `f`, an `r` that is zero or has a standard leading monomial, with `u*f - r` in the ideal for a unit `u`.
/// The polynomials may be sorted in any order, and the elements of `basis` are monic.
pub fn weak_normal_forms(ring: &PolyRing, polynomials: &[Poly], basis: &[Poly]) -> Vec<Poly> {
    let corner = Corner::of(ring, basis);
    let reduce = |f: Poly| match &corner {
        Some(corner) if corner.bounds_division() => corner.remainder(&f, basis),
        _ => reduce_in_turns(ring, &f, basis, corner.as_ref()),
    };
    polynomials.iter().map(|f| reduce(ring.reorder(f))).collect()
}

/// Mora's division can take very long to reach zero, so it takes turns with a test of membership.
fn reduce_in_turns(ring: &PolyRing, f: &Poly, basis: &[Poly], corner: Option<&Corner>) -> Poly {
    let by_mora = || mora::normal_form(ring, f, basis, corner);
    let by_membership = || match is_member(ring, f, basis) {
        true => Some(ring.zero()),
        false => degree_weights(ring).map(|_| reduce_outsider(ring, f, basis)),
    };
    let runners = [Runner::new(1, || Some(by_mora())), Runner::new(1, by_membership)];
    attempt(HEAD_START, by_mora).or_else(|| race(&runners)).expect("Mora's division always arrives")
}

/// Nested ideals with the same leading ideal are equal.
fn is_member(ring: &PolyRing, f: &Poly, basis: &[Poly]) -> bool {
    let is_known = |h: &Poly| basis.iter().any(|g| monomial::divides(g.leading_monomial(), h.leading_monomial()));
    lazard::basis(ring, &[basis, std::slice::from_ref(f)].concat()).iter().all(is_known)
}

/// Plain division up to the first standard monomial. Under a degree order, and for `f` outside the ideal, Krull's
/// intersection theorem says that one comes.
fn reduce_outsider(ring: &PolyRing, f: &Poly, basis: &[Poly]) -> Poly {
    let mut rest = Accumulator::new(ring);
    rest.add(f);
    loop {
        let (c, m) = rest.pop().expect("a polynomial outside the ideal leaves a remainder");
        let Some(g) = basis.iter().find(|g| monomial::divides(g.leading_monomial(), &m)) else {
            return ring.add(&ring.term(c, &m), &rest.finish());
        };
        rest.add_multiple(&ring.field().neg(&c), &monomial::quotient(&m, g.leading_monomial()), g, 1);
    }
}
