//! Sorting packed monomials under any order.
//!
//! The exponents at hand are bounded, so as many of the order's steps as fit are the digits of one integer, which is a
//! linear form in the exponents. Only monomials with equal integers are compared step by step.

use super::Monomials;
use crate::algebra::Order;
use crate::algebra::budget::{reserve, tick};

/// A key leaves 32 bits for the monomial's index, and one for the sign.
const KEY_LIMIT: u128 = 1 << 94;

/// The indices of the monomials, smallest first.
pub fn ascending(monomials: &Monomials, order: &Order) -> Vec<u32> {
    reserve(20 * monomials.len());
    let packing = monomials.packing();
    let (weights, decisive) = linear_form(order, &exponent_bounds(monomials));
    let mut exponents = vec![0; packing.variables()];
    let key = |(index, monomial): (usize, &[u64])| {
        tick(1 + exponents.len() / 2);
        packing.unpack(monomial, &mut exponents);
        weights.iter().zip(&exponents).map(|(weight, &e)| weight * i128::from(e)).sum::<i128>() << 32 | index as i128
    };
    let mut keys: Vec<i128> = monomials.iter().enumerate().map(key).collect();
    sort_in_pieces(&mut keys);
    if !decisive {
        let ties = keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|tied| tied.len() > 1);
        ties.for_each(|tied| break_ties(tied, monomials, order));
    }
    keys.into_iter().map(|key| key as u32).collect()
}

fn exponent_bounds(monomials: &Monomials) -> Vec<u32> {
    let mut union = vec![0; monomials.packing().words()];
    for monomial in monomials.iter() {
        union.iter_mut().zip(monomial).for_each(|(union, word)| *union |= word);
    }
    monomials.packing().exponents(&union)
}

/// A weight for each variable, and whether these take in every step of the order.
fn linear_form(order: &Order, bounds: &[u32]) -> (Vec<i128>, bool) {
    let mut weights = vec![0; bounds.len()];
    let mut range = 1u128;
    for step in order.steps() {
        let mut row = step.weights();
        row.retain(|&(variable, _)| bounds[variable] > 0);
        let radix = 1 + row.iter().map(|&(v, w)| u128::from(w.unsigned_abs()) * u128::from(bounds[v])).sum::<u128>();
        range = range.saturating_mul(radix);
        if range > KEY_LIMIT {
            return (weights, false);
        }
        if radix > 1 {
            weights.iter_mut().for_each(|weight| *weight *= radix as i128);
            row.iter().for_each(|&(variable, weight)| weights[variable] += i128::from(weight));
        }
    }
    (weights, true)
}

/// Sorts with pauses for the budget.
fn sort_in_pieces(keys: &mut [i128]) {
    tick(4 * keys.len());
    if keys.len() <= 1 << 18 {
        return keys.sort_unstable();
    }
    let (smaller, _, larger) = keys.select_nth_unstable(keys.len() / 2);
    sort_in_pieces(smaller);
    sort_in_pieces(larger);
}

fn break_ties(keys: &mut [i128], monomials: &Monomials, order: &Order) {
    let unpack = |&key: &i128| {
        tick(order.variables());
        (monomials.packing().exponents(&monomials[key as u32]), key)
    };
    let mut unpacked: Vec<(Vec<u32>, i128)> = keys.iter().map(unpack).collect();
    unpacked.sort_unstable_by(|a, b| {
        tick(1 + order.variables() / 4);
        order.compare(&a.0, &b.0)
    });
    keys.iter_mut().zip(unpacked).for_each(|(key, (_, sorted))| *key = sorted);
}
