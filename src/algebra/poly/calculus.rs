//! Differential operators, power series, and coefficients with respect to some of the variables.

use std::collections::BTreeMap;

use super::{Poly, PolyRing, monomial};
use crate::algebra::arith::number::Integer;
use crate::algebra::arith::{Domain, OrderBy};
use crate::algebra::runtime::tick;

/// A monomial in some of the variables, and its coefficient in the others.
pub type Collected<C> = (Vec<u32>, Poly<C>);

impl<D: Domain> PolyRing<D> {
    /// `operator` applied to `f`, with each of its variables read as the derivative by that variable.
    pub fn contract(&self, operator: &Poly<D::Element>, f: &Poly<D::Element>) -> Poly<D::Element> {
        let field = self.field();
        let mut terms = Vec::new();
        for (a, lower) in operator.terms() {
            tick(f.len() * (1 + self.width() / 8));
            for (b, upper) in f.terms().filter(|(_, upper)| monomial::divides(lower, upper)) {
                let factor = |v: usize| field.integer(&Integer::falling(&upper[v].into(), lower[v].into()));
                let coefficient = monomial::support(lower).fold(field.mul(a, b), |c, v| field.mul(&c, &factor(v)));
                terms.push((coefficient, monomial::quotient(upper, lower)));
            }
        }
        self.from_terms(terms)
    }

    /// The monomials in `variables` whose coefficients in `f` are not zero, largest first, each with that coefficient.
    pub fn collect(&self, f: &Poly<D::Element>, variables: &[usize]) -> Vec<Collected<D::Element>> {
        let mut parts = BTreeMap::new();
        for (c, whole) in f.terms() {
            tick(16 + whole.len());
            let (mut chosen, mut rest) = (vec![0; whole.len()], whole.to_vec());
            variables.iter().for_each(|&v| chosen[v] = std::mem::take(&mut rest[v]));
            // Taking out a common factor leaves the terms in order.
            parts.entry(chosen).or_insert_with(|| self.zero()).push(c.clone(), &rest);
        }
        let mut parts = Vec::from_iter(parts);
        parts.order_by(|(a, _), (b, _)| self.order().compare(b, a));
        parts
    }

    /// The terms below `variable^length` of the power series of `numerator / denominator`, as a numerator and a
    /// denominator that is free of the variable. `None` if the variable divides the denominator.
    pub fn series(
        &self,
        numerator: &Poly<D::Element>,
        denominator: &Poly<D::Element>,
        variable: usize,
        length: u32,
    ) -> Option<[Poly<D::Element>; 2]> {
        let by_exponent = |f: &Poly<D::Element>| -> BTreeMap<u32, Poly<D::Element>> {
            self.collect(f, &[variable]).into_iter().map(|(power, c)| (power[variable], c)).collect()
        };
        let mut divisor = by_exponent(denominator);
        let lowest = divisor.remove(&0)?;
        // Each step divides by `lowest`, which this power of it makes exact.
        let steps = if divisor.is_empty() { 1 } else { length };
        let common = if lowest.is_constant() { self.one() } else { self.pow(&lowest, steps.into()) };
        let mut rest = by_exponent(&self.mul(numerator, &common));
        let mut terms = Vec::new();
        while let Some((exponent, c)) = rest.pop_first().filter(|(exponent, _)| *exponent < length) {
            let quotient = self.divide_exact(&c, &lowest)?;
            for (shift, factor) in divisor.range(..length - exponent).filter(|_| !quotient.is_zero()) {
                let later = rest.entry(exponent + shift).or_insert_with(|| self.zero());
                *later = self.sub(later, &self.mul(factor, &quotient));
            }
            tick(64);
            terms.push(self.mul_term(
                &quotient,
                &self.field().one(),
                &monomial::power(self.width(), variable, exponent),
            ));
        }
        Some([self.sum(&terms), common])
    }
}
