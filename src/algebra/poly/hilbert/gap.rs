//! What a basis under construction still lacks, when its Hilbert series is known (Traverso, 1996).

use std::collections::BTreeMap;

use super::numerator::{Numerator, add_multiple, numerator};
use crate::algebra::poly::{PolyRing, monomial};
use crate::algebra::runtime::tick;
use crate::algebra::{Domain, Integer};

/// The Hilbert numerator of the leading monomials found so far, less that of the whole homogeneous ideal or module.
#[derive(Clone, Debug, Hash)]
pub struct Gap {
    weights: Vec<u32>,
    variables: usize,
    /// The leading monomials found so far in each position, each after its mask.
    found: BTreeMap<Vec<u32>, Vec<(u64, Vec<u32>)>>,
    difference: Numerator,
}

impl Gap {
    /// The gap before any monomial is found, given the `leading` monomials of a basis under another order. The ring's
    /// variables have positive weights.
    pub fn new<D: Domain>(ring: &PolyRing<D>, leading: &[Vec<u32>]) -> Gap {
        let (weights, variables) = (ring.grading().to_vec(), ring.width() - ring.position_slots());
        let mut by_position: BTreeMap<&[u32], Vec<Vec<u32>>> = BTreeMap::new();
        leading.iter().for_each(|m| by_position.entry(&m[variables..]).or_default().push(m[..variables].to_vec()));
        let difference = by_position.into_iter().fold(Vec::new(), |sum, (label, monomials)| {
            let inside =
                add_multiple(vec![(0, Integer::ONE)], &(-1).into(), 0, &numerator(&weights[..variables], &monomials));
            add_multiple(sum, &Integer::ONE, monomial::weighted_degree(label, &weights[variables..]), &inside)
        });
        Gap { weights, variables, found: BTreeMap::new(), difference }
    }

    /// Takes in a new leading monomial.
    pub fn add(&mut self, leading: Vec<u32>) {
        let found = self.found.entry(leading[self.variables..].to_vec()).or_default();
        let earlier = found.iter().map(|(mask, m)| (*mask, &m[..]));
        let quotient: Vec<Vec<u32>> =
            quotient(earlier, &leading, monomial::support_mask).into_iter().map(|(_, m)| m).collect();
        let (degree, difference) =
            (monomial::weighted_degree(&leading, &self.weights), std::mem::take(&mut self.difference));
        self.difference = add_multiple(difference, &(-1).into(), degree, &numerator(&self.weights, &quotient));
        found.push((monomial::support_mask(&leading), leading));
    }

    /// Whether a leading monomial of this degree is still to be found, once none of a lower degree is.
    pub fn lacks(&self, degree: u64) -> bool {
        self.difference.first().is_some_and(|term| term.0 <= degree.into())
    }

    /// How many leading monomials of this degree are still to be found, unless some of a lower degree are.
    pub fn missing(&self, degree: u64) -> Option<usize> {
        match self.difference.first() {
            Some((lowest, count)) if *lowest == degree.into() => usize::try_from(count.to_i64()?).ok(),
            _ if self.lacks(degree) => None,
            _ => Some(0),
        }
    }

    /// Whether the basis is complete.
    pub fn is_closed(&self) -> bool {
        self.difference.is_empty()
    }
}

/// The minimal generators of the quotient of the `earlier` monomials by `divisor`, each after the place of the first
/// monomial that gives it. Each monomial comes after its `mask`: bits that it shares with all its multiples.
pub fn quotient<'a>(
    earlier: impl Iterator<Item = (u64, &'a [u32])>,
    divisor: &[u32],
    mask: impl Fn(&[u32]) -> u64,
) -> Vec<(usize, Vec<u32>)> {
    // A monomial is kept with 0 wherever it does not pass the divisor. So cut, it divides another exactly when its
    // quotient divides the other's.
    let mut kept: Vec<(u64, usize, Vec<u32>)> = Vec::new();
    for (place, (own, m)) in earlier.enumerate() {
        if let Some(found) = kept.iter().position(|(other, _, cut)| other & !own == 0 && monomial::divides(cut, m)) {
            tick(6 + found / 2);
            // The few that strike out most of the others move to the front.
            kept.swap(found, found / 2);
            continue;
        }
        tick(40 + 2 * (m.len() + kept.len()));
        let cut: Vec<u32> = m.iter().zip(divisor).map(|(&a, &b)| if a > b { a } else { 0 }).collect();
        let own = mask(&cut);
        kept.retain(|(other, _, multiple)| own & !other != 0 || !monomial::divides(&cut, multiple));
        kept.push((own, place, cut));
    }
    let lowered = |cut: Vec<u32>| cut.into_iter().zip(divisor).map(|(a, &b)| a.saturating_sub(b)).collect();
    kept.into_iter().map(|(_, place, cut)| (place, lowered(cut))).collect()
}
