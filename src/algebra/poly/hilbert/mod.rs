//! Invariants of monomial ideals: the Hilbert series, the dimension and the degree.

mod dimension;
mod gap;
mod generators;
mod numerator;
mod series;
#[cfg(test)]
mod tests;

pub use dimension::independent_set;
pub use gap::{Gap, quotient};
pub use numerator::numerator;
pub use series::Series;

use crate::algebra::Integer;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;
use generators::Generators;

/// The monomials that no other divides, once each, by increasing degree.
pub fn minimal_generators(monomials: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let width = monomials.first().map_or(0, Vec::len);
    Generators::minimal(width, monomials.iter().map(Vec::as_slice)).iter().map(<[u32]>::to_vec).collect()
}

/// Generators of the intersection of two monomial ideals, which need not be minimal.
pub fn intersection(a: &[&[u32]], b: &[&[u32]]) -> Vec<Vec<u32>> {
    let width = a.first().map_or(0, |m| m.len());
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let [a, b] = [a, b].map(|monomials| Generators::minimal(width, monomials.iter().copied()));
    // A generator that lies in the other ideal divides each of its own least common multiples, so it stands for them all.
    let (inside, outside): (Vec<_>, Vec<_>) = a.iter().partition(|m| b.has_divisor(m));
    let mut generators = Vec::from_iter(inside.into_iter().map(<[u32]>::to_vec));
    let outside = Vec::from_iter(outside.into_iter().map(|m| (monomial::support_mask(m), m)));
    for n in b.iter() {
        if a.has_divisor(n) {
            generators.push(n.to_vec());
            continue;
        }
        let cofactors = quotient(outside.iter().copied(), n, monomial::support_mask);
        generators.extend(cofactors.iter().map(|(_, cofactor)| monomial::product(cofactor, n)));
    }
    generators
}

/// The degree of the quotient by `monomials`, each variable of degree 1; 0 for the unit ideal.
pub fn degree(variables: usize, monomials: &[Vec<u32>]) -> Integer {
    // The numerator is (1 - t)^codimension times a polynomial whose value at 1 is the degree. So the degree is its
    // first nonzero Taylor coefficient at 1, up to sign.
    let mut terms = numerator(&vec![1; variables], monomials);
    for order in 0..=variables as u128 {
        let coefficient = terms.iter().fold(Integer::ZERO, |sum, (_, c)| sum + c);
        if !coefficient.is_zero() {
            return coefficient.abs();
        }
        tick(8 * terms.len());
        for (power, c) in &mut terms {
            *c = &*c * &Integer::from(power.saturating_sub(order)) / Integer::from(order + 1);
        }
    }
    Integer::ZERO
}
