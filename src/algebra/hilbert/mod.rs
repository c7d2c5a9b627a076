//! Invariants of monomial ideals: the Hilbert series and the dimension.

use std::collections::BTreeMap;

use super::Integer;
use super::budget::tick;
use super::poly::monomial;

/// A polynomial in `t`: the nonzero coefficients, by increasing degree.
pub type Numerator = Vec<(u128, Integer)>;

/// The `N` for which `N / ∏ (1 - t^weight)` is the Hilbert series of the quotient by `monomials`.
pub fn numerator(weights: &[u32], monomials: &[Vec<u32>]) -> Numerator {
    let monomials = minimal_generators(monomials);
    let Some((last, rest)) = monomials.split_last() else { return vec![(0, Integer::ONE)] };
    let shift: u128 = last.iter().zip(weights).map(|(&e, &w)| u128::from(e) * u128::from(w)).sum();
    let colon: Vec<Vec<u32>> = rest.iter().map(|m| monomial::quotient(m, &monomial::gcd(m, last))).collect();
    let mut sum: BTreeMap<u128, Integer> = numerator(weights, rest).into_iter().collect();
    numerator(weights, &colon).into_iter().for_each(|(degree, c)| *sum.entry(degree + shift).or_default() -= &c);
    sum.into_iter().filter(|(_, c)| !c.is_zero()).collect()
}

/// The monomials that no other divides, once each, by increasing degree.
pub fn minimal_generators(monomials: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut sorted = monomials.to_vec();
    sorted.sort_by_key(|m| monomial::degree(m));
    let mut minimal: Vec<Vec<u32>> = Vec::new();
    for m in sorted {
        tick(minimal.len());
        if !minimal.iter().any(|divisor| monomial::divides(divisor, &m)) {
            minimal.push(m);
        }
    }
    minimal
}

/// A largest set of variables, ascending, in which none of `monomials` can be written; `None` if 1 is among them.
pub fn independent_set(variables: usize, monomials: &[Vec<u32>]) -> Option<Vec<usize>> {
    fn within(free: Vec<usize>, monomials: &[Vec<u32>]) -> Option<Vec<usize>> {
        tick(monomials.len());
        let Some(m) = monomials.iter().find(|m| monomial::support(m).all(|v| free.contains(&v))) else {
            return Some(free);
        };
        let without = |v| within(free.iter().copied().filter(|&u| u != v).collect(), monomials);
        monomial::support(m).filter_map(without).max_by_key(Vec::len)
    }
    within((0..variables).collect(), monomials)
}

/// The degree of the quotient by `monomials`, each variable of degree 1; 0 for the unit ideal.
pub fn degree(variables: usize, monomials: &[Vec<u32>]) -> Integer {
    let Some(free) = independent_set(variables, monomials) else { return Integer::ZERO };
    // The numerator is (1 - t)^codimension times a polynomial whose value at 1 is the degree.
    let codimension = (variables - free.len()) as u64;
    let taylor = |sum, (power, c): (u128, Integer)| sum + c * Integer::binomial(&power.into(), codimension);
    numerator(&vec![1; variables], monomials).into_iter().fold(Integer::ZERO, taylor).abs()
}
