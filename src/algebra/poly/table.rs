//! A table that stores each monomial once and gives it a small number.
//!
//! The hash is linear in the exponents, so the hash of a product is the sum of the factors' hashes. Each monomial also
//! has a key: the first bits of a code that sorts as the order does. Most comparisons are settled by the keys alone.

use std::cmp::Ordering;

use super::monomial;
use crate::algebra::{Order, Random, Step};

/// The number of a monomial in its table. Monomials are numbered from 0 as they arrive.
pub type MonomialId = u32;

/// A monomial's key in the high 96 bits, and its id in the low 32.
pub(super) type Ranked = u128;

const KEY_BITS: u32 = 96;
const EMPTY: MonomialId = MonomialId::MAX;

#[derive(Clone)]
pub struct MonomialTable {
    order: Order,
    width: usize,
    /// What each variable adds to a hash.
    multipliers: Vec<u32>,
    exponents: Vec<u32>,
    hashes: Vec<u32>,
    ranked: Vec<Ranked>,
    /// A hash table with open addressing. The hash stands beside the id to spare a look-up.
    slots: Vec<(u32, MonomialId)>,
    /// The monomial that is being looked up.
    scratch: Vec<u32>,
}

impl MonomialTable {
    /// An empty table, whose monomials are compared under `order`.
    pub fn new(order: &Order) -> MonomialTable {
        let (width, mut random) = (order.variables(), Random::new(0));
        MonomialTable {
            order: order.clone(),
            width,
            multipliers: (0..width).map(|_| random.word() as u32 | 1).collect(),
            exponents: Vec::new(),
            hashes: Vec::new(),
            ranked: Vec::new(),
            slots: vec![(0, EMPTY); 64],
            scratch: vec![0; width],
        }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn exponents(&self, id: MonomialId) -> &[u32] {
        &self.exponents[id as usize * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn ranked(&self, id: MonomialId) -> Ranked {
        self.ranked[id as usize]
    }

    #[inline]
    pub(super) fn compare_ranked(&self, a: Ranked, b: Ranked) -> Ordering {
        if (a ^ b) >> 32 != 0 {
            a.cmp(&b)
        } else {
            self.order.compare(self.exponents(a as MonomialId), self.exponents(b as MonomialId))
        }
    }

    pub fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        self.compare_ranked(self.ranked(a), self.ranked(b))
    }

    /// The id of a monomial, which is added if it is new.
    pub fn intern(&mut self, exponents: &[u32]) -> MonomialId {
        self.scratch.copy_from_slice(exponents);
        let id = self.intern_scratch(self.hash(exponents));
        self.compute_keys();
        id
    }

    /// The id of the product of two monomials that need not be in the table. Keys are dear and not always wanted, so
    /// the product cannot be compared before a call of [`compute_keys`](Self::compute_keys).
    #[inline]
    pub(super) fn intern_product(&mut self, a: &[u32], b: &[u32]) -> MonomialId {
        self.scratch.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum = a + b);
        self.intern_scratch(self.hash(&self.scratch))
    }

    /// Appends to `products` the id of `shift` times each of `factors`.
    pub fn multiply(&mut self, shift: &[u32], factors: &[MonomialId], products: &mut Vec<MonomialId>) {
        let shift_hash = self.hash(shift);
        for &factor in factors {
            let exponents = &self.exponents[factor as usize * self.width..][..self.width];
            self.scratch.iter_mut().zip(exponents).zip(shift).for_each(|((sum, a), b)| *sum = a + b);
            products.push(self.intern_scratch(shift_hash.wrapping_add(self.hashes[factor as usize])));
        }
        self.compute_keys();
    }

    /// Gives a key to each monomial that has none yet.
    #[inline]
    pub(super) fn compute_keys(&mut self) {
        for id in self.ranked.len() as MonomialId..self.len() as MonomialId {
            self.ranked.push(key(&self.order, self.exponents(id)) << 32 | u128::from(id));
        }
    }

    /// The exponents of all the monomials, one after another.
    pub(super) fn into_exponents(self) -> Vec<u32> {
        self.exponents
    }

    fn hash(&self, exponents: &[u32]) -> u32 {
        exponents.iter().zip(&self.multipliers).fold(0, |sum, (e, m)| sum.wrapping_add(e.wrapping_mul(*m)))
    }

    fn home(&self, hash: u32) -> usize {
        (u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[inline]
    fn intern_scratch(&mut self, hash: u32) -> MonomialId {
        let mut slot = self.home(hash);
        loop {
            let (stored, id) = self.slots[slot];
            if id == EMPTY {
                return self.insert_scratch(hash, slot);
            }
            let difference = || self.exponents(id).iter().zip(&self.scratch).fold(0, |bits, (a, b)| bits | (a ^ b));
            if stored == hash && difference() == 0 {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    fn insert_scratch(&mut self, hash: u32, slot: usize) -> MonomialId {
        // This stops the computation if a product has too large an exponent.
        monomial::exponent(self.scratch.iter().fold(0, |bits, e| bits | e).into());
        let id = self.len() as MonomialId;
        self.slots[slot] = (hash, id);
        self.hashes.push(hash);
        self.exponents.extend_from_slice(&self.scratch);
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![(0, EMPTY); self.slots.len() * 4];
            for (id, &hash) in self.hashes.iter().enumerate() {
                let mut slot = self.home(hash);
                while self.slots[slot].1 != EMPTY {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = (hash, id as MonomialId);
            }
        }
        id
    }
}

/// The first bits of a code that writes the value of each step of the order, one after another.
fn key(order: &Order, exponents: &[u32]) -> u128 {
    let (mut key, mut room) = (0u128, KEY_BITS);
    for step in order.steps() {
        let (bits, length) = match step {
            Step::Larger(variable) => code(exponents[*variable].into(), false),
            Step::Smaller(variable) => code(exponents[*variable].into(), true),
            Step::Weight(weights) => {
                let value: i128 =
                    weights.iter().map(|&(v, weight)| i128::from(weight) * i128::from(exponents[v])).sum();
                let Ok(magnitude) = u32::try_from(value.unsigned_abs()) else {
                    return if value < 0 { key << room } else { ((key + 1) << room) - 1 };
                };
                let (bits, length) = code(magnitude.into(), value < 0);
                (u128::from(value >= 0) << length | bits, length + 1)
            }
        };
        if length >= room {
            return key << room | bits >> (length - room);
        }
        (key, room) = (key << length | bits, room - length);
    }
    key << room
}

/// The bits and the length of Elias's gamma code, with ones for its prefix so that larger numbers sort later, or
/// earlier if `reversed`. No code is a prefix of another.
#[inline]
fn code(value: u64, reversed: bool) -> (u128, u32) {
    let digits = (value + 1).ilog2();
    let length = 2 * digits + 1;
    let bits = u128::from((1u64 << digits) - 1) << (digits + 1) | u128::from(value + 1 - (1 << digits));
    (if reversed { (1 << length) - 1 - bits } else { bits }, length)
}
