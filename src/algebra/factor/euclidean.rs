//! The gcd over any field, by primitive pseudo-remainders in one variable after another.

use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Poly, PolyRing};

/// The monic gcd; zero for two zeros.
pub fn gcd(ring: &PolyRing, f: &Poly, g: &Poly) -> Poly {
    if f.is_zero() || g.is_zero() {
        return ring.monic(&ring.add(f, g));
    }
    let Some(&variable) = f.support().first().filter(|_| !g.is_constant()) else { return ring.one() };
    let split = |h: &Poly| {
        let content = ring.coefficients_in(h, variable).iter().fold(ring.zero(), |sum, c| gcd(ring, &sum, c));
        (ring.monic(&ring.divide_exact(h, &content).unwrap_or_else(|| ring.zero())), content)
    };
    let ((mut f, f_content), (mut g, g_content)) = (split(f), split(g));
    while !g.is_zero() {
        let leading = |h: &Poly| ring.coefficients_in(h, variable).pop().unwrap_or_else(|| ring.zero());
        while !f.is_zero() && f.degree_in(variable) >= g.degree_in(variable) {
            let shift = monomial::power(ring.width(), variable, f.degree_in(variable) - g.degree_in(variable));
            let cancelling = ring.mul(&ring.mul(&leading(&f), &ring.monomial(&shift)), &g);
            f = ring.sub(&ring.mul(&f, &leading(&g)), &cancelling);
        }
        (f, g) = (g, split(&f).0);
    }
    ring.monic(&ring.mul(&f, &gcd(ring, &f_content, &g_content)))
}
