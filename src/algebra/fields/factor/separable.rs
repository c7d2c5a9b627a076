//! Splits a polynomial into square-free parts, each primitive and separable in some variable (Musser, 1971).
//!
//! What remains in characteristic `p` has no nonzero derivative, and is `g(x^p, y^p, …)`. For an irreducible monic `g`
//! that is a `p`-th power if all its coefficients are, and otherwise irreducible.

use super::content::{common_monomial, deflate, inflate, quotient, split_content};
use super::{CommonDivisor, Depth, common_divisor, irreducible, pth_root};
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Poly, PolyRing};

/// Gives `emit` coprime parts of a nonzero `f`, with their exponents.
pub fn split(ring: &PolyRing, f: &Poly, depth: Depth, emit: &mut dyn FnMut(Poly, u32)) {
    let common = common_monomial(f);
    monomial::support(&common).for_each(|variable| emit(ring.variable(variable), common[variable]));
    let mut pending = vec![quotient(ring, f, &ring.monomial(&common))];
    while let Some(f) = pending.pop() {
        if f.is_constant() {
            continue;
        }
        let Some(variable) = main_variable(ring, &f) else {
            split_inseparable(ring, &f, depth, emit);
            continue;
        };
        let (content, primitive) = split_content(ring, &f, variable);
        let rest = split_separable(ring, primitive, variable, &mut |part, exponent| match depth {
            Depth::Squarefree => emit(part, exponent),
            Depth::Irreducible => {
                irreducible::factors(ring, part, variable).into_iter().for_each(|g| emit(g, exponent))
            }
        });
        pending.extend([content, rest]);
    }
}

/// The variable of least degree among those with a nonzero derivative.
fn main_variable(ring: &PolyRing, f: &Poly) -> Option<usize> {
    let (degrees, p) = (f.degrees(), ring.characteristic().to_i64().unwrap_or(0));
    let has_derivative = |&v: &usize| p == 0 || f.monomials().any(|monomial| i64::from(monomial[v]) % p != 0);
    monomial::support(&degrees).filter(has_derivative).min_by_key(|&v| degrees[v])
}

/// Emits the parts of a primitive `f` that are separable in `variable` and whose exponents the characteristic does not
/// divide. Returns the rest.
fn split_separable(ring: &PolyRing, f: Poly, variable: usize, emit: &mut dyn FnMut(Poly, u32)) -> Poly {
    let is_linear = f.degree_in(variable) <= 1;
    let repeated = if is_linear { None } else { common_divisor(ring, &f, &ring.derivative(&f, variable)) };
    let (mut rest, mut distinct) = match repeated {
        Some(CommonDivisor { gcd, cofactors: [distinct, _] }) => (gcd, distinct),
        None => (ring.one(), f),
    };
    for exponent in 1.. {
        let Some(CommonDivisor { gcd, cofactors: [part, lowered] }) = common_divisor(ring, &distinct, &rest) else {
            emit(distinct, exponent);
            break;
        };
        if !part.is_constant() {
            emit(part, exponent);
        }
        (distinct, rest) = (gcd, lowered);
    }
    rest
}

/// As [`split`], for an `f` all of whose derivatives vanish.
fn split_inseparable(ring: &PolyRing, f: &Poly, depth: Depth, emit: &mut dyn FnMut(Poly, u32)) {
    let p = ring.characteristic().to_i64().expect("the characteristic divides an exponent") as u32;
    let strides = vec![p; ring.width()];
    let root = |g: &Poly| ring.try_map_coefficients(&ring.monic(g), |c| pth_root(ring.field(), c, p));
    let deflated = deflate(ring, f, &strides);
    if let Some(root) = root(&deflated) {
        return split(ring, &root, depth, &mut |part, exponent| emit(part, exponent * p));
    }
    split(ring, &deflated, Depth::Irreducible, &mut |g, exponent| match root(&g) {
        Some(root) => emit(root, exponent * p),
        None => emit(inflate(ring, &g, &strides), exponent),
    });
}
