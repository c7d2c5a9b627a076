//! The structure that exponents alone reveal: coefficients, common monomials and common strides.

use super::gcd_of_all;
use crate::algebra::arith::OrderBy;
use crate::algebra::poly::monomial;
use crate::algebra::{Domain, Order, Poly, PolyRing};

/// The nonzero coefficients of `f` as a polynomial in `variables`, in ascending lex order of their monomials.
pub fn coefficients_of(ring: &PolyRing, f: &Poly, variables: &[usize]) -> Vec<Poly> {
    ring.coefficients_by_monomial(f, variables).into_values().collect()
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
pub struct UsedVariables<'a> {
    outer: &'a PolyRing,
    variables: Vec<usize>,
    pub ring: PolyRing,
}

impl<'a> UsedVariables<'a> {
    /// The ring for polynomials of these `degrees`. Later variables cost more to interpolate, so high degrees go early.
    pub fn new(outer: &'a PolyRing, main: usize, degrees: &[u32]) -> UsedVariables<'a> {
        let mut variables: Vec<usize> = monomial::support(degrees).collect();
        variables.order_by_key(|&v| (v != main, std::cmp::Reverse(degrees[v])));
        UsedVariables { outer, ring: PolyRing::new(outer.field().clone(), Order::lex(variables.len())), variables }
    }

    /// Carries a polynomial from the outer ring into this one.
    pub fn enter(&self, f: &Poly) -> Poly {
        self.ring.rename(f, |variable| self.variables.iter().position(|&v| v == variable))
    }

    /// Carries a polynomial back to the outer ring.
    pub fn leave(&self, f: &Poly) -> Poly {
        self.outer.rename(f, |variable| Some(self.variables[variable]))
    }
}
