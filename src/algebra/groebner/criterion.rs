//! Whether given polynomials are a Gröbner basis.

use super::{basis, exact};
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::{Runner, attempt, race, tick};
use crate::algebra::{Poly, PolyRing};

/// The work for which Buchberger's criterion runs alone.
const SMALL_WORK: u64 = 1 << 22;

/// Whether the leading monomials of `polynomials` generate those of their ideal. Zeros are passed over.
pub fn is_basis(ring: &PolyRing, polynomials: &[Poly]) -> bool {
    let (minimal, rest) = split_minimal(ring, polynomials);
    let by_basis = || basis(ring, polynomials).leading_monomials().iter().all(|m| has_divisor(&minimal, m));
    if !ring.order().is_global() {
        return by_basis();
    }
    // The criterion soon refutes a list whose basis is out of reach, and F4 is quicker to confirm a long one.
    let by_criterion = || {
        let mut remainders = exact::remainders(ring, &minimal);
        rest.iter().all(|f| remainders.remainder(f).is_zero()) && exact::is_groebner(ring, &minimal)
    };
    let runners = [Runner::new(1, || Some(by_criterion())), Runner::new(1, || Some(by_basis()))];
    attempt(SMALL_WORK, by_criterion).or_else(|| race(&runners)).expect("both runners arrive")
}

/// A monic polynomial for each minimal leading monomial, and the polynomials that are left.
fn split_minimal<'a>(ring: &PolyRing, polynomials: &'a [Poly]) -> (Vec<Poly>, Vec<&'a Poly>) {
    let mut ascending: Vec<&Poly> = polynomials.iter().filter(|f| !f.is_zero()).collect();
    ascending.order_by_key(|f| monomial::degree(f.leading_monomial()));
    let (mut minimal, mut rest) = (Vec::new(), Vec::new());
    for f in ascending {
        if has_divisor(&minimal, f.leading_monomial()) {
            rest.push(f);
        } else {
            minimal.push(ring.monic(f));
        }
    }
    (minimal, rest)
}

fn has_divisor(polynomials: &[Poly], m: &[u32]) -> bool {
    tick(2 * polynomials.len());
    polynomials.iter().any(|f| monomial::divides(f.leading_monomial(), m))
}
