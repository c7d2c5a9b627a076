//! The structure that exponents alone reveal: coefficients, common monomials and common strides.

use std::collections::BTreeMap;

use super::gcd_of_all;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Order, Poly, PolyRing};

/// The nonzero coefficients of `f` as a polynomial in `variables`, in ascending lex order of their monomials.
pub fn coefficients_of(ring: &PolyRing, f: &Poly, variables: &[usize]) -> Vec<Poly> {
    tick(f.len() * (8 + ring.width() / 4));
    let mut groups: BTreeMap<Vec<u32>, Poly> = BTreeMap::new();
    let (mut outer, mut inner) = (vec![0; variables.len()], vec![0; ring.width()]);
    for (c, monomial) in f.terms() {
        inner.copy_from_slice(monomial);
        outer.iter_mut().zip(variables).for_each(|(exponent, &v)| *exponent = std::mem::take(&mut inner[v]));
        match groups.get_mut(&outer) {
            Some(group) => group.push(c.clone(), &inner),
            None => drop(groups.insert(outer.clone(), ring.term(c.clone(), &inner))),
        }
    }
    groups.into_values().collect()
}

/// The monic gcd of the coefficients of a nonzero `f` in one variable, and `f` divided by it.
pub fn split_content(ring: &PolyRing, f: &Poly, variable: usize) -> (Poly, Poly) {
    let content = gcd_of_all(ring, coefficients_of(ring, f, &[variable]));
    let primitive = quotient(ring, f, &content);
    (content, primitive)
}

/// The quotient by a known divisor.
pub fn quotient(ring: &PolyRing, f: &Poly, divisor: &Poly) -> Poly {
    ring.divide_exact(f, divisor).expect("a divisor divides")
}

/// The largest monomial that divides a nonzero `f`.
pub fn common_monomial(f: &Poly) -> Vec<u32> {
    let mut common = f.leading_monomial().to_vec();
    for monomial in f.monomials() {
        common.iter_mut().zip(monomial).for_each(|(least, &exponent)| *least = exponent.min(*least));
    }
    common
}

/// For each variable, the gcd of its exponents; 1 if it does not occur.
pub fn strides(width: usize, polynomials: &[&Poly]) -> Vec<u32> {
    let stride = |variable: usize| {
        let mut exponents = polynomials.iter().flat_map(|f| f.monomials()).map(|monomial| monomial[variable]);
        exponents.try_fold(0, |common, e| Some(num_integer::gcd(common, e)).filter(|&common| common != 1))
    };
    (0..width).map(|variable| stride(variable).unwrap_or(1).max(1)).collect()
}

/// `f` with each exponent divided by its variable's stride.
pub fn deflate(ring: &PolyRing, f: &Poly, strides: &[u32]) -> Poly {
    ring.from_terms(f.terms().map(|(c, m)| (c.clone(), Vec::from_iter(m.iter().zip(strides).map(|(e, s)| e / s)))))
}

/// The inverse of [`deflate`].
pub fn inflate(ring: &PolyRing, f: &Poly, strides: &[u32]) -> Poly {
    ring.from_terms(f.terms().map(|(c, m)| (c.clone(), Vec::from_iter(m.iter().zip(strides).map(|(e, s)| e * s)))))
}

/// A `lex` ring with just the variables that matter, the main one first.
pub struct Compact<'a> {
    outer: &'a PolyRing,
    variables: Vec<usize>,
    pub ring: PolyRing,
}

impl<'a> Compact<'a> {
    /// For polynomials of these `degrees`. Later variables cost more to interpolate, so high degrees come early.
    pub fn new(outer: &'a PolyRing, main: usize, degrees: &[u32]) -> Compact<'a> {
        let mut variables: Vec<usize> = monomial::support(degrees).collect();
        variables.sort_by_key(|&v| (v != main, std::cmp::Reverse(degrees[v])));
        Compact { outer, ring: PolyRing::new(outer.field().clone(), Order::lex(variables.len())), variables }
    }

    pub fn enter(&self, f: &Poly) -> Poly {
        self.ring.rename(f, |variable| self.variables.iter().position(|&v| v == variable))
    }

    pub fn leave(&self, f: &Poly) -> Poly {
        self.outer.rename(f, |variable| Some(self.variables[variable]))
    }
}
