//! Words packed for adding and weighing.
//!
//! A symbol of `GF(p^m)` is `m` digits modulo `p`. A word is `m` planes, each with one digit of every symbol.

use crate::algebra::runtime::tick;
use crate::algebra::{Coefficients, Domain, Integer, Scalar};

/// The largest characteristic whose digits fit a quarter of a machine word with room for a carry.
const MAX_PRIME: i64 = 1 << 15;

pub type Word = Vec<u64>;

/// Each `u64` holds several digits side by side. In odd characteristic each has a spare top bit.
pub struct Packing {
    field: Coefficients,
    pub prime: u64,
    /// The bits of a digit.
    bits: usize,
    /// The lowest bit of every digit.
    ones: u64,
    /// The `u64`s in a plane.
    plane: usize,
    /// A basis of the field over its prime field, starting with 1.
    basis: Vec<Scalar>,
}

impl Packing {
    /// For words of `length` symbols, if the characteristic is small enough.
    pub fn new(field: &Coefficients, length: usize) -> Option<Packing> {
        let prime = field.characteristic().to_i64().filter(|&prime| prime < MAX_PRIME)? as u64;
        let bits = if prime == 2 { 1 } else { prime.ilog2() as usize + 2 };
        let ones = (0..64 / bits).fold(0, |ones, digit| ones | 1 << (digit * bits));
        let plane = length.div_ceil(64 / bits).max(1);
        Some(Packing { field: field.clone(), prime, bits, ones, plane, basis: prime_basis(field) })
    }

    pub fn zero(&self) -> Word {
        vec![0; self.plane * self.basis.len()]
    }

    /// The multiples of a row by a basis of the field over its prime field. The first is the row itself.
    pub fn multiples(&self, row: &[Scalar]) -> Vec<Word> {
        let per_word = 64 / self.bits;
        let pack = |factor: &Scalar| {
            let mut word = self.zero();
            for (place, symbol) in row.iter().enumerate() {
                tick(16);
                for (plane, digit) in digits(&self.field, &self.field.mul(symbol, factor)).into_iter().enumerate() {
                    word[plane * self.plane + place / per_word] |= digit << (place % per_word * self.bits);
                }
            }
            word
        };
        self.basis.iter().map(pack).collect()
    }

    /// `word += other`
    #[inline]
    pub fn add(&self, word: &mut [u64], other: &[u64]) {
        if self.prime == 2 {
            return word.iter_mut().zip(other).for_each(|(a, b)| *a ^= b);
        }
        // A sum is at least the prime just when adding this to it sets its top bit.
        let offset = ((1 << (self.bits - 1)) - self.prime) * self.ones;
        for (a, b) in word.iter_mut().zip(other) {
            let sum = *a + b;
            *a = sum - ((sum + offset) >> (self.bits - 1) & self.ones) * self.prime;
        }
    }

    /// The number of nonzero symbols.
    #[inline]
    pub fn weight(&self, word: &[u64]) -> usize {
        // A digit is nonzero just when adding all ones below its top bit sets that bit.
        let tops = self.ones << (self.bits - 1);
        let count = |place: usize| {
            let any = word[place..].iter().step_by(self.plane).fold(0, |any, digits| any | digits);
            ((any + (tops - self.ones)) & tops).count_ones() as usize
        };
        (0..self.plane).map(count).sum()
    }

    /// Visits `start` plus each combination of the `generators` over the prime field, by a Gray code.
    pub fn for_each_sum(&self, mut word: Word, generators: &[Word], mut visit: impl FnMut(&[u64])) {
        let mut counter = vec![0; generators.len()];
        loop {
            tick(2 + word.len());
            visit(&word);
            let Some(place) = counter.iter().position(|&digit| digit + 1 < self.prime) else { return };
            counter[..place].fill(0);
            counter[place] += 1;
            self.add(&mut word, &generators[place]);
        }
    }
}

/// A basis over the prime field, in the order of [`digits`].
fn prime_basis(field: &Coefficients) -> Vec<Scalar> {
    let Coefficients::Extension(extension) = field else { return vec![field.one()] };
    let (below, root) = (prime_basis(extension.base()), &field.generators()[0].1);
    let block = |power: usize| {
        let power = field.pow(root, power as u64);
        below.iter().map(move |element| field.mul(&power, &field.embed(element.clone())))
    };
    (0..extension.degree()).flat_map(block).collect()
}

/// The coordinates of an element over the prime field.
fn digits(field: &Coefficients, element: &Scalar) -> Vec<u64> {
    let Coefficients::Extension(extension) = field else { return vec![*element.word()] };
    let (base, zero) = (extension.base(), extension.base().zero());
    (0..extension.degree()).flat_map(|power| digits(base, element.algebraic().get(power).unwrap_or(&zero))).collect()
}

/// The number of words of a code, as a float.
pub fn count(alphabet: &Integer, dimension: usize) -> f64 {
    alphabet.to_f64().powf(dimension as f64)
}
