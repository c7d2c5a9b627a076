//! Far fewer targets to prove, for as long as homogeneous generators behave like a regular sequence.
//!
//! Let the basis be known to lie in the generators' ideal, and to be a Gröbner basis of it, below some degree. Take as many
//! targets of that degree as the basis has elements there, whose remainders by the lower elements are independent modulo
//! a prime, and so over `QQ`. If they reduce to zero by the whole basis, those remainders span the new elements, which
//! therefore lie in the ideal. If these are as many as the [`Forecast`] allows, the ideal has no other leading monomial
//! in that degree, and every other target reduces to zero as well.

use super::Targets;
use crate::algebra::groebner::f4::forecast::Forecast;
use crate::algebra::groebner::f4::linear::LinearAlgebra;
use crate::algebra::groebner::f4::pairs::Pairs;
use crate::algebra::groebner::f4::shapes::Shapes;
use crate::algebra::groebner::f4::symbolic::preprocess;
use crate::algebra::poly::{hilbert, monomial};
use crate::algebra::{Poly, PolyRing, Random};

pub struct Selection<'a> {
    ring: &'a PolyRing,
    forecast: Forecast,
    /// The degree of each element of the basis.
    degrees: Vec<u64>,
    /// How many elements have been accounted for.
    covered: usize,
    /// The coefficients at one prime.
    algebra: LinearAlgebra<i64>,
}

impl<'a> Selection<'a> {
    /// For `polynomials` of which the first `count` are the basis, and the others the generators.
    pub fn new(ring: &'a PolyRing, polynomials: &[&Poly], count: usize, algebra: LinearAlgebra<i64>) -> Selection<'a> {
        let generators = Shapes::of(ring.width(), &polynomials[count..]);
        let has_total_degrees = ring.grading().iter().all(|&weight| weight == 1);
        let leading = Vec::from_iter(polynomials[..count].iter().map(|f| f.leading_monomial().to_vec()));
        let is_minimal = hilbert::minimal_generators(&leading).len() == count;
        let mut forecast = Forecast::Unknown;
        if has_total_degrees && is_minimal && polynomials.iter().all(|f| ring.is_homogeneous(f)) {
            forecast = Forecast::new(&generators, &Pairs::new(ring, &generators), None);
        }
        let degrees = leading.iter().map(|m| monomial::degree(m)).collect();
        Selection { ring, forecast, degrees, covered: 0, algebra }
    }

    /// The indices of the only targets that must be proved in the matrix for the next `degree`, unless that is all of
    /// them. The `reducers` are the whole basis, in order of preference.
    pub fn sufficient(
        &mut self,
        degree: u64,
        targets: &Targets,
        shapes: &mut Shapes,
        reducers: &[u32],
    ) -> Option<Vec<u32>> {
        let mut forecast = std::mem::replace(&mut self.forecast, Forecast::Unknown);
        let lower = Vec::from_iter(reducers.iter().copied().filter(|&f| self.degrees[f as usize] < degree));
        let count = self.degrees.iter().filter(|&&own| own == degree).count();
        if lower.len() != self.covered || forecast.most(degree, shapes, &lower)? != count {
            return None;
        }
        let mut useful = Vec::new();
        if count > 0 {
            let (matrix, _) = preprocess(shapes, self.ring.order(), &lower, &targets.pairs, &targets.members, 0);
            forecast.allow_for(matrix.width());
            useful = self.algebra.sieved_echelon(&matrix, count, true, &mut Random::new(degree)).useful;
        }
        if useful.len() != count {
            return None;
        }
        (self.forecast, self.covered) = (forecast, self.covered + count);
        Some(useful)
    }
}
