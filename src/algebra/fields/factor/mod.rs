//! Greatest common divisors and factorisation, over every field.
//!
//! Parameters are turned into variables (`Flattening`). A problem in several variables is then solved at a point, and
//! its answer rebuilt one variable at a time (`interpolation`), modulo primes in characteristic 0 (`modular`). Chance
//! decides only how long this takes: a divisor is confirmed by exact division, and it is greatest, or irreducible,
//! because an image of the same degree is.

mod bivariate;
mod content;
mod enlarge;
mod finite;
mod frobenius;
mod function_field;
mod gcd;
mod hensel;
mod image_gcd;
mod integers;
mod interpolation;
mod irreducible;
mod knapsack;
mod logarithms;
mod modular;
mod multivariate;
mod norms;
mod remainders;
mod separable;
mod specialise;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub use enlarge::extension;
pub use frobenius::pth_root;
pub use gcd::{CommonDivisor, common_divisor, gcd, gcd_of_all};

use crate::algebra::arith::OrderBy;
use crate::algebra::fields::Flattening;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, Scalar};

/// A constant times powers of distinct monic irreducible polynomials. Zero has the unit 0 and no factors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorisation {
    pub unit: Scalar,
    /// By degree, then by their terms.
    pub factors: Vec<(Poly, u32)>,
}

/// How far a polynomial is taken apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Squarefree,
    Irreducible,
}

pub fn factor(ring: &PolyRing, f: &Poly) -> Factorisation {
    let unit = f.coefficients().first().cloned().unwrap_or_else(|| ring.field().zero());
    let mut factors = split(ring, f, Depth::Irreducible);
    factors.order_by(|(f, _), (g, _)| compare(ring, f, g));
    Factorisation { unit, factors }
}

/// The monic product of the distinct irreducible factors; zero stays zero.
pub fn squarefree(ring: &PolyRing, f: &Poly) -> Poly {
    let empty = if f.is_zero() { ring.zero() } else { ring.one() };
    split(ring, f, Depth::Squarefree).iter().fold(empty, |product, (part, _)| ring.mul(&product, part))
}

pub fn is_irreducible(ring: &PolyRing, f: &Poly) -> bool {
    matches!(split(ring, f, Depth::Irreducible)[..], [(_, 1)])
}

/// The monic lcm; zero if either is.
pub fn lcm(ring: &PolyRing, f: &Poly, g: &Poly) -> Poly {
    let divisor = common_divisor(ring, f, g);
    ring.monic(&ring.mul(f, divisor.as_ref().map_or(g, |divisor| &divisor.cofactors[1])))
}

/// Monic, coprime parts of `f`, with their exponents.
fn split(ring: &PolyRing, f: &Poly, depth: Depth) -> Vec<(Poly, u32)> {
    if f.is_constant() {
        return Vec::new();
    }
    if let Some(flattening) = Flattening::of_parameters(ring) {
        let parts = split(&flattening.flat, &flattening.flatten(f), depth);
        let restored = parts.iter().map(|(part, exponent)| (ring.monic(&flattening.restore(part)), *exponent));
        return restored.filter(|(part, _)| !part.is_constant()).collect();
    }
    let mut parts = Vec::new();
    separable::split(ring, f, depth, &mut |part, exponent| parts.push((ring.monic(&part), exponent)));
    parts
}

/// A total order on polynomials that puts simple ones first: `x`, `y`, `x - 1`, `x + 1`, `x + y`, `x^2 + 1`.
pub fn compare(ring: &PolyRing, f: &Poly, g: &Poly) -> Ordering {
    let by_term = |((a, m), (b, n))| ring.order().compare(m, n).then_with(|| compare_scalars(ring.field(), a, b));
    let size = |h: &Poly| (h.degree(), h.len() > 1);
    let leading = || f.monomials().zip(g.monomials()).next().map_or(Ordering::Equal, |(m, n)| n.cmp(m));
    let terms = || f.terms().zip(g.terms()).map(by_term).find(|ordering| ordering.is_ne());
    size(f).cmp(&size(g)).then_with(leading).then_with(|| terms().unwrap_or_else(|| f.len().cmp(&g.len())))
}

fn compare_scalars(field: &Coefficients, a: &Scalar, b: &Scalar) -> Ordering {
    match field {
        Coefficients::Parameters(parameters) => {
            let (ring, a, b) = (&parameters.fractions.ring, a.fraction(), b.fraction());
            compare(ring, &a.denominator, &b.denominator).then_with(|| compare(ring, &a.numerator, &b.numerator))
        }
        Coefficients::Extension(extension) => {
            let (a, b) = (a.algebraic(), b.algebraic());
            let mut coordinates = a.iter().zip(b).rev().map(|(a, b)| compare_scalars(extension.base(), a, b));
            a.len().cmp(&b.len()).then_with(|| coordinates.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal))
        }
        _ => field.as_rational(a).cmp(&field.as_rational(b)),
    }
}
