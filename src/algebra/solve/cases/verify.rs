//! Whether a list of cases is a Gröbner system, judged against one that is.

use super::{Case, Parametric, Segment};
use crate::algebra::poly::monomial;
use crate::algebra::{Poly, groebner};

/// Why some cases are no Gröbner system. Each number is the place of a case, from 0.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    Overlap(usize, usize),
    /// Some values of the parameters are in no case.
    Gap,
    /// Somewhere in the case, a polynomial of its basis is not in the ideal.
    NotInIdeal(usize),
    /// Somewhere in the case, the basis lacks a leading monomial.
    Incomplete(usize),
}

impl Parametric<'_> {
    /// Judges the `claimed` cases, given the `computed` ones of the same ideal.
    pub fn verify(&self, computed: &[Case], claimed: &[Case]) -> Result<(), Flaw> {
        if computed == claimed {
            return Ok(());
        }
        let ring = self.parameters();
        for (second, case) in claimed.iter().enumerate() {
            let overlaps = |other: &Case| !case.segment.meet(ring, &other.segment).is_empty(ring);
            if let Some(first) = claimed[..second].iter().position(overlaps) {
                return Err(Flaw::Overlap(first, second));
            }
        }
        for known in computed {
            let mut uncovered = vec![known.segment.clone()];
            for (place, case) in claimed.iter().enumerate() {
                let Some(common) = known.segment.meet(ring, &case.segment).tidy(ring) else { continue };
                if !case.basis.iter().all(|f| self.is_member(f, &known.basis, &common)) {
                    return Err(Flaw::NotInIdeal(place));
                }
                if !known.basis.iter().all(|f| self.is_led(f.leading_monomial(), &case.basis, &common)) {
                    return Err(Flaw::Incomplete(place));
                }
                let Segment { zero, nonzero } = &case.segment;
                let parts = uncovered.iter().flat_map(|part| [part.off(ring, zero), part.on(zero).on(nonzero)]);
                uncovered = parts.filter_map(|part| part.tidy(ring)).collect();
            }
            if !uncovered.is_empty() {
                return Err(Flaw::Gap);
            }
        }
        Ok(())
    }

    /// Whether `f` reduces to zero throughout a segment, on which no leading coefficient of the `basis` vanishes.
    fn is_member(&self, f: &Poly, basis: &[Poly], segment: &Segment) -> bool {
        // The remainder's denominators are products of the leading coefficients, so it specialises.
        let remainder = self.ring.divide(f, basis).1;
        remainder.coefficients().iter().all(|c| segment.annuls(self.parameters(), &c.fraction().numerator))
    }

    /// Whether at each point of a segment, the leading monomial of some specialised member divides `target`.
    fn is_led(&self, target: &[u32], members: &[Poly], segment: &Segment) -> bool {
        let (ring, mut unled) = (self.parameters(), vec![segment.clone()]);
        for f in members.iter().filter(|f| f.monomials().any(|m| monomial::divides(m, target))) {
            for mut rest in std::mem::take(&mut unled) {
                // At the points of `rest`, the terms so far vanish.
                for (c, m) in f.terms() {
                    let coefficient = std::slice::from_ref(&c.fraction().numerator);
                    if !monomial::divides(m, target) {
                        unled.extend(rest.off(ring, coefficient).tidy(ring));
                    }
                    rest = rest.on(coefficient);
                    if groebner::basis(ring, &rest.zero).is_unit() {
                        break;
                    }
                }
                unled.extend(rest.tidy(ring));
            }
        }
        unled.is_empty()
    }
}
