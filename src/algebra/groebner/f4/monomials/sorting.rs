//! Sorting packed monomials under any order.
//!
//! The exponents at hand are bounded, so several of the order's steps fit into one integer, which is a linear form in the
//! exponents. That *key* shares a word with the monomial's index, and the words are sorted. Monomials with equal keys are
//! then sorted by the next key in the same way.

use super::{Monomials, Packing};
use crate::algebra::runtime::{parallel_map, reserve, tick};
use crate::algebra::{Order, Step};

/// How many monomials a thread takes at a time.
const PIECE: usize = 1 << 13;
/// From this many monomials on, a key is quicker to look up than to compute.
const TABLES_FROM: usize = 512;

/// Some bits of a linear form in the exponents.
struct Key {
    /// Where each exponent that counts is packed, and its weight.
    terms: Vec<((usize, usize), i64)>,
    /// A constant that keeps the form from being negative.
    offset: i128,
    /// How many of the form's lowest bits are left to later keys.
    shift: u32,
    /// Unless this is empty, it has every byte of a monomial that counts.
    bytes: Vec<Byte>,
}

/// What each value of one byte of a packed monomial adds to a form, modulo 2^64.
struct Byte {
    word: usize,
    lowest_bit: usize,
    values: [u64; 256],
}

impl Key {
    /// The form is linear in the bits of a monomial too, so it is a sum over the bytes.
    fn tabulate(&mut self, packing: Packing) {
        let mut weights = vec![0; 64 * packing.words()];
        for &((word, lowest), weight) in &self.terms {
            (0..packing.bits()).for_each(|bit| weights[64 * word + lowest + bit] = (weight as u64) << bit);
        }
        for (index, weights) in weights.chunks(8).enumerate().filter(|(_, weights)| *weights != [0; 8]) {
            tick(128);
            let mut values = [0_u64; 256];
            for value in 1..256_usize {
                values[value] = values[value & (value - 1)].wrapping_add(weights[value.trailing_zeros() as usize]);
            }
            self.bytes.push(Byte { word: index / 8, lowest_bit: index % 8 * 8, values });
        }
    }

    #[inline]
    fn of(&self, monomial: &[u64], packing: Packing) -> u64 {
        if self.bytes.is_empty() {
            let term = |&(field, weight)| i128::from(weight) * i128::from(packing.exponent(monomial, field));
            return ((self.offset + self.terms.iter().map(term).sum::<i128>()) >> self.shift) as u64;
        }
        let value = |byte: &Byte| byte.values[usize::from((monomial[byte.word] >> byte.lowest_bit) as u8)];
        self.bytes.iter().map(value).fold(self.offset as u64, u64::wrapping_add)
    }
}

/// The indices of the monomials, smallest first.
pub fn ascending(monomials: &Monomials, order: &Order) -> Vec<u32> {
    ascending_among(monomials, &mut (0..monomials.len() as u32), order)
}

/// The same for some of the `indices`.
pub fn ascending_among(monomials: &Monomials, indices: &mut impl Iterator<Item = u32>, order: &Order) -> Vec<u32> {
    reserve(size_of::<u64>() * monomials.len());
    let index_bits = monomials.len().max(1).ilog2() + 1;
    let sorter = Sorter { monomials, index_bits };
    let mut items = Vec::with_capacity(monomials.len());
    items.extend(indices.map(u64::from));
    sorter.sort(&mut items, &keys(monomials, order, 63 - index_bits));
    items.iter().map(|&item| sorter.index(item)).collect()
}

/// Keys of so many `bits`, which rank the `monomials` as the order does.
fn keys(monomials: &Monomials, order: &Order, bits: u32) -> Vec<Key> {
    let (packing, bounds) = (monomials.packing(), exponent_bounds(monomials));
    let mut keys = Vec::new();
    // The form of the steps that no key has yet, and how many values it may take.
    let (mut weights, mut range) = (vec![0_i64; bounds.len()], 1_u128);
    let mut finish = |weights: &mut Vec<i64>, range: u128| {
        tick(2 * weights.len());
        let terms = || weights.iter().enumerate().filter(|(_, weight)| **weight != 0);
        let offset = terms().map(|(v, &weight)| -i128::from(weight.min(0)) * i128::from(bounds[v])).sum();
        let terms = Vec::from_iter(terms().map(|(v, &weight)| (packing.field(v), weight)));
        // One step with huge weights or exponents may need several keys.
        let count = range.next_power_of_two().ilog2().div_ceil(bits);
        for place in (0..count).rev() {
            let mut key = Key { terms: terms.clone(), offset, shift: place * bits, bytes: Vec::new() };
            if place == 0 && monomials.len() >= TABLES_FROM {
                key.tabulate(packing);
            }
            keys.push(key);
        }
        weights.fill(0);
    };
    for mut step in order.steps().iter().map(Step::weights) {
        step.retain(|&(variable, _)| bounds[variable] > 0);
        let spread = |&(v, weight): &(usize, i64)| u128::from(weight.unsigned_abs()) * u128::from(bounds[v]);
        let radix = 1 + step.iter().map(spread).sum::<u128>();
        if radix == 1 {
            continue;
        }
        if range.saturating_mul(radix) > 1 << bits {
            finish(&mut weights, std::mem::replace(&mut range, 1));
        }
        if range > 1 {
            weights.iter_mut().for_each(|weight| *weight *= radix as i64);
        }
        step.iter().for_each(|&(variable, weight)| weights[variable] += weight);
        range *= radix;
    }
    finish(&mut weights, range);
    keys
}

/// For each variable, a bound on its exponent in these monomials.
fn exponent_bounds(monomials: &Monomials) -> Vec<u32> {
    let mut union = vec![0; monomials.packing().words()];
    tick(monomials.words().len());
    for monomial in monomials.iter() {
        union.iter_mut().zip(monomial).for_each(|(union, word)| *union |= word);
    }
    monomials.packing().exponents(&union)
}

struct Sorter<'a> {
    monomials: &'a Monomials,
    /// How many of an item's lowest bits hold its monomial's index. The others, but for the highest, hold a key.
    index_bits: u32,
}

impl Sorter<'_> {
    fn index(&self, item: u64) -> u32 {
        (item & ((1 << self.index_bits) - 1)) as u32
    }

    fn is_tied(&self, a: u64, b: u64) -> bool {
        (a ^ b) >> self.index_bits == 0
    }

    /// Sorts items by one key after another.
    fn sort(&self, items: &mut [u64], keys: &[Key]) {
        let Some((key, later)) = keys.split_first() else { return };
        if items.len() <= 2 * PIECE {
            self.set_keys(items, key);
            tick(4 * items.len());
            items.sort_unstable();
            return self.break_ties(items, later);
        }
        parallel_map(items.chunks_mut(PIECE), |piece| self.set_keys(piece, key));
        sort_in_pieces(items);
        let (mut pieces, mut rest) = (Vec::new(), items);
        while !rest.is_empty() && !later.is_empty() {
            let last = rest[PIECE.min(rest.len()) - 1];
            let length = rest.partition_point(|&item| item < last || self.is_tied(item, last));
            pieces.extend(rest.split_off_mut(..length));
        }
        parallel_map(pieces, |piece| self.break_ties(piece, later));
    }

    fn break_ties(&self, items: &mut [u64], keys: &[Key]) {
        if keys.is_empty() {
            return;
        }
        for tied in items.chunk_by_mut(|&a, &b| self.is_tied(a, b)).filter(|tied| tied.len() > 1) {
            self.sort(tied, keys);
        }
    }

    fn set_keys(&self, items: &mut [u64], key: &Key) {
        tick(items.len() * (1 + key.terms.len() / 4));
        for item in items {
            let index = self.index(*item);
            let value = key.of(&self.monomials[index], self.monomials.packing());
            *item = (value << self.index_bits) & (u64::MAX >> 1) | u64::from(index);
        }
    }
}

/// Splits the items at their medians until the pieces are short, and sorts those. So threads can share the work, and a
/// limit can stop it.
fn sort_in_pieces(items: &mut [u64]) {
    let mut pieces = vec![items];
    while pieces[0].len() > 4 * PIECE {
        let halves = parallel_map(pieces, |piece| {
            tick(piece.len());
            let (smaller, _, larger) = piece.select_nth_unstable(piece.len() / 2);
            [smaller, larger]
        });
        pieces = halves.into_flattened();
    }
    parallel_map(pieces, |piece| {
        tick(4 * piece.len());
        piece.sort_unstable();
    });
}
