//! The gcd by primitive pseudo-remainders, which never builds a dense polynomial and so suits huge exponents.

use super::content::{coefficients_of, split_content};
use super::gcd;
use crate::algebra::poly::monomial;
use crate::algebra::poly::univariate::{Modulus, Univariate};
use crate::algebra::{Domain, Poly, PolyRing};

/// A gcd of nonzero polynomials.
pub fn sparse_gcd(ring: &PolyRing, f: &Poly, g: &Poly, variable: usize) -> Poly {
    let ((f_content, mut f), (g_content, mut g)) = (split_content(ring, f, variable), split_content(ring, g, variable));
    loop {
        let remainder = pseudo_remainder(ring, f, &g, variable);
        if remainder.is_zero() {
            return ring.mul(&g, &gcd(ring, &f_content, &g_content));
        }
        (f, g) = (g, ring.monic(&split_content(ring, &remainder, variable).1));
    }
}

fn pseudo_remainder(ring: &PolyRing, mut f: Poly, g: &Poly, variable: usize) -> Poly {
    let degree = g.degree_in(variable);
    let is_univariate = |h: &Poly| h.support() == [variable];
    if g.is_constant() {
        return ring.zero();
    }
    if is_univariate(&f) && is_univariate(g) && u64::from(f.degree_in(variable)) > u64::from(degree).pow(2) {
        return remainder_by_powers(ring, &f, g, variable);
    }
    let leading = |h: &Poly| coefficients_of(ring, h, &[variable]).pop().unwrap_or_else(|| ring.zero());
    let multiplier = leading(g);
    while !f.is_zero() && f.degree_in(variable) >= degree {
        let shift = monomial::power(ring.width(), variable, f.degree_in(variable) - degree);
        let cancelling = ring.mul(&ring.mul(&leading(&f), &ring.monomial(&shift)), g);
        f = ring.sub(&ring.mul(&f, &multiplier), &cancelling);
    }
    f
}

/// The remainder by a short univariate `g`, with each power of the variable found by squaring.
fn remainder_by_powers(ring: &PolyRing, f: &Poly, g: &Poly, variable: usize) -> Poly {
    let (line, divisor) = (Univariate(ring.field().clone()), ring.to_dense(g, variable));
    let modulus = Modulus::new(&line, &divisor);
    let terms = f.terms().map(|(c, monomial)| line.scale(&modulus.power_of_variable(&monomial[variable].into()), c));
    ring.from_dense(&terms.fold(Vec::new(), |sum, term| line.add(&sum, &term)), variable)
}
