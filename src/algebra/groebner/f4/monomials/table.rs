//! A hash table that numbers monomials in order of arrival.

use super::{Monomials, Packing};
use crate::algebra::runtime::{reserve, tick};

const EMPTY: u32 = u32::MAX;
/// Slots for each monomial, at least. Nearly every search then ends at its first probe.
const SPREAD: usize = 4;

pub struct Table {
    monomials: Monomials,
    /// Open addressing with linear probing; the length is a power of two.
    slots: Vec<u32>,
    /// The union of the bits of all the monomials.
    bits: u64,
}

#[inline(always)]
fn slot_of(words: impl Iterator<Item = u64>, slots: usize) -> usize {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (words.fold(0, mix) >> (slots.leading_zeros() + 65 - usize::BITS)) as usize
}

impl Table {
    pub fn new(packing: Packing) -> Table {
        Table { monomials: Monomials::new(packing), slots: vec![EMPTY; 256], bits: 0 }
    }

    pub fn monomials(&self) -> &Monomials {
        &self.monomials
    }

    pub fn into_monomials(self) -> Monomials {
        self.monomials
    }

    /// Whether a product has not fitted the packing.
    pub fn has_overflowed(&self) -> bool {
        self.monomials.packing().has_overflowed(self.bits)
    }

    /// The number of a monomial, which is added if it is new.
    pub fn number(&mut self, monomial: &[u64]) -> u32 {
        self.make_room(1);
        self.find(monomial.len(), monomial.iter().copied())
    }

    /// Numbers the product of `multiplier` and each of the `factors`, whose words follow one another.
    pub fn number_products(&mut self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        tick(factors.len());
        self.make_room(numbers.len());
        // With a constant length the loops over words unroll.
        match multiplier.len() {
            1 => self.find_products(&multiplier[..1], factors, numbers),
            2 => self.find_products(&multiplier[..2], factors, numbers),
            3 => self.find_products(&multiplier[..3], factors, numbers),
            _ => self.find_products(multiplier, factors, numbers),
        }
    }

    #[inline(always)]
    fn find_products(&mut self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        let length = multiplier.len();
        let products = factors.chunks_exact(length).map(|factor| multiplier.iter().zip(factor).map(|(a, b)| a + b));
        // The first probes are made together, so that their waits for memory overlap.
        for (number, product) in numbers.iter_mut().zip(products.clone()) {
            *number = self.slots[slot_of(product, self.slots.len())];
        }
        for (number, product) in numbers.iter_mut().zip(products) {
            if *number == EMPTY || !self.is_at(*number, length, product.clone()) {
                *number = self.find(length, product);
            }
        }
    }

    #[inline(always)]
    fn is_at(&self, number: u32, length: usize, words: impl Iterator<Item = u64>) -> bool {
        let known = &self.monomials.words()[number as usize * length..][..length];
        words.zip(known).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
    }

    #[inline(always)]
    fn find(&mut self, length: usize, words: impl Iterator<Item = u64> + Clone) -> u32 {
        let mut slot = slot_of(words.clone(), self.slots.len());
        while self.slots[slot] != EMPTY {
            if self.is_at(self.slots[slot], length, words.clone()) {
                return self.slots[slot];
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = self.monomials.len() as u32;
        self.bits = words.clone().fold(self.bits, |bits, word| bits | word);
        self.monomials.push(words);
        self.slots[slot]
    }

    fn make_room(&mut self, extra: usize) {
        let needed = SPREAD * self.monomials.len() + 2 * extra;
        if needed <= self.slots.len() {
            return;
        }
        let size = needed.next_power_of_two();
        reserve(4 * size + 8 * self.monomials.words().len());
        self.slots = vec![EMPTY; size];
        for (number, monomial) in self.monomials.iter().enumerate() {
            tick(monomial.len());
            let mut slot = slot_of(monomial.iter().copied(), size);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = number as u32;
        }
    }
}
