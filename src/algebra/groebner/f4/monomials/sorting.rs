//! Sorting packed monomials under any order.
//!
//! The exponents at hand are bounded, so as many of the order's steps as fit are the digits of one integer, which is a
//! linear form in the exponents. Monomials with equal integers are then sorted by the later steps in the same way.

use super::Monomials;
use crate::algebra::runtime::{parallel_map, reserve, tick};
use crate::algebra::{Order, Step};

/// Any one step has a smaller range than this.
const KEY_LIMIT: u128 = 1 << 126;

/// How many monomials a thread takes at a time.
const PIECE: usize = 1 << 14;

/// A key, and the index of its monomial.
type Item = (i128, u32);
/// A linear form in the exponents, as variables with their weights.
type Weights<W> = Vec<(usize, W)>;

/// The indices of the monomials, smallest first.
pub fn ascending(monomials: &Monomials, order: &Order) -> Vec<u32> {
    reserve(size_of::<Item>() * monomials.len());
    let steps = Vec::from_iter(order.steps().iter().map(Step::weights));
    ascending_in_words(monomials, &steps).unwrap_or_else(|| {
        let mut items: Vec<Item> = (0..monomials.len() as u32).map(|index| (0, index)).collect();
        sort(&mut items, monomials, &steps);
        items.iter().map(|&(_, index)| index).collect()
    })
}

/// The same indices, if a whole key and an index fit one word together, as they mostly do.
fn ascending_in_words(monomials: &Monomials, steps: &[Weights<i64>]) -> Option<Vec<u32>> {
    let (packing, bits) = (monomials.packing(), monomials.len().checked_ilog2()? + 1);
    let bounds = exponent_bounds(0..monomials.len() as u32, monomials);
    let (form, []) = linear_form(steps, &bounds, 1 << (62 - bits)) else { return None };
    let fields = Vec::from_iter(form.into_iter().map(|(variable, weight)| (packing.field(variable), weight as i64)));
    let mut items = Vec::from_iter(0..monomials.len() as i64);
    parallel_map(items.chunks_mut(PIECE), |piece| {
        tick(piece.len() * (1 + fields.len() / 2));
        for item in piece {
            let monomial = &monomials[*item as u32];
            let terms = fields.iter().map(|&(field, weight)| weight * i64::from(packing.exponent(monomial, field)));
            *item |= terms.sum::<i64>() << bits;
        }
    });
    sort_in_pieces(&mut items, |&item| item);
    Some(items.iter().map(|item| (item & ((1 << bits) - 1)) as u32).collect())
}

/// Sorts items by their monomials, under the order that these steps make.
fn sort(items: &mut [Item], monomials: &Monomials, steps: &[Weights<i64>]) {
    let packing = monomials.packing();
    let (form, later) = linear_form(steps, &exponent_bounds(items.iter().map(|item| item.1), monomials), KEY_LIMIT);
    // Keys are this long mostly because the variables are many, and then few of them occur in a monomial.
    let mut weights = vec![0; packing.variables()];
    form.into_iter().for_each(|(variable, weight)| weights[variable] = weight);
    parallel_map(items.chunks_mut(PIECE), |piece| {
        for (key, index) in piece {
            tick(4 + weights.len() / 4);
            *key = packing.factors(&monomials[*index]).map(|(variable, e)| weights[variable] * i128::from(e)).sum();
        }
    });
    sort_in_pieces(items, |item| item.0);
    if !later.is_empty() {
        let ties = items.chunk_by_mut(|a, b| a.0 == b.0).filter(|tied| tied.len() > 1);
        ties.for_each(|tied| sort(tied, monomials, later));
    }
}

/// For each variable, a bound on its exponent in these monomials.
fn exponent_bounds(indices: impl Iterator<Item = u32>, monomials: &Monomials) -> Vec<u32> {
    let mut union = vec![0; monomials.packing().words()];
    for index in indices {
        tick(union.len());
        union.iter_mut().zip(&monomials[index]).for_each(|(union, word)| *union |= word);
    }
    monomials.packing().exponents(&union)
}

/// The form that takes in as many steps as keep its range within a `limit`, and the steps that are left.
fn linear_form<'a>(steps: &'a [Weights<i64>], bounds: &[u32], limit: u128) -> (Weights<i128>, &'a [Weights<i64>]) {
    tick(2 * bounds.len());
    let spread = |&(v, weight): &(usize, i64)| u128::from(weight.unsigned_abs()) * u128::from(bounds[v]);
    let mut range = 1u128;
    let fits = |radix: &u128| {
        range = range.saturating_mul(*radix);
        range <= limit
    };
    let radices: Vec<u128> =
        steps.iter().map(|step| 1 + step.iter().map(spread).sum::<u128>()).take_while(fits).collect();
    let (mut weights, mut unit) = (vec![0; bounds.len()], 1);
    for (step, &radix) in steps.iter().zip(&radices).rev() {
        let occurring = step.iter().filter(|(variable, _)| bounds[*variable] > 0);
        occurring.for_each(|&(variable, weight)| weights[variable] += unit * i128::from(weight));
        unit *= radix as i128;
    }
    (weights.into_iter().enumerate().filter(|&(_, weight)| weight != 0).collect(), &steps[radices.len()..])
}

/// Splits the items at their medians until the pieces are short, and sorts those. So threads can share the work, and a
/// limit can stop it.
fn sort_in_pieces<T: Send, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K + Copy + Sync) {
    let mut pieces = vec![items];
    while pieces[0].len() > 2 * PIECE {
        let halves = parallel_map(pieces, |piece| {
            tick(piece.len());
            let (smaller, _, larger) = piece.select_nth_unstable_by_key(piece.len() / 2, key);
            [smaller, larger]
        });
        pieces = halves.into_flattened();
    }
    parallel_map(pieces, |piece| {
        tick(4 * piece.len());
        piece.sort_unstable_by_key(key);
    });
}
