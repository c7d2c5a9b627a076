//! Exact division, and the textbook's division by a list (Cox, Little and O'Shea, chapter 2, section 3).

use super::{Accumulator, Poly, PolyRing, monomial};
use crate::algebra::{Domain, Field};

impl<D: Domain> PolyRing<D> {
    /// The quotient, if `g` divides `f`. Its degrees are known beforehand, which ends the loop under any order.
    pub(super) fn exact_quotient(&self, f: &Poly<D::Element>, g: &Poly<D::Element>) -> Option<Poly<D::Element>> {
        if g.is_zero() {
            return None;
        }
        if f.is_zero() || self.is_one(g) {
            return Some(f.clone());
        }
        if !monomial::divides(g.monomial(g.len() - 1), f.monomial(f.len() - 1)) {
            return None;
        }
        let bound = monomial::checked_quotient(&f.degrees(), &g.degrees())?;
        let step = |c: &D::Element, m: &[u32]| {
            let shift =
                monomial::checked_quotient(m, g.leading_monomial()).filter(|shift| monomial::divides(shift, &bound))?;
            Some((self.field().divide_exact(c, g.leading_coefficient())?, shift))
        };
        let mut quotient = self.zero();
        if g.len() == 1 {
            f.terms().try_for_each(|(c, m)| step(c, m).map(|(factor, shift)| quotient.push(factor, &shift)))?;
            return Some(quotient);
        }
        if let Some(outcome) = self.packed_quotient(f, g, &bound) {
            return outcome;
        }
        let mut rest = Accumulator::new(self);
        rest.add(f);
        while let Some((c, m)) = rest.pop() {
            let (factor, shift) = step(&c, &m)?;
            rest.add_multiple(&self.field().neg(&factor), &shift, g, 1);
            quotient.push(factor, &shift);
        }
        Some(quotient)
    }
}

impl<F: Field> PolyRing<F> {
    /// The quotients and remainder under a global order, always by the first divisor that fits. Zeros are passed over.
    pub fn divide(
        &self,
        f: &Poly<F::Element>,
        divisors: &[Poly<F::Element>],
    ) -> (Vec<Poly<F::Element>>, Poly<F::Element>) {
        let field = self.field();
        let mut quotients = vec![self.zero(); divisors.len()];
        let mut remainder = self.zero();
        let mut rest = Accumulator::new(self);
        rest.add(f);
        while let Some((c, m)) = rest.pop() {
            match divisors.iter().position(|g| !g.is_zero() && monomial::divides(g.leading_monomial(), &m)) {
                Some(index) => {
                    let g = &divisors[index];
                    let factor = field.div(&c, g.leading_coefficient());
                    let shift = monomial::quotient(&m, g.leading_monomial());
                    rest.add_multiple(&field.neg(&factor), &shift, g, 1);
                    quotients[index].push(factor, &shift);
                }
                None => remainder.push(c, &m),
            }
        }
        (quotients, remainder)
    }

    /// The S-polynomial of nonzero polynomials, each scaled to a monic leading term. Zero across positions.
    pub fn s_polynomial(&self, f: &Poly<F::Element>, g: &Poly<F::Element>) -> Poly<F::Element> {
        if !self.same_position(f.leading_monomial(), g.leading_monomial()) {
            return self.zero();
        }
        let lcm = monomial::lcm(f.leading_monomial(), g.leading_monomial());
        let raised = |h: &Poly<F::Element>| {
            let shift = monomial::quotient(&lcm, h.leading_monomial());
            self.mul_term(h, &self.field().inverse(h.leading_coefficient()), &shift)
        };
        self.sub(&raised(f), &raised(g))
    }
}
