//! Interned monomials.
//!
//! The hash is linear in the exponents, so a product's hash is a sum. Each monomial also has a key: the first bits of
//! a code that sorts as the order does. Most comparisons are settled by the keys alone.

use std::cmp::Ordering;

use crate::algebra::poly::monomial;
use crate::algebra::{Order, Random, Step};

pub type Id = u32;

/// A key in the high 96 bits, and the monomial's [`Id`] in the low 32.
pub type Ranked = u128;

const KEY_BITS: u32 = 96;
const EMPTY: Id = Id::MAX;

#[derive(Clone)]
pub struct Monomials {
    order: Order,
    width: usize,
    /// For each variable, the bits of a mask that each exponent sets. The last entry serves all higher exponents.
    bits: Vec<u64>,
    stride: usize,
    multipliers: Vec<u32>,
    exponents: Vec<u32>,
    hashes: Vec<u32>,
    ranked: Vec<Ranked>,
    /// Open addressing; the hash stands beside the id to spare a look-up.
    slots: Vec<(u32, Id)>,
    scratch: Vec<u32>,
}

impl Monomials {
    /// An empty table. Masks tell apart the first `variables` exponents alone.
    pub fn new(order: &Order, variables: usize) -> Monomials {
        const LEVELS: [u32; 16] = [0, 1, 2, 3, 4, 5, 7, 9, 12, 16, 22, 30, 42, 60, 90, 140];
        let levels = &LEVELS[..(64 / variables.max(1)).clamp(1, LEVELS.len())];
        let stride = levels[levels.len() - 1] as usize + 2;
        let passed = |entry: usize| levels.iter().filter(|&&level| (level as usize) < entry % stride).count();
        let bits = |entry: usize| ((1u64 << passed(entry)) - 1) << (entry / stride * levels.len() % 64);
        let mut random = Random::new(0);
        Monomials {
            order: order.clone(),
            width: order.variables(),
            bits: (0..variables * stride).map(bits).collect(),
            stride,
            multipliers: (0..order.variables()).map(|_| random.word() as u32 | 1).collect(),
            exponents: Vec::new(),
            hashes: Vec::new(),
            ranked: Vec::new(),
            slots: vec![(0, EMPTY); 64],
            scratch: vec![0; order.variables()],
        }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn exponents(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn ranked(&self, id: Id) -> Ranked {
        self.ranked[id as usize]
    }

    /// Bits that a monomial shares with all its multiples.
    pub fn mask(&self, exponents: &[u32]) -> u64 {
        let bits = |(bits, &exponent): (&[u64], &u32)| bits[(exponent as usize).min(self.stride - 1)];
        self.bits.chunks_exact(self.stride).zip(exponents).map(bits).fold(0, |mask, bits| mask | bits)
    }

    #[inline]
    pub fn compare_ranked(&self, a: Ranked, b: Ranked) -> Ordering {
        if (a ^ b) >> 32 != 0 {
            a.cmp(&b)
        } else {
            self.order.compare(self.exponents(a as Id), self.exponents(b as Id))
        }
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        self.compare_ranked(self.ranked(a), self.ranked(b))
    }

    pub fn intern(&mut self, exponents: &[u32]) -> Id {
        self.scratch.copy_from_slice(exponents);
        self.intern_scratch(self.hash(exponents))
    }

    /// Appends to `products` the id of `shift` times each of `factors`.
    pub fn multiply(&mut self, shift: &[u32], factors: &[Id], products: &mut Vec<Id>) {
        let shift_hash = self.hash(shift);
        for &factor in factors {
            let exponents = &self.exponents[factor as usize * self.width..][..self.width];
            self.scratch.iter_mut().zip(exponents).zip(shift).for_each(|((sum, a), b)| *sum = a + b);
            products.push(self.intern_scratch(shift_hash.wrapping_add(self.hashes[factor as usize])));
        }
    }

    fn hash(&self, exponents: &[u32]) -> u32 {
        exponents.iter().zip(&self.multipliers).fold(0, |sum, (e, m)| sum.wrapping_add(e.wrapping_mul(*m)))
    }

    fn home(&self, hash: u32) -> usize {
        (u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[inline]
    fn intern_scratch(&mut self, hash: u32) -> Id {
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

    fn insert_scratch(&mut self, hash: u32, slot: usize) -> Id {
        monomial::exponent(self.scratch.iter().fold(0, |bits, e| bits | e).into());
        let id = self.len() as Id;
        self.slots[slot] = (hash, id);
        self.hashes.push(hash);
        self.exponents.extend_from_slice(&self.scratch);
        self.ranked.push(key(&self.order, &self.scratch) << 32 | u128::from(id));
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![(0, EMPTY); self.slots.len() * 4];
            for (id, &hash) in self.hashes.iter().enumerate() {
                let mut slot = self.home(hash);
                while self.slots[slot].1 != EMPTY {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = (hash, id as Id);
            }
        }
        id
    }
}

/// The start of the codes of the order's steps, one after another.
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

/// Elias's gamma code with ones for its length, so that larger numbers sort later, or earlier if `reversed`. No code
/// starts another.
#[inline]
fn code(value: u64, reversed: bool) -> (u128, u32) {
    let digits = (value + 1).ilog2();
    let length = 2 * digits + 1;
    let bits = u128::from((1u64 << digits) - 1) << (digits + 1) | u128::from(value + 1 - (1 << digits));
    (if reversed { (1 << length) - 1 - bits } else { bits }, length)
}

/// Monomials, from which the largest is taken first.
#[derive(Clone, Default)]
pub struct Heap(Vec<Ranked>);

impl Heap {
    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.0.iter().map(|&ranked| ranked as Id)
    }

    #[inline]
    pub fn push(&mut self, monomials: &Monomials, id: Id) {
        self.0.push(0);
        self.settle(monomials, self.0.len() - 1, monomials.ranked(id));
    }

    pub fn pop(&mut self, monomials: &Monomials) -> Option<Id> {
        let last = self.0.pop()?;
        let Some(&top) = self.0.first() else { return Some(last as Id) };
        let mut hole = 0;
        while let Some(&[left, right]) = self.0.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(monomials.compare_ranked(left, right).is_lt());
            self.0[hole] = self.0[child];
            hole = child;
        }
        if let Some(&only_child) = self.0.get(2 * hole + 1) {
            self.0[hole] = only_child;
            hole = 2 * hole + 1;
        }
        self.settle(monomials, hole, last);
        Some(top as Id)
    }

    /// Raises the hole until `entry` fits it.
    #[inline]
    fn settle(&mut self, monomials: &Monomials, mut hole: usize, entry: Ranked) {
        while hole > 0 && monomials.compare_ranked(entry, self.0[(hole - 1) / 2]).is_gt() {
            self.0[hole] = self.0[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.0[hole] = entry;
    }
}
