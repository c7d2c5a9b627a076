//! Elimination, and the operations that come down to it (Cox, Little and O'Shea, chapters 3 and 4).

use crate::algebra::groebner::{any_basis, basis_under};
use crate::algebra::{Domain, Order, Poly, PolyRing};

/// Generators of the polynomials of the ideal that are free of `variables`, in the polynomial ring whatever its order.
pub fn eliminate(ring: &PolyRing, generators: &[Poly], variables: &[usize]) -> Vec<Poly> {
    let basis = basis_under(&ring.with_order(Order::elimination(ring.width(), variables)), generators);
    let is_free = |g: &&Poly| variables.iter().all(|&v| g.leading_monomial()[v] == 0);
    basis.elements().iter().filter(is_free).map(|g| ring.reorder(g)).collect()
}

/// Eliminates a new variable from the generators that `build` makes from it and the embedding.
fn with_variable(
    ring: &PolyRing,
    build: impl FnOnce(&PolyRing, &Poly, &dyn Fn(&Poly) -> Poly) -> Vec<Poly>,
) -> Vec<Poly> {
    let larger = PolyRing::new(ring.field().clone(), Order::grevlex(ring.width() + 1));
    let generators = build(&larger, &larger.variable(ring.width()), &|f| larger.rename(f, Some));
    eliminate(&larger, &generators, &[ring.width()]).iter().map(|f| ring.rename(f, Some)).collect()
}

pub fn intersect(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    with_variable(ring, |larger, t, embed| {
        let rest = larger.sub(&larger.one(), t);
        a.iter().map(|f| larger.mul(t, &embed(f))).chain(b.iter().map(|g| larger.mul(&rest, &embed(g)))).collect()
    })
}

/// The intersection of `part(f)` over the nonzero `f` in `b`.
fn over_generators(ring: &PolyRing, b: &[Poly], part: impl Fn(&Poly) -> Vec<Poly>) -> Vec<Poly> {
    let parts = b.iter().filter(|f| !f.is_zero()).map(part);
    parts.reduce(|a, b| intersect(ring, &a, &b)).unwrap_or_else(|| vec![ring.one()])
}

/// `a : b`
pub fn quotient(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    over_generators(ring, b, |f| {
        let multiples = intersect(ring, a, std::slice::from_ref(f));
        multiples.iter().map(|g| ring.divide_exact(g, f).expect("it lies in <f>")).collect()
    })
}

/// `a : b^∞`
pub fn saturate(ring: &PolyRing, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    over_generators(ring, b, |f| {
        with_variable(ring, |larger, t, embed| {
            a.iter().map(embed).chain([larger.sub(&larger.mul(t, &embed(f)), &larger.one())]).collect()
        })
    })
}

/// Whether a power of `f` lies in the ideal.
pub fn in_radical(ring: &PolyRing, f: &Poly, generators: &[Poly]) -> bool {
    any_basis(ring, &saturate(ring, generators, std::slice::from_ref(f))).is_unit()
}
