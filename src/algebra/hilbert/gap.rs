//! What a basis under construction still lacks, when its Hilbert series is known (Traverso, 1996).

use super::numerator::{Numerator, add_multiple, numerator};
use crate::algebra::Integer;
use crate::algebra::poly::monomial;

/// The Hilbert numerator of the leading monomials found so far, less that of the whole homogeneous ideal.
#[derive(Clone, Debug)]
pub struct Gap {
    weights: Vec<u32>,
    found: Vec<Vec<u32>>,
    difference: Numerator,
}

impl Gap {
    /// Before any monomial is found. The weights are positive.
    pub fn new(weights: &[u32], target: &Numerator) -> Gap {
        let difference = add_multiple(vec![(0, Integer::ONE)], &(-1).into(), 0, target);
        Gap { weights: weights.to_vec(), found: Vec::new(), difference }
    }

    /// Takes in a new leading monomial.
    pub fn add(&mut self, leading: &[u32]) {
        let cofactor = |old: &Vec<u32>| monomial::quotient(&monomial::lcm(old, leading), leading);
        self.add_with_quotient(leading, &self.found.iter().map(cofactor).collect::<Vec<_>>());
    }

    /// Takes in a new leading monomial, given generators of the earlier ones' quotient by it.
    pub fn add_with_quotient(&mut self, leading: &[u32], quotient: &[Vec<u32>]) {
        let degree = leading.iter().zip(&self.weights).map(|(&e, &weight)| u128::from(e) * u128::from(weight)).sum();
        let difference = std::mem::take(&mut self.difference);
        self.difference = add_multiple(difference, &(-1).into(), degree, &numerator(&self.weights, quotient));
        self.found.push(leading.to_vec());
    }

    /// How many leading monomials of this degree are still to be found, once none of a lower degree is.
    pub fn missing(&self, degree: u64) -> usize {
        let lowest = self.difference.first().filter(|term| term.0 <= degree.into());
        lowest.map_or(0, |(_, count)| count.to_i64().map_or(usize::MAX, |count| count as usize))
    }

    /// Whether the basis is complete.
    pub fn is_closed(&self) -> bool {
        self.difference.is_empty()
    }
}
