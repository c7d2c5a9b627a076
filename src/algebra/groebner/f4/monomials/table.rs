//! A hash table that numbers monomials in order of arrival.
//!
//! Only the monomials that are looked up count as work. How the table grows depends on the number of threads.

use super::{Monomials, Packing};
use crate::algebra::runtime::{reserve, tick};

/// Stands for the number of a monomial that is not in the table, and fills the empty slots.
pub const ABSENT: u32 = u32::MAX;
/// The fewest slots for each monomial. Nearly every search then ends at its first slot.
const SPREAD: usize = 4;

pub struct Table {
    monomials: Monomials,
    /// Open addressing with linear probing. The length is a power of two.
    slots: Vec<u32>,
    /// The union of the bits of all the monomials' words.
    bits: u64,
}

/// Calls a method with a multiplier whose length is a constant where it is small, so that the loops over words unroll.
macro_rules! unrolled {
    ($table:ident.$method:ident($multiplier:ident $(, $argument:expr)*)) => {
        match $multiplier.len() {
            1 => $table.$method(&$multiplier[..1] $(, $argument)*),
            2 => $table.$method(&$multiplier[..2] $(, $argument)*),
            3 => $table.$method(&$multiplier[..3] $(, $argument)*),
            _ => $table.$method($multiplier $(, $argument)*),
        }
    };
}

/// The words of one monomial.
trait Words: Iterator<Item = u64> + Clone {}
impl<I: Iterator<Item = u64> + Clone> Words for I {}

#[inline(always)]
fn first_slot(words: impl Words, slots: usize) -> usize {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (words.fold(0, mix) >> (slots.leading_zeros() + 65 - usize::BITS)) as usize
}

#[inline(always)]
fn products(multiplier: &[u64], factors: &[u64]) -> impl Iterator<Item = impl Words> {
    factors.chunks_exact(multiplier.len()).map(|factor| multiplier.iter().zip(factor).map(|(a, b)| a + b))
}

impl Table {
    pub fn new(packing: Packing) -> Table {
        Table { monomials: Monomials::new(packing), slots: vec![ABSENT; 256], bits: 0 }
    }

    pub fn monomials(&self) -> &Monomials {
        &self.monomials
    }

    pub fn into_monomials(self) -> Monomials {
        self.monomials
    }

    /// Whether some exponent has outgrown the packing.
    pub fn has_overflowed(&self) -> bool {
        self.monomials.packing().has_overflowed(self.bits)
    }

    /// The number of a monomial, which is added if it is new.
    pub fn number(&mut self, monomial: &[u64]) -> u32 {
        self.make_room(1);
        self.find_or_add(monomial.len(), monomial.iter().copied())
    }

    /// The numbers of some monomials. Those that are new are added.
    pub fn absorb(&mut self, monomials: &Monomials) -> Vec<u32> {
        let (one, mut numbers) = (vec![0; monomials.packing().words()], vec![0; monomials.len()]);
        self.add_products(&one, monomials.words(), &mut numbers);
        numbers
    }

    /// Writes the number of the product of `multiplier` and each of the `factors`, whose words follow one another. The
    /// products that are new are added.
    pub fn number_products(&mut self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        tick(factors.len());
        self.add_products(multiplier, factors, numbers);
    }

    /// The same without changing the table: a new product gets [`ABSENT`].
    pub fn find_products(&self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        tick(factors.len());
        unrolled!(self.find_each(multiplier, factors, numbers))
    }

    fn add_products(&mut self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        self.make_room(numbers.len());
        unrolled!(self.find_or_add_each(multiplier, factors, numbers))
    }

    #[inline(always)]
    fn find_each(&self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        self.guess(multiplier, factors, numbers);
        for (number, product) in numbers.iter_mut().zip(products(multiplier, factors)) {
            if *number != ABSENT && !self.is_at(*number, multiplier.len(), product.clone()) {
                *number = self.slots[self.slot(multiplier.len(), product)];
            }
        }
    }

    #[inline(always)]
    fn find_or_add_each(&mut self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        self.guess(multiplier, factors, numbers);
        for (number, product) in numbers.iter_mut().zip(products(multiplier, factors)) {
            if *number == ABSENT || !self.is_at(*number, multiplier.len(), product.clone()) {
                *number = self.find_or_add(multiplier.len(), product);
            }
        }
    }

    /// Reads the first slot of every product in one loop, so that the waits for memory overlap.
    #[inline(always)]
    fn guess(&self, multiplier: &[u64], factors: &[u64], numbers: &mut [u32]) {
        for (number, product) in numbers.iter_mut().zip(products(multiplier, factors)) {
            *number = self.slots[first_slot(product, self.slots.len())];
        }
    }

    /// Whether the monomial with this number has these words, of which there are `length`.
    #[inline(always)]
    fn is_at(&self, number: u32, length: usize, words: impl Words) -> bool {
        let known = &self.monomials.words()[number as usize * length..][..length];
        words.zip(known).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
    }

    /// The slot that holds a monomial, or the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, length: usize, words: impl Words) -> usize {
        let mut slot = first_slot(words.clone(), self.slots.len());
        while self.slots[slot] != ABSENT && !self.is_at(self.slots[slot], length, words.clone()) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    fn find_or_add(&mut self, length: usize, words: impl Words) -> u32 {
        let slot = self.slot(length, words.clone());
        if self.slots[slot] == ABSENT {
            self.slots[slot] = self.monomials.len() as u32;
            self.bits = words.clone().fold(self.bits, |bits, word| bits | word);
            self.monomials.push(words);
        }
        self.slots[slot]
    }

    /// Grows the table, if need be, so that it can take `extra` more monomials.
    #[inline]
    fn make_room(&mut self, extra: usize) {
        let needed = SPREAD * self.monomials.len() + 2 * extra;
        if needed > self.slots.len() {
            self.grow(needed.next_power_of_two());
        }
    }

    fn grow(&mut self, size: usize) {
        reserve(4 * size + 8 * self.monomials.words().len());
        self.slots = vec![ABSENT; size];
        for (number, monomial) in self.monomials.iter().enumerate() {
            if number % (1 << 16) == 0 {
                reserve(0);
            }
            let mut slot = first_slot(monomial.iter().copied(), size);
            while self.slots[slot] != ABSENT {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = number as u32;
        }
    }
}
