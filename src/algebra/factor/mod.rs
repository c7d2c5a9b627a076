//! Greatest common divisors and factorisation.

mod euclidean;

pub use euclidean::gcd;

use super::{Domain, Poly, PolyRing, Scalar, budget};

/// A constant times powers of distinct monic irreducible polynomials. Zero has the unit 0 and no factors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorisation {
    pub unit: Scalar,
    pub factors: Vec<(Poly, u32)>,
}

pub fn factor(ring: &PolyRing, f: &Poly) -> Factorisation {
    let unit = f.coefficients().first().cloned().unwrap_or_else(|| ring.field().zero());
    match f.degree() {
        None | Some(0) => Factorisation { unit, factors: Vec::new() },
        Some(1) => Factorisation { unit, factors: vec![(ring.monic(f), 1)] },
        _ => budget::exceed("only linear polynomials can be factored so far"),
    }
}

/// The monic product of the distinct irreducible factors.
pub fn squarefree(ring: &PolyRing, f: &Poly) -> Poly {
    factor(ring, f).factors.iter().fold(ring.one(), |product, (g, _)| ring.mul(&product, g))
}

pub fn is_irreducible(ring: &PolyRing, f: &Poly) -> bool {
    matches!(factor(ring, f).factors[..], [(_, 1)])
}
