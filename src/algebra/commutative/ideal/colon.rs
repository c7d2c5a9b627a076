//! Intersections and quotients, by eliminating a position of a module of rank 2.
//!
//! The vectors `(f, f)` for `f` in `a` and `(g, 0)` for `g` in `b` span those `(0, h)` with `h` in `a ∩ b`. With
//! `(f, 1)` alone in place of the former, `h` ranges over `b : f` (Greuel and Pfister, sections 2.8.3 and 2.8.4).
//! Unlike an extra variable, the position keeps homogeneous input homogeneous.

use std::sync::Arc;

use super::global_basis;
use crate::algebra::arith::OrderBy;
use crate::algebra::groebner::{self, Basis};
use crate::algebra::poly::{hilbert, monomial};
use crate::algebra::{Domain, FreeModule, Poly, PolyRing, PositionOrder};

pub fn intersection_basis(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Arc<Basis> {
    if let (Some(a), Some(b)) = (monomials(a), monomials(b)) {
        return monomial_basis(ring, &hilbert::intersection(&a, &b));
    }
    let vectors = a.iter().map(|f| [f.clone(), f.clone()]).chain(b.iter().map(|g| [g.clone(), ring.zero()]));
    second_entries(&groebner::graded_ring(ring, &[a, b].concat()), vectors, 0)
}

/// `a : b`
pub fn quotient_basis(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Arc<Basis> {
    let basis = global_basis(ring, a);
    let annihilates = |g: &Poly, f: &Poly| basis.contains(&ring.mul(&ring.reorder(g), f));
    // The quotient by a member is the whole ring. Over parameters it is still computed, to find where that holds.
    let outside = Vec::from_iter(b.iter().filter(|f| ring.field().has_parameters() || !basis.contains(f)).cloned());
    over_generators(ring, &outside, |f| by_element(ring, a, f), annihilates)
}

/// The intersection of `part(f)` over the `f` in `b`. A part is not computed if `is_in_part(g, f)` for each element
/// `g` of the intersection so far, as is usual after the first few.
pub(super) fn over_generators(
    ring: &PolyRing,
    b: &[Poly],
    part: impl Fn(&Poly) -> Arc<Basis>,
    is_in_part: impl Fn(&Poly, &Poly) -> bool,
) -> Arc<Basis> {
    let mut simplest_first: Vec<&Poly> = b.iter().filter(|f| !f.is_zero()).collect();
    simplest_first.order_by_key(|f| (f.degree(), f.len()));
    let mut common = global_basis(ring, &[ring.one()]);
    for f in simplest_first {
        if common.is_unit() {
            common = part(f);
        } else if !common.elements().iter().all(|g| is_in_part(g, f)) {
            common = intersection_basis(ring, &common.generators_in(ring), &part(f).generators_in(ring));
        }
    }
    common
}

/// `a : f`, for a nonzero `f`.
pub(super) fn by_element(ring: &PolyRing, a: &[Poly], f: &Poly) -> Arc<Basis> {
    let divisor = std::slice::from_ref(f);
    if let (Some(a), 1) = (monomials(a), f.len()) {
        let masked = a.into_iter().map(|m| (monomial::support_mask(m), m));
        let cofactors = hilbert::quotient(masked, f.leading_monomial(), monomial::support_mask);
        return monomial_basis(ring, &Vec::from_iter(cofactors.into_iter().map(|(_, cofactor)| cofactor)));
    }
    let graded = groebner::graded_ring(ring, &[a, divisor].concat());
    let degree = f.monomials().map(|m| graded.weighted_degree(m)).max().unwrap_or(0);
    let vectors = a.iter().map(|g| [g.clone(), ring.zero()]).chain([[f.clone(), ring.one()]]);
    second_entries(&graded, vectors, degree.min(monomial::MAX_EXPONENT.into()) as u32)
}

/// The monomials of some generators, if none has several terms.
fn monomials(generators: &[Poly]) -> Option<Vec<&[u32]>> {
    generators.iter().all(|f| f.len() <= 1).then(|| generators.iter().flat_map(Poly::monomials).collect())
}

fn monomial_basis(ring: &PolyRing, monomials: &[Vec<u32>]) -> Arc<Basis> {
    global_basis(ring, &Vec::from_iter(hilbert::minimal_generators(monomials).iter().map(|m| ring.monomial(m))))
}

/// The ideal of the `h` with `(0, h)` in the span of `vectors`. The second position has this `degree`.
fn second_entries(graded: &PolyRing, vectors: impl Iterator<Item = [Poly; 2]>, degree: u32) -> Arc<Basis> {
    let free = FreeModule::graded(graded, vec![0, degree.into()], 1, PositionOrder::Top);
    let generators: Vec<Poly> = vectors.map(|vector| free.encode(&vector)).collect();
    let block = free.ring().width() - 1;
    Arc::new(
        groebner::basis_without(free.ring(), &generators, &[block])
            .restricted(graded, |v| (v < graded.width()).then_some(v)),
    )
}
