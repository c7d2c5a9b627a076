//! A system whose polynomials fall into groups with no variable in common. Its solutions are all the ways to choose one
//! for each group, so they can be counted without being listed.

use super::System;
use crate::algebra::commutative::separate_variables;
use crate::algebra::poly::monomial;
use crate::algebra::{Integer, MathResult, Order, Poly, PolyRing};

impl System {
    /// The number of distinct solutions over the algebraic closure, where every condition is a `!=`.
    pub fn count_solutions(&self) -> MathResult<Integer> {
        self.count_by_factors(|system| super::count_solutions(&system.ring, &system.saturated()))
    }

    /// The number of distinct real solutions that meet the conditions, or the error that there are infinitely many.
    pub fn count_real_solutions(&self) -> MathResult<Integer> {
        self.count_by_factors(|system| Ok(system.real_points()?.count()))
    }

    pub fn has_real_solution(&self) -> bool {
        self.factors().iter().all(|factor| factor.real_point().is_some())
    }

    fn count_by_factors(&self, count: fn(&System) -> MathResult<usize>) -> MathResult<Integer> {
        let (factors, mut product) = (self.factors(), Some(Integer::ONE));
        for factor in &factors {
            match count(factor) {
                Ok(0) => return Ok(Integer::ZERO),
                Ok(own) => product = product.map(|product| product * Integer::from(own)),
                Err(error) if factors.len() == 1 => return Err(error),
                Err(_) => product = None,
            }
        }
        // The error says how large the whole set of solutions is.
        product.map_or_else(|| count(self).map(Integer::from), Ok)
    }

    /// The system of each group, in a ring of its own variables. Those with fewer variables come first.
    fn factors(&self) -> Vec<System> {
        let supports = Vec::from_iter(self.polynomials().filter(|f| !f.is_zero()).map(Poly::degrees));
        let mut groups = separate_variables(self.ring.width(), supports.iter().map(Vec::as_slice));
        if groups.len() <= 1 {
            return vec![self.clone()];
        }
        groups.sort_by_key(Vec::len);
        let factor = |(index, variables): (usize, &Vec<usize>)| {
            let place = |variable: usize| variables.binary_search(&variable).ok();
            // A constant goes with the first group.
            let is_own = |f: &Poly| match f.monomials().flat_map(monomial::support).next() {
                Some(variable) => place(variable).is_some(),
                None => index == 0,
            };
            let own = System {
                ring: self.ring.clone(),
                equations: self.equations.iter().filter(|f| is_own(f)).cloned().collect(),
                conditions: self.conditions.iter().filter(|condition| is_own(&condition.polynomial)).cloned().collect(),
            };
            let ring = PolyRing::new(self.ring.field().clone(), Order::grevlex(variables.len()));
            own.map(&ring, |f| ring.rename(f, place))
        };
        groups.iter().enumerate().map(factor).collect()
    }
}
