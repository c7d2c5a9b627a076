//! A system whose polynomials fall into groups with no variable in common. Its solutions are all the ways to choose one
//! for each group, so they can be counted without being listed, and listed without being solved for together.

use super::System;
use crate::algebra::commutative::separate_variables;
use crate::algebra::fields::factor;
use crate::algebra::groebner::{any_basis, count_standard_monomials};
use crate::algebra::poly::monomial;
use crate::algebra::{Integer, MathResult, Order, Poly, PolyRing};

/// Up to this many solutions are found together, since arithmetic on the coordinates of one system's points is quicker.
const FEW_SOLUTIONS: u32 = 64;

/// One group's system, in a ring of its own variables.
pub struct Factor {
    /// Their numbers in the whole system, ascending.
    pub variables: Vec<usize>,
    pub system: System,
}

impl System {
    /// The groups, if there are several, each has finitely many solutions, and together they have many.
    pub fn large_product(&self) -> Option<Vec<Factor>> {
        let factors = Some(self.factors()).filter(|factors| factors.len() > 1)?;
        let mut product = Integer::ONE;
        for Factor { system, .. } in &factors {
            product = product * count_standard_monomials(&any_basis(&system.ring, &system.equations))?;
        }
        (product > FEW_SOLUTIONS.into()).then_some(factors)
    }

    /// The number of distinct solutions over the algebraic closure, where every condition is a `!=`.
    pub fn count_solutions(&self) -> MathResult<Integer> {
        self.count_by_factors(|system| super::count_solutions(&system.ring, &system.saturated()))
    }

    /// The number of distinct real solutions that meet the conditions, or the error that there are infinitely many.
    pub fn count_real_solutions(&self) -> MathResult<Integer> {
        self.count_by_factors(|system| Ok(system.real_points()?.count()))
    }

    pub fn has_real_solution(&self) -> bool {
        self.factors().iter().all(|factor| factor.system.real_point().is_some())
    }

    fn count_by_factors(&self, count: fn(&System) -> MathResult<usize>) -> MathResult<Integer> {
        let (factors, mut product) = (self.factors(), Some(Integer::ONE));
        for factor in &factors {
            match count(&factor.system.without_plain_powers()) {
                Ok(0) => return Ok(Integer::ZERO),
                Ok(own) => product = product.map(|product| product * Integer::from(own)),
                Err(error) if factors.len() == 1 => return Err(error),
                Err(_) => product = None,
            }
        }
        // The error says how large the whole set of solutions is.
        product.map_or_else(|| count(self).map(Integer::from), Ok)
    }

    /// A system with the same solutions, whose equations have no repeated factor if they have one term or one variable. The
    /// work of solving grows with the multiplicities, which a count ignores.
    fn without_plain_powers(&self) -> System {
        let simplified = |f: &Poly| match f.len() == 1 || f.support().len() == 1 {
            true => Some(factor::squarefree(&self.ring, f)).filter(|part| part.degree() < f.degree()),
            false => None,
        };
        let equations = self.equations.iter().map(|f| simplified(f).unwrap_or_else(|| f.clone())).collect();
        System { equations, ..self.clone() }
    }

    /// Those with fewer variables come first.
    fn factors(&self) -> Vec<Factor> {
        let supports = Vec::from_iter(self.polynomials().filter(|f| !f.is_zero()).map(Poly::degrees));
        let mut groups = separate_variables(self.ring.width(), supports.iter().map(Vec::as_slice));
        if groups.len() <= 1 {
            return vec![Factor { variables: (0..self.ring.width()).collect(), system: self.clone() }];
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
            Factor { variables: variables.clone(), system: own.map(&ring, |f| ring.rename(f, place)) }
        };
        groups.iter().enumerate().map(factor).collect()
    }
}
