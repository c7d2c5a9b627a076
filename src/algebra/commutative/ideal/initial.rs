//! Initial ideals under weights that need not break every tie (Sturmfels, Gröbner Bases and Convex Polytopes, chapter 1).

use crate::algebra::groebner;
use crate::algebra::poly::monomial;
use crate::algebra::{Order, Poly, PolyRing, Step};

/// The terms of greatest weight.
pub fn initial_form(f: &Poly, weights: &[u32]) -> Poly {
    let greatest = f.monomials().map(|m| monomial::weighted_degree(m, weights)).max();
    f.filter(|m| Some(monomial::weighted_degree(m, weights)) == greatest)
}

/// Generators of the ideal of all initial forms: those of a Gröbner basis under an order that refines the weights.
pub fn initial_ideal(ring: &PolyRing, generators: &[Poly], weights: &[u32]) -> Vec<Poly> {
    if weights.iter().all(|&weight| weight == 0) {
        return generators.to_vec();
    }
    let mut steps = vec![Step::row(weights.iter().map(|&weight| weight.into()))];
    steps.extend_from_slice(groebner::graded_order(ring).steps());
    let refined = ring.with_order(Order::new(ring.width(), steps));
    groebner::basis_under(&refined, generators).generators_in(ring).iter().map(|f| initial_form(f, weights)).collect()
}
