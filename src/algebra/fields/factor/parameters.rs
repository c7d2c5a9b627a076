//! Polynomials over `B(t)` as polynomials over `B` with the parameters for further variables. By Gauss's lemma both
//! rings have the same divisors, apart from those in the parameters alone.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::algebra::fields::Fractions;
use crate::algebra::{Coefficients, Order, Poly, PolyRing, Scalar};

pub struct Flattening<'a> {
    ring: &'a PolyRing,
    fractions: &'a Fractions,
    /// The variables, then the parameters.
    pub flat: PolyRing,
}

impl<'a> Flattening<'a> {
    /// For a ring whose field is one of rational functions.
    pub fn of(ring: &'a PolyRing) -> Option<Flattening<'a>> {
        let Coefficients::Parameters(parameters) = ring.field() else { return None };
        let fractions = &parameters.fractions;
        let order = Order::grevlex(ring.width() + fractions.ring.width());
        Some(Flattening { ring, fractions, flat: PolyRing::new(fractions.ring.field().clone(), order) })
    }

    /// `f` times the lcm of its denominators.
    pub fn flatten(&self, f: &Poly) -> Poly {
        let fractions: Vec<_> = f.coefficients().iter().map(Scalar::fraction).collect();
        let mut terms = Vec::new();
        for (numerator, outer) in self.fractions.over_one_denominator(&fractions).0.iter().zip(f.monomials()) {
            terms.extend(numerator.terms().map(|(c, monomial)| (c.clone(), [outer, monomial].concat())));
        }
        self.flat.from_terms(terms)
    }

    /// A polynomial of the flat ring, in the original one.
    pub fn restore(&self, f: &Poly) -> Poly {
        let mut groups: BTreeMap<&[u32], Vec<(Scalar, &[u32])>> = BTreeMap::new();
        for (c, monomial) in f.terms() {
            let (outer, inner) = monomial.split_at(self.ring.width());
            groups.entry(outer).or_default().push((c.clone(), inner));
        }
        let coefficient = |terms| Arc::new(self.fractions.polynomial(self.fractions.ring.from_terms(terms)));
        self.ring.from_terms(groups.into_iter().map(|(outer, terms)| (Scalar::Fraction(coefficient(terms)), outer)))
    }
}
