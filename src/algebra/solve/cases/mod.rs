//! Gröbner systems: a Gröbner basis for each value of the parameters (Kapur, Sun and Wang, 2010).
//!
//! With the parameters as further variables, smaller than all the others, take a Gröbner basis. Unless its members in
//! the parameters alone all vanish, there is no solution. Where they do, one member for each minimal leading monomial in
//! the variables specialises to a Gröbner basis, as long as no leading coefficient vanishes. The places where one does
//! are treated in the same way, with its factor as a further equation.

mod segment;
mod stratum;
#[cfg(test)]
mod tests;
mod verify;

pub use segment::Segment;
pub use verify::Flaw;

use crate::algebra::arith::OrderBy;
use crate::algebra::fields::{Flattening, Fractions, factor};
use crate::algebra::poly::monomial;
use crate::algebra::{Coefficients, Domain, Poly, PolyRing, groebner};
use stratum::Stratum;

/// On the segment, the basis specialises to a Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// In the ring of the parameters.
    pub segment: Segment,
    /// In the ring over the parameters' field, with no denominators.
    pub basis: Vec<Poly>,
}

/// A ring over a field with parameters, seen as one with the parameters for further variables.
pub struct Parametric<'a> {
    ring: &'a PolyRing,
    /// With the parameters first, and smaller than the variables.
    flattening: Flattening<'a>,
    pub fractions: &'a Fractions,
}

impl<'a> Parametric<'a> {
    /// For a ring with a global order, if its field has parameters.
    pub fn of(ring: &'a PolyRing) -> Option<Parametric<'a>> {
        let Coefficients::Parameters(parameters) = ring.field() else { return None };
        Some(Parametric { ring, flattening: Flattening::keeping_order(ring)?, fractions: &parameters.fractions })
    }

    fn parameters(&self) -> &PolyRing {
        &self.fractions.ring
    }

    /// Disjoint cases that cover all values of the parameters, for generators with no denominators.
    pub fn groebner_system(&self, generators: &[Poly]) -> Vec<Case> {
        let (ring, flat) = (self.parameters(), &self.flattening.flat);
        let generators: Vec<Poly> = generators.iter().map(|f| self.flattening.flatten(f)).collect();
        let (mut cases, mut pending) = (Vec::new(), vec![(Stratum::everything(ring), generators)]);
        while let Some((mut stratum, generators)) = pending.pop() {
            let conditions = stratum.zero().iter().map(|f| flat.rename(f, Some));
            let basis = groebner::basis(flat, &conditions.chain(generators).collect::<Vec<_>>());
            let is_condition = |f: &&Poly| monomial::is_one(self.in_variables(f.leading_monomial()));
            let (conditions, members): (Vec<&Poly>, Vec<&Poly>) = basis.elements().iter().partition(is_condition);
            let conditions: Vec<Poly> = conditions.into_iter().map(|f| self.leading_coefficient(f)).collect();
            let generators: Vec<Poly> = members.iter().copied().cloned().collect();
            let mut emit = |segment: Option<Segment>, basis: Vec<Poly>| {
                cases.extend(segment.map(|segment| Case { segment, basis }));
            };
            if conditions != stratum.zero() {
                emit(stratum.segment_off(&conditions), vec![self.ring.one()]);
                pending.extend(stratum.on(&conditions).map(|part| (part, generators)));
                continue;
            }
            let minimal = self.minimal_members(&members);
            let mut special = Vec::new();
            for divisor in self.leading_factors(&minimal) {
                if let Some(part) = stratum.on(std::slice::from_ref(&divisor)) {
                    special.push((part, generators.clone()));
                    stratum.avoid(divisor);
                }
            }
            emit(stratum.segment_off(&[ring.one()]), minimal.into_iter().map(|f| self.flattening.restore(f)).collect());
            pending.extend(special.into_iter().rev());
        }
        cases
    }

    fn in_variables<'m>(&self, flat: &'m [u32]) -> &'m [u32] {
        &flat[self.parameters().width()..]
    }

    /// The coefficient of the leading monomial in the variables.
    fn leading_coefficient(&self, flat: &Poly) -> Poly {
        let leading = self.in_variables(flat.leading_monomial());
        let terms = flat.terms().take_while(|(_, m)| self.in_variables(m) == leading);
        self.parameters().from_terms(terms.map(|(c, m)| (c.clone(), &m[..self.parameters().width()])))
    }

    /// The first of the ascending `members` for each minimal leading monomial in the variables.
    fn minimal_members<'p>(&self, members: &[&'p Poly]) -> Vec<&'p Poly> {
        let mut minimal: Vec<&Poly> = Vec::new();
        for &f in members {
            let leading = self.in_variables(f.leading_monomial());
            if !minimal.iter().any(|g| monomial::divides(self.in_variables(g.leading_monomial()), leading)) {
                minimal.push(f);
            }
        }
        minimal
    }

    /// The distinct irreducible factors of the leading coefficients, simplest first.
    fn leading_factors(&self, members: &[&Poly]) -> Vec<Poly> {
        let ring = self.parameters();
        let factors = members.iter().flat_map(|f| factor::factor(ring, &self.leading_coefficient(f)).factors);
        let mut factors: Vec<Poly> = factors.map(|(f, _)| f).collect();
        factors.order_by(|f, g| factor::compare(ring, f, g));
        factors.dedup();
        factors
    }
}
