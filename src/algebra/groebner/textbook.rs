//! Buchberger's algorithm as in Cox, Little and O'Shea, chapter 2: the oracle of the tests.

use crate::algebra::poly::monomial;
use crate::algebra::{Poly, PolyRing};

pub fn reduced_basis(ring: &PolyRing, generators: &[Poly]) -> Vec<Poly> {
    let mut basis: Vec<Poly> = generators.iter().filter(|f| !f.is_zero()).map(|f| ring.monic(f)).collect();
    let mut pairs: Vec<(usize, usize)> = (0..basis.len()).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    loop {
        let lcm = |&(i, j): &(usize, usize)| monomial::lcm(basis[i].leading_monomial(), basis[j].leading_monomial());
        let lcms = pairs.iter().map(lcm).enumerate();
        let Some((next, least)) = lcms.min_by(|a, b| ring.order().compare(&a.1, &b.1)) else { break };
        let (i, j) = pairs.swap_remove(next);
        let is_done = |a: usize, b: usize| a != b && !pairs.contains(&(a.min(b), a.max(b)));
        let links = |k: usize| monomial::divides(basis[k].leading_monomial(), &least) && is_done(i, k) && is_done(j, k);
        if monomial::are_coprime(basis[i].leading_monomial(), basis[j].leading_monomial())
            || (0..basis.len()).any(links)
        {
            continue;
        }
        let remainder = ring.divide(&ring.s_polynomial(&basis[i], &basis[j]), &basis).1;
        if !remainder.is_zero() {
            pairs.extend((0..basis.len()).map(|i| (i, basis.len())));
            basis.push(ring.monic(&remainder));
        }
    }
    basis.sort_by(|f, g| ring.order().compare(f.leading_monomial(), g.leading_monomial()));
    let mut reduced: Vec<Poly> = Vec::new();
    for f in basis {
        if !reduced.iter().any(|g| monomial::divides(g.leading_monomial(), f.leading_monomial())) {
            reduced.push(ring.divide(&f, &reduced).1);
        }
    }
    reduced
}
