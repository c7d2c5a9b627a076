//! Exponents packed side by side in 64-bit words.
//!
//! The top bit of each field is a guard, zero in every stored monomial. So a product is a sum of words, which cannot
//! carry from one field to the next and has overflowed exactly when a guard is set.

use std::ops::{Index, Range};
use std::slice::ChunksExact;

use crate::algebra::groebner::f4::bits::ones;
use crate::algebra::poly::monomial;
use crate::algebra::runtime::tick;

/// Evaluates an expression with a monomial's number of words as a constant, where that is small, so that its loops over
/// words unroll.
macro_rules! unrolled {
    ($length:ident => $body:expr) => {
        unrolled!($length in [1, 2, 3, 4, 5] => $body)
    };
    ($length:ident in [$($constant:literal),*] => $body:expr) => {
        match $length {
            $($constant => {
                let $length: usize = $constant;
                $body
            })*
            _ => $body,
        }
    };
}
pub(crate) use unrolled;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    variables: usize,
    bits: usize,
    per_word: usize,
    words: usize,
    /// The top bit of every field.
    guards: u64,
    /// 2^16 over `bits`, rounded up, with which a bit's place is divided by `bits`.
    reciprocal: usize,
}

impl Packing {
    /// The packing in the fewest words that leaves room for exponents well above `exponent`.
    pub fn new(variables: usize, exponent: u32) -> Packing {
        // Where the variables are many, the exponents tend to stay small.
        let fewest_bits = if variables > 20 { 4 } else { 6 };
        Packing::with_bits(variables, (34 - exponent.leading_zeros() as usize).max(fewest_bits))
    }

    fn with_bits(variables: usize, least: usize) -> Packing {
        let words = variables.div_ceil(64 / least.min(32)).max(1);
        let per_word = variables.div_ceil(words).max(2);
        let bits = 64 / per_word;
        let guards = (1..=per_word).map(|field| 1 << (field * bits - 1)).sum();
        Packing { variables, bits, per_word, words, guards, reciprocal: (1usize << 16).div_ceil(bits) }
    }

    /// The packing to use after an overflow. Stops with a `limit` error if there is none.
    pub fn widened(&self) -> Packing {
        monomial::exponent(1 << (self.bits - 1));
        Packing::with_bits(self.variables, self.bits + 3)
    }

    /// Of two packings of the same variables, the one with room for all that the other holds.
    pub fn max(self, other: Packing) -> Packing {
        if self.bits >= other.bits { self } else { other }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn words(&self) -> usize {
        self.words
    }

    /// The length of an exponent's field.
    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn has_overflowed(&self, word: u64) -> bool {
        word & self.guards != 0
    }

    pub fn pack(&self, exponents: &[u32]) -> impl Iterator<Item = u64> {
        let word = |fields: &[u32]| fields.iter().rev().fold(0, |word, &e| word << self.bits | u64::from(e));
        exponents.chunks(self.per_word).map(word).chain(std::iter::repeat(0)).take(self.words)
    }

    #[inline]
    pub fn unpack(&self, monomial: &[u64], exponents: &mut [u32]) {
        let mut start = 0;
        for &(mut word) in monomial {
            let end = exponents.len().min(start + self.per_word);
            for exponent in &mut exponents[start..end] {
                *exponent = (word & ((1 << self.bits) - 1)) as u32;
                word >>= self.bits;
            }
            start = end;
        }
    }

    /// The word that holds a variable's exponent, and its lowest bit there.
    pub fn field(&self, variable: usize) -> (usize, usize) {
        (variable / self.per_word, variable % self.per_word * self.bits)
    }

    #[inline]
    pub fn exponent(&self, monomial: &[u64], (word, bit): (usize, usize)) -> u32 {
        (monomial[word] >> bit & ((1 << self.bits) - 1)) as u32
    }

    pub fn exponents(&self, monomial: &[u64]) -> Vec<u32> {
        let mut exponents = vec![0; self.variables];
        self.unpack(monomial, &mut exponents);
        exponents
    }

    #[inline]
    pub fn divides(&self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// In each field, by how much `a` exceeds `b`: a word of `lcm(a, b) / b`.
    #[inline]
    pub fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> (self.bits - 1)))
    }

    #[inline]
    pub fn lcm(&self, a: &[u64], b: &[u64]) -> impl Iterator<Item = u64> {
        a.iter().zip(b).map(|(&a, &b)| b + self.excess(a, b))
    }

    /// The lowest bit of each field that is not zero: a word of the radical.
    #[inline]
    fn radical(&self, word: u64) -> u64 {
        let units = self.guards >> (self.bits - 1);
        ((word + (self.guards - units)) & self.guards) >> (self.bits - 1)
    }

    /// All the bits of each field that is not zero.
    #[inline]
    pub fn occupied(&self, word: u64) -> u64 {
        self.radical(word) * ((1 << self.bits) - 1)
    }

    /// The words that have all the bits of these variables' fields.
    pub fn mask(&self, variables: Range<usize>) -> Vec<u64> {
        let exponents = Vec::from_iter((0..self.variables).map(|variable| u32::from(variables.contains(&variable))));
        self.pack(&exponents).map(|word| self.occupied(word)).collect()
    }

    /// The variables that occur in a monomial, with their exponents.
    #[inline]
    pub fn factors(&self, monomial: &[u64]) -> impl Iterator<Item = (usize, u32)> {
        let (mut word, mut bits) = (0, ones(self.radical(monomial[0])));
        std::iter::from_fn(move || {
            loop {
                if let Some(bit) = bits.next() {
                    let variable = word * self.per_word + ((bit * self.reciprocal) >> 16);
                    return Some((variable, self.exponent(monomial, (word, bit))));
                }
                word += 1;
                bits = ones(self.radical(*monomial.get(word)?));
            }
        })
    }
}

/// A list of packed monomials.
#[derive(Clone, Debug)]
pub struct Monomials {
    packing: Packing,
    count: usize,
    words: Vec<u64>,
}

impl Monomials {
    pub fn new(packing: Packing) -> Monomials {
        Monomials { packing, count: 0, words: Vec::new() }
    }

    /// The monomials whose words follow one another.
    pub fn from_words(packing: Packing, words: Vec<u64>) -> Monomials {
        Monomials { packing, count: words.len() / packing.words, words }
    }

    pub fn packing(&self) -> Packing {
        self.packing
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// The words of all the monomials, one after another.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn into_words(self) -> Vec<u64> {
        self.words
    }

    pub fn iter(&self) -> ChunksExact<'_, u64> {
        self.words.chunks_exact(self.packing.words)
    }

    #[inline]
    pub fn push(&mut self, words: impl Iterator<Item = u64>) {
        self.words.extend(words);
        self.count += 1;
    }

    /// The monomials at these indices.
    pub fn select(&self, indices: &[u32]) -> Monomials {
        let mut words = Vec::with_capacity(indices.len() * self.packing.words);
        tick(words.capacity());
        let length = self.packing.words;
        unrolled!(length => for &index in indices {
            words.extend_from_slice(&self.words[index as usize * length..][..length]);
        });
        Monomials { packing: self.packing, count: indices.len(), words }
    }

    pub fn repack(&mut self, packing: Packing) {
        if packing == self.packing {
            return;
        }
        let old = std::mem::replace(self, Monomials::new(packing));
        for monomial in old.iter() {
            tick(packing.variables);
            self.push(packing.pack(&old.packing.exponents(monomial)));
        }
    }
}

impl Index<u32> for Monomials {
    type Output = [u64];

    #[inline]
    fn index(&self, index: u32) -> &[u64] {
        &self.words[index as usize * self.packing.words..][..self.packing.words]
    }
}
